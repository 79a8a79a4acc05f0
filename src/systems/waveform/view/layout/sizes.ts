// Sizes in world units.
import { BUFFER_LENGTH } from '../../../../parts/network/view/layouts/layout';
import { boxAt, type Box, type Point } from '../../../../ui/kit/geometry';

/** From one link of a bundle to the next. */
export const LANE = 27;
export const BUFFER_WIDTH = 19;
export const BUFFER_PADDING = 2;
const SLOT = 17;
/** The least length of a link in the core. */
export const CORE_REACH = 124;
export const GAP = 16;
export const NAME_SIZE = 18;

export interface Shape extends Point {
  /** Half its width and height. */
  readonly half: Point;
}

/** 0 if the receiver never holds a flit. */
export function bufferLengthOf(depth: number): number {
  return depth === 0 ? 0 : Math.min(BUFFER_LENGTH, depth * SLOT + 2 * BUFFER_PADDING);
}

export function boxOfShape(shape: Shape): Box {
  return boxAt(shape, shape.half.x, shape.half.y);
}

/** How far a box reaches from a point in it, in a direction. */
export function reachOf({ x, y, half }: Shape, from: Point, direction: Point): number {
  const along = (offset: number, step: number, side: number): number =>
    step === 0 ? Infinity : (side - Math.sign(step) * offset) / Math.abs(step);
  return Math.min(along(from.x - x, direction.x, half.x), along(from.y - y, direction.y, half.y));
}
