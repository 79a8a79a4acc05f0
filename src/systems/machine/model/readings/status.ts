import type { Status } from '../../../../engine/readout-types';
import { done, running, status } from '../../../../engine/readouts';
import { say } from '../../../../engine/sentence';
import { isStuck } from '../../../../parts/payne/boards/boards';
import { describeOldest, faultStatusOf } from '../../../../parts/payne/boards/readings/faults';
import { bottleneckOf, busiest, describeReading, RECENT_SPAN } from '../../../../parts/payne/boards/usage';
import { wholeNanoseconds } from '../../../../parts/payne/packets/readings';
import type { Design } from '../design';
import { isFinished, isIdle, readingsOf, type MachineState } from '../state';

function bottleneck(design: Design, state: MachineState): Status {
  const readings = readingsOf(design, state);
  const limit = bottleneckOf(readings);
  const [report, span] = isFinished(design, state) ? [done, 'the whole run'] : [running, RECENT_SPAN];
  if (limit) return report(`Bottleneck, over ${span}`, say`It is ${describeReading(limit)}.`);
  return report(`No block is saturated, over ${span}`, say`The busiest is ${describeReading(busiest(readings))}.`);
}

export function statusOf(design: Design, state: MachineState): Status {
  const { ledger } = state;
  const hasEnded = isFinished(design, state);
  // A shaper may soundly hold a miss for longer than anything on the boards does.
  const isHeld = Object.values(ledger.requests).some(
    (request) => request?.fate === 'travelling' && request.stage === 'shaper',
  );
  const fault = faultStatusOf(design.spec, state, hasEnded, !isHeld && isStuck(design.spec, state));
  if (fault) return fault;
  if (ledger.born === 0) {
    const advice = isIdle(design) ? 'Select a core to send a load by hand.' : 'The cores are about to start.';
    return status(hasEnded ? 'done' : 'running', 'quiet', 'No miss yet', advice);
  }
  if (!isIdle(design)) return bottleneck(design, state);
  const report = hasEnded ? done : running;
  if (ledger.travelling === 0) return report('All answered', `It took ${wholeNanoseconds(ledger.now)}.`);
  return report(`${ledger.travelling} in flight`, describeOldest(ledger));
}
