import { choice, integer, type ValuesOf } from '../../../engine/params';
import { runLengthParam } from '../../../engine/shorthand';
import type { Topology } from '../../../parts/network/topology';
import { twoWayParams } from '../../../parts/nowatzyk/two-way-networks';

export const bootstrapParams = {
  ...twoWayParams('mesh', 25),
  meanWait: integer({
    label: 'Mean wait',
    help: 'The time before each merge request. A message crosses one link in a tick.',
    unit: 'ticks',
    default: 8,
    min: 1,
    max: 10_000,
    slider: [1, 40, 1],
  }),
  waits: choice({
    label: 'Waits',
    help: 'Random waits are uniform, from 1 to just under twice the mean.',
    default: 'random',
    options: { random: 'Random', equal: 'Equal' },
  }),
  masters: choice({
    label: 'Master ends',
    help: 'Only a link’s master end sends requests over it. Reset picks that end at random; aligned is its most symmetric outcome.',
    default: 'random',
    options: { random: 'Random', aligned: 'Aligned' },
  }),
  selfTest: choice({
    label: 'A king knows its own reply by',
    help: 'The thesis compares paths alone, which two different messages can share. A random token in each request tells them apart.',
    default: 'token',
    options: { token: 'Path and token', path: 'Path alone' },
  }),
  maxTicks: runLengthParam(100_000, 'ticks'),
};

export type BootstrapParams = ValuesOf<typeof bootstrapParams>;

export interface Cluster {
  readonly params: BootstrapParams;
  readonly topology: Topology;
}
