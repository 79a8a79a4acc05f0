import type { Status } from '../../../../engine/readout-types';
import { say } from '../../../../engine/sentence';
import { isStuck } from '../../../../parts/payne/boards/boards';
import { narrateOldest, troubleOf } from '../../../../parts/payne/boards/readings/trouble';
import { bottleneckOf, busiest, describeReading, RECENT_SPAN } from '../../../../parts/payne/boards/usage';
import { wholeNanoseconds } from '../../../../parts/payne/packets/readings';
import type { Design } from '../design';
import { isFinished, isIdle, readingsOf, type MachineState } from '../state';

function bottleneck(design: Design, state: MachineState): Pick<Status, 'headline' | 'detail'> {
  const readings = readingsOf(design, state);
  const limit = bottleneckOf(readings);
  const span = isFinished(design, state) ? ', over the whole run' : `, over ${RECENT_SPAN}`;
  if (limit) return { headline: `Bottleneck${span}`, detail: say`It is ${describeReading(limit)}.` };
  return {
    headline: `No block is saturated${span}`,
    detail: say`The busiest is ${describeReading(busiest(readings))}.`,
  };
}

export function statusOf(design: Design, state: MachineState): Status {
  const { ledger } = state;
  const hasEnded = isFinished(design, state);
  // A shaper may soundly hold a miss for longer than anything on the boards does.
  const isHeld = Object.values(ledger.requests).some(
    (request) => request?.fate === 'travelling' && request.stage === 'shaper',
  );
  const trouble = troubleOf(design.spec, state, hasEnded, !isHeld && isStuck(design.spec, state));
  if (trouble) return trouble;
  const [word, tone] = hasEnded ? (['done', 'good'] as const) : (['running', 'quiet'] as const);
  if (ledger.born === 0)
    return {
      word,
      tone: 'quiet',
      headline: 'No miss yet',
      detail: [isIdle(design) ? 'Select a core to send a load by hand.' : 'The cores are about to start.'],
    };
  if (!isIdle(design)) return { word, tone, ...bottleneck(design, state) };
  if (ledger.travelling === 0)
    return { word, tone, headline: 'All answered', detail: [`It took ${wholeNanoseconds(ledger.now)}.`] };
  return { word, tone, headline: `${ledger.travelling} in flight`, detail: narrateOldest(ledger) };
}
