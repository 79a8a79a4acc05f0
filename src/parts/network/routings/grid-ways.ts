import type { GridShape, Shape } from '../topology';

/** Which way round a ring to go when both are equally long. */
export type Tie = 'positive' | 'random' | 'no-wrap' | 'parity';

export const UP = 1;
export const DOWN = 2;

export function isMesh(shape: Shape): shape is GridShape {
  return shape.kind === 'grid' && !shape.wraps;
}

export function isPlanarMesh(shape: Shape): boolean {
  return isMesh(shape) && shape.sides.length === 2;
}

/** The shortest ways from one coordinate to another along a dimension: UP, DOWN, both or neither. */
export function waysAlong(shape: GridShape, dimension: number, here: number, there: number, tie: Tie): number {
  if (here === there) return 0;
  const direct = there > here ? UP : DOWN;
  if (!shape.wraps) return direct;
  if (shape.oneWay) return UP;
  const excess = 2 * Math.abs(there - here) - shape.sides[dimension];
  if (excess > 0) return UP + DOWN - direct;
  if (excess < 0 || tie === 'no-wrap') return direct;
  if (tie === 'random') return UP | DOWN;
  return tie === 'parity' && here % 2 === 1 ? DOWN : UP;
}
