import type { Status } from '../../../../engine/readout-types';
import { done, running, status } from '../../../../engine/readouts';
import { plural, say, type Sentence } from '../../../../engine/sentence';
import { FASTEST_WRITE_MHZ } from '../../../../parts/btc/rule';
import { PACKET_CYCLE } from '../../../../parts/btc/timing';
import { hexBytes, packetMention } from '../../../../parts/btc/wording';
import { firstWrongWord, isDone, type BenchState, type BtcDesign, type Packet } from '../bench';
import { explainPerr, explainPacket } from './explain';
import { PERR } from './names';

export function mismatchOf(packet: Packet): Sentence {
  const index = firstWrongWord(packet);
  if (index < 0) return [];
  const [found, wanted] = [packet.received, packet.expected].map((bytes) => hexBytes([bytes[index]]));
  return say`Word ${index} of ${packetMention(packet.id)} left as ${found}, not ${wanted}, with good parity.`;
}

function faultStatus(state: BenchState, isOver: boolean): Status | undefined {
  const word = isOver ? 'done' : 'running';
  const { chip, packets, tally, lastWrong } = state;
  const wrong = packets.slice(isOver ? 0 : -2).find(({ id }) => id === lastWrong);
  const mismatch = wrong ? mismatchOf(wrong) : [];
  if (chip.perr !== null && chip.perr !== 'precharge') {
    const cause = chip.table.writesFail ? ` Writes fail above ${FASTEST_WRITE_MHZ} MHz.` : '';
    return status(word, 'fault', 'Parity error', say`${explainPerr(state)} ${mismatch}${cause}`);
  }
  if (wrong) return status(word, 'fault', 'Wrong output', say`${mismatch} ${PERR} is not raised by it.`);
  if (isOver && tally.wrong > 0)
    return status(word, 'fault', 'Wrong output', say`${tally.wrong} of ${tally.out} packets left wrong.`);
  if (tally.early === 0) return undefined;
  const detail = say`pt came less than ${PACKET_CYCLE} cycles after the last for ${plural(tally.early, 'packet')}, whose output is invalid.`;
  return status(word, 'warning', 'Outside the specification', detail, {
    offers: [{ label: `Keep ${PACKET_CYCLE} cycles`, edit: { params: { period: PACKET_CYCLE } } }],
  });
}

export function statusOf(design: BtcDesign, state: BenchState): Status {
  const isOver = isDone(design, state);
  const found = faultStatus(state, isOver);
  if (found) return found;
  const latest = state.packets.at(-1);
  if (!latest) return status(isOver ? 'done' : 'running', 'quiet', 'Idle', 'Compose a packet and send it.');
  if (isOver) return done('Done', say`${plural(state.tally.out, 'packet')} left as expected.`);
  const detail = state.chip.perr
    ? say`${explainPerr(state)} That is normal, and srst clears it.`
    : explainPacket(latest, state.now);
  return running('Running', say`At pt + ${state.now - latest.ptAt}: ${detail}`);
}
