// Short ways to write a floor plan.
import type { Point } from '../geometry';
import type { Rect } from './Part';

export function rect(x: number, y: number, width: number, height: number): Rect {
  return { x, y, width, height };
}

/** The points of a wire, as x, y, x, y and so on. */
export function lineThrough(...coordinates: number[]): Point[] {
  return coordinates.flatMap((x, i) => (i % 2 === 0 ? [{ x, y: coordinates[i + 1] }] : []));
}
