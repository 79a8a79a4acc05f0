import { integer, type Param } from '../../engine/params';

/** The length of a run that warms up and is then measured. */
export function measuredRunParams(usualCycles: number, mostCycles: number): Record<'warmUp' | 'cycles', Param<number>> {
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
