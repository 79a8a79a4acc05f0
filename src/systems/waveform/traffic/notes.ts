// What the user should know of how the data was followed.
import { listInWords } from '../../../engine/sentence';
import type { Block, Link } from './traffic';

const LATE_START =
  'The dump starts late or has a gap, so what the blocks held then is unknown. The first packets after that may be ' +
  'miscounted, and a hang that was already forming may be put down to the wrong block.';

export function notesOn(blocks: readonly Block[], links: readonly Link[]): string[] {
  const mixed = blocks.filter(({ role }) => role === 'mixed').map(({ name }) => name);
  const tiedOff = links.filter(({ signals, isFramed }) => signals.last && !isFramed).map(({ id }) => id);
  const isBlind = ({ role, inputs, outputs }: Block): boolean =>
    role === 'endpoint' &&
    outputs.length > 0 &&
    new Set(inputs.map((input) => links[input].from)).size > 1 &&
    inputs.every((input) => !links[input].signals.data && !links[input].signals.destination);
  const blind = blocks.filter(isBlind).map(({ name }) => name);
  return [
    links.some(({ lateStarts }) => lateStarts.length > 0) && LATE_START,
    blind.length > 0 &&
      `No data is known for the links into ${listInWords(blind)}, ` +
        'so packets cannot be followed through, and count as delivered there.',
    mixed.length > 0 &&
      `Data passes through ${listInWords(mixed)}, but some packets that come in never leave, ` +
        'or leave without having come. They are taken to end or start there.',
    tiedOff.length > 0 && `No flit is marked as the last on ${listInWords(tiedOff)}, so each counts as a packet.`,
  ].filter((note) => note !== false);
}
