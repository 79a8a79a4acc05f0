import { judgeBacklog, longerRun, TOO_SHORT, unsettledStatus, worstVerdict } from '../../../engine/backlog';
import type { LoadVerdict } from '../../../engine/backlog';
import type { Status } from '../../../engine/readout-types';
import { done, running, saturated, status } from '../../../engine/readouts';
import { plural, say } from '../../../engine/sentence';
import { isStuck } from '../../../parts/payne/boards/boards';
import { describeOldest, faultStatusOf } from '../../../parts/payne/boards/readings/faults';
import { bottleneckOf, busiest, describeReading, RECENT_SPAN } from '../../../parts/payne/boards/usage';
import { explainPins } from '../../../parts/payne/bridge/readings';
import { NO_FLIT } from '../../../parts/payne/packets/ledger';
import { wholeNanoseconds } from '../../../parts/payne/packets/readings';
import { LONGEST_DURATION } from './params';
import { isFinished, readingsOf, type Chipset, type ChipsetState } from './state';
import { rateOf, REQUESTS } from './tester';

/** In standard deviations: the idle time that shows a block to keep up. */
const SPARE_TIME = 2;

/** Judges each stream of each chip by the packets that were overdue when the traffic ended, or still under way. */
function verdictOn(chipset: Chipset, state: ChipsetState): LoadVerdict {
  const { params, duration } = chipset;
  const { traffic, ledger } = state;
  const offered = Math.max(traffic.load, traffic.messageLoad) * params.duration;
  if (offered === 0) return 'stable';
  const verdicts = state.testers.flatMap((tester) =>
    tester.dueAt.flatMap((dueAt, stream) => {
      const packets = rateOf(stream, traffic) * params.duration;
      if (packets === 0 || (stream !== REQUESTS && stream >= params.networks)) return [];
      return judgeBacklog((packets * (duration - dueAt)) / duration - 1, Math.sqrt(packets));
    }),
  );
  // Queues inside the boards can hide a backlog, but not the work that it gives their busiest block.
  const busy = (busiest(readingsOf(chipset, state)).share * Math.max(ledger.now, duration)) / duration;
  return worstVerdict([...verdicts, busy * (1 + SPARE_TIME / Math.sqrt(offered)) < 1 ? 'stable' : 'in-doubt']);
}

function finalStatus(chipset: Chipset, state: ChipsetState): Status {
  const { born, now } = state.ledger;
  if (born === 0) return status('done', 'quiet', 'No traffic', 'Compose a packet, or raise the load.');
  const verdict = verdictOn(chipset, state);
  const result = `${plural(born, 'packet')} made in ${wholeNanoseconds(now)}, and nothing lost.`;
  if (verdict === 'stable') return done('All answered', result);
  if (verdict === 'in-doubt')
    return unsettledStatus(`${result} ${TOO_SHORT}`, longerRun('duration', chipset.params.duration, LONGEST_DURATION));
  const lag = Math.max(...state.testers.map((tester) => chipset.duration - tester.dueAt[REQUESTS]));
  const limit = bottleneckOf(readingsOf(chipset, state));
  if (limit) return saturated('Saturated', say`The limit was ${describeReading(limit)}.`);
  if (lag <= 0) return saturated('Saturated', 'A chip’s messages fell behind.');
  const cause = `waiting for replies to free its ${plural(chipset.params.tags, 'tag')}`;
  return saturated('Saturated', `A chip fell ${wholeNanoseconds(lag)} behind, ${cause}.`);
}

function runningStatus(chipset: Chipset, state: ChipsetState): Status {
  const { ledger, ways } = state;
  const limit = bottleneckOf(readingsOf(chipset, state));
  if (limit) return running('Bottleneck', say`It is ${describeReading(limit)} over ${RECENT_SPAN}.`);
  const arePinsBusy = ledger.travelling > 1 && ways[0].pins.flit !== NO_FLIT;
  const detail = arePinsBusy ? explainPins(chipset.spec.ways[0], ways[0], ledger) : describeOldest(ledger);
  return running(`${ledger.travelling} in flight`, detail);
}

export function statusOf(chipset: Chipset, state: ChipsetState): Status {
  const hasEnded = isFinished(chipset, state);
  const fault = faultStatusOf(chipset.spec, state, hasEnded, isStuck(chipset.spec, state));
  return fault ?? (hasEnded ? finalStatus : runningStatus)(chipset, state);
}
