import { knownPackets, type Switch } from '../state';
import { COLUMN, columnOf, networkOf } from '../wiring';
import { placeMention } from './names';

export function audit({ design, state }: Switch): string[] {
  const problems: string[] = [];
  const found = new Map<number, number>();
  for (const [place, buffer] of state.buffers.entries()) {
    const column = columnOf(place);
    const capacity = networkOf(column) ? design.params.bufferDepth : 1;
    if (column !== COLUMN.in && buffer.length > capacity)
      problems.push(`${placeMention(place).text} holds ${buffer.length} packets, with room for ${capacity}.`);
    if (column !== COLUMN.out) for (const { packet } of buffer) found.set(packet, (found.get(packet) ?? 0) + 1);
  }
  for (const { id, copiesInside } of knownPackets(state))
    if (copiesInside !== (found.get(id) ?? 0))
      problems.push(`#${id} should have ${copiesInside} copies inside, and has ${found.get(id) ?? 0}.`);
  const { sent, ended } = state.tally;
  if (sent !== ended + found.size) problems.push(`${sent} packets came, ${ended} ended, and ${found.size} are inside.`);
  return problems;
}
