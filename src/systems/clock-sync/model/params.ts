import { flag, real, type ValuesOf } from '../../../engine/params';
import { runLengthParam } from '../../../engine/shorthand';
import type { Topology } from '../../../parts/network/topology';
import type { Link } from '../../../parts/network/topology-indexes';
import { twoWayParams } from '../../../parts/nowatzyk/two-way-networks';

export const PPM = 1e-6;
export const CYCLES_PER_TICK = 100;

export const clockParams = {
  ...twoWayParams('random', 32),
  gain: real({
    label: 'Loop gain',
    help: 'How far a phase error of one radian pulls the rate. The thesis prints 8; 50 is that times 2π.',
    unit: 'ppm/rad',
    default: 50,
    min: 0,
    max: 1000,
    slider: [0, 200, 1],
    live: true,
  }),
  tolerance: real({
    label: 'Crystal tolerance',
    help: 'Free-running rates are drawn from within this much of the nominal rate.',
    unit: 'ppm',
    default: 100,
    min: 0,
    max: 1000,
    slider: [0, 400, 10],
  }),
  limited: flag({
    label: 'Limit the comparators',
    help: 'A real comparator reports at most half a turn, however large the error.',
    default: true,
  }),
  delays: real({
    label: 'Link delays',
    help: 'Each direction of each link shifts the phase by up to this much, either way.',
    unit: 'degrees',
    default: 180,
    min: 0,
    max: 180,
    slider: [0, 180, 10],
    group: 'Loop',
  }),
  corner: real({
    label: 'Filter corner',
    help: 'The low-pass filter’s 3 dB point, as a share of the clock rate.',
    unit: 'ppm',
    default: 200,
    min: 1,
    max: 5000,
    group: 'Loop',
  }),
  maxTicks: runLengthParam(2000, 'ticks of 100 cycles'),
};

export type ClockParams = ValuesOf<typeof clockParams>;

export interface ClockNetwork {
  readonly params: ClockParams;
  readonly topology: Topology;
  readonly links: readonly Link[];
}
