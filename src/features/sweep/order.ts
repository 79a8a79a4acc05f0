// The order in which a sweep's points are run, and their division into shards.
import { pointCount, type Axis, type Plan } from './plan';

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Each round of dealing starts one shard further on, so that no shard gets all of one slow value. */
export function shardOf(point: number, count: number): number {
  return 1 + ((point + Math.floor(point / count)) % count);
}

export function inTableOrder(plan: Plan, shard?: Shard): number[] {
  const points = Array.from({ length: pointCount(plan) }, (_, point) => point);
  return shard ? points.filter((point) => shardOf(point, shard.count) === shard.index) : points;
}

/** For each value: 0 at the ends, 1 in the middle, 2 at the quarters, and so on. Words have no middle. */
function finenessOf({ values }: Axis): Uint8Array {
  const fineness = new Uint8Array(values.length);
  const split = (low: number, high: number, level: number): void => {
    if (high - low < 2) return;
    const middle = (low + high) >> 1;
    fineness[middle] = level;
    split(low, middle, level + 1);
    split(middle, high, level + 1);
  };
  if (typeof values[0] === 'number') split(0, values.length - 1, 1);
  return fineness;
}

/** The outline first, then ever finer, then the further seeds. */
export function coarseFirst(plan: Plan): number[] {
  const axes = plan.axes.map(finenessOf).reverse();
  const seeds = plan.seeds.length;
  const points = inTableOrder(plan);
  const fineness = points.map((point) => {
    let [rest, finest] = [Math.floor(point / seeds), 0];
    for (const levels of axes) {
      finest = Math.max(finest, levels[rest % levels.length]);
      rest = Math.floor(rest / levels.length);
    }
    return finest;
  });
  return points.sort((a, b) => (a % seeds) - (b % seeds) || fineness[a] - fineness[b]);
}
