import type { Status } from '../../../../engine/readout-types';
import { plural, say, type Sentence } from '../../../../engine/sentence';
import { FASTEST_WRITE_MHZ } from '../../../../parts/btc/rule';
import { PACKET_CYCLE } from '../../../../parts/btc/timing';
import { hexBytes } from '../../../../parts/btc/wording';
import { firstWrongWord, isDone, type BenchState, type BtcDesign, type Packet } from '../bench';
import { packetMention, PERR } from './names';
import { alarmStory, storyOf } from './story';

export function mismatchOf(packet: Packet): Sentence {
  const index = firstWrongWord(packet);
  if (index < 0) return [];
  const [found, wanted] = [packet.received, packet.expected].map((bytes) => hexBytes([bytes[index]]));
  return say`Word ${index} of ${packetMention(packet.id)} left as ${found}, not ${wanted}, with good parity.`;
}

function trouble(state: BenchState, isOver: boolean): Omit<Status, 'word'> | undefined {
  const { chip, packets, tally, lastWrong } = state;
  const wrong = packets.slice(isOver ? 0 : -2).find(({ id }) => id === lastWrong);
  const mismatch = wrong ? mismatchOf(wrong) : [];
  if (chip.perr !== null && chip.perr !== 'precharge') {
    const cause = chip.table.writesFail ? ` Writes fail above ${FASTEST_WRITE_MHZ} MHz.` : '';
    return { tone: 'fault', headline: 'Parity error', detail: say`${alarmStory(state)} ${mismatch}${cause}` };
  }
  if (wrong) return { tone: 'fault', headline: 'Wrong output', detail: say`${mismatch} ${PERR} is not raised by it.` };
  if (isOver && tally.wrong > 0)
    return { tone: 'fault', headline: 'Wrong output', detail: say`${tally.wrong} of ${tally.out} packets left wrong.` };
  if (tally.early === 0) return undefined;
  return {
    tone: 'warning',
    headline: 'Outside the specification',
    detail: say`pt came less than ${PACKET_CYCLE} cycles after the last for ${plural(tally.early, 'packet')}, whose output is invalid.`,
    offers: [{ label: `Keep ${PACKET_CYCLE} cycles`, edit: { params: { period: PACKET_CYCLE } } }],
  };
}

export function statusOf(design: BtcDesign, state: BenchState): Status {
  const isOver = isDone(design, state);
  const word = isOver ? 'done' : 'running';
  const found = trouble(state, isOver);
  if (found) return { word, ...found };
  const latest = state.packets.at(-1);
  if (!latest) return { word, tone: 'quiet', headline: 'Idle', detail: say`Compose a packet and send it.` };
  if (isOver)
    return {
      word,
      tone: 'good',
      headline: 'Done',
      detail: say`${plural(state.tally.out, 'packet')} left as expected.`,
    };
  const detail = state.chip.perr
    ? say`${alarmStory(state)} That is normal, and srst clears it.`
    : storyOf(latest, state.now);
  return { word, tone: 'quiet', headline: 'Running', detail: say`At pt + ${state.now - latest.ptAt}: ${detail}` };
}
