// The time that the tools see: the dump's own in ps wherever that can be, and else the tick.
import type { TimeUnit } from '../../../engine/signals';
import type { Traffic } from '../traffic/traffic';
import { scaled, timeUnitOf } from './things';

export interface ModelTime {
  readonly unit: TimeUnit;
  readonly at: (tick: number) => number;
  readonly notes: readonly string[];
}

const PS = -12;
const MS = -3;

export function modelTimeOf(traffic: Traffic): ModelTime {
  const { times, timescale, lastTick } = traffic;
  const factor = scaled(1, Math.abs(timescale - PS));
  const at = (tick: number): number => (timescale >= PS ? times[tick] * factor : Math.round(times[tick] / factor));
  const inTicks = (reason: string): ModelTime => ({
    unit: 'cycle',
    at: (tick) => tick,
    notes: [`${reason}, so waveforms and traces count ticks. Times in words are the dump's own.`],
  });
  if (timeUnitOf(traffic).power >= MS) return inTicks('Its clock takes a millisecond or more, as with no `timescale');
  if (!Number.isSafeInteger(at(lastTick))) return inTicks('Its times are too large to count exactly in ps');
  if (timescale < PS && times.some((_, tick) => tick > 0 && at(tick) === at(tick - 1)))
    return inTicks('Some of its edges are less than 1 ps apart');
  return { unit: 'ps', at, notes: [] };
}
