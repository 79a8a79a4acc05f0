// One figure for every tile.
import type { Design } from '../design';
import { rateOf } from '../meters';
import { lengthOf } from '../queues';
import type { TilesState } from '../state';
import { SLOT_BITS, SLOTS } from '../tasks';
import { energyOf } from './energy';

export const HEAT_KINDS = ['edges', 'processor', 'router', 'queues', 'energy'] as const;

export type Heat = (typeof HEAT_KINDS)[number];

export interface HeatMap {
  readonly kind: Heat;
  readonly values: Float32Array;
}

const READERS: Readonly<Record<Heat, (design: Design, state: TilesState, tile: number) => number>> = {
  edges: ({ edgesInto }, _, tile) => edgesInto[tile],
  processor: (_, state, tile) => 100 * rateOf(state, 'busyCycles', tile),
  router: (_, state, tile) => rateOf(state, 'routedWords', tile),
  queues(_, { queues }, tile) {
    let sum = 0;
    for (let slot = 0; slot < SLOTS; slot++) sum += lengthOf(queues.fields, (tile << SLOT_BITS) + slot);
    return sum;
  },
  energy: (design, state, tile) => energyOf(design, state, tile, tile + 1).total / 1000,
};

export function heatMapOf(design: Design, state: TilesState, kind: Heat): HeatMap {
  const [values, read] = [new Float32Array(design.grid.tiles), READERS[kind]];
  for (let tile = 0; tile < values.length; tile++) values[tile] = read(design, state, tile);
  return { kind, values };
}
