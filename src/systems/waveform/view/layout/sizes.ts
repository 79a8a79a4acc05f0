// Sizes in world units.
import { boxAt, type Box, type Point } from '../../../../ui/kit/geometry';

/** From one link of a bundle to the next. */
export const LANE = 27;
export const BUFFER_WIDTH = 19;
/** The least length of a link in the core, and of one in a tail. A link that bears its channel's name needs the first. */
export const CORE_REACH = 124;
export const TAIL_REACH = 98;
export const GAP = 16;
export const NAME_SIZE = 18;

export interface Shape extends Point {
  /** Half its width and height. */
  readonly half: Point;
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
