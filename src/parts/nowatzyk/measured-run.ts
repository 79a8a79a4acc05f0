// A run that warms up and is then measured.
import { integer, type Param } from '../../engine/params';

export const WARMING_UP = 'Warming up: these figures will be thrown away.';

type MeasuredRun = Readonly<Record<'warmUp' | 'cycles', number>>;

export function measuredRunParams(usualCycles: number, mostCycles: number): Record<keyof MeasuredRun, Param<number>> {
  const shared = { unit: 'cycles', group: 'Run' };
  return {
    warmUp: integer({
      ...shared,
      label: 'Warm-up',
      help: 'The figures start again after this long.',
      default: 0,
      min: 0,
      max: 10_000_000,
    }),
    cycles: integer({
      ...shared,
      label: 'Measured',
      help: 'The run ends this long after the warm-up.',
      default: usualCycles,
      min: 1,
      max: mostCycles,
    }),
  };
}

export function runLength({ warmUp, cycles }: MeasuredRun): number {
  return warmUp + cycles;
}

/** The cycle from which the figures count. During the warm-up they cover the run so far. */
export function measuredFrom({ warmUp }: MeasuredRun, cycle: number): number {
  return cycle >= warmUp ? warmUp : 0;
}
