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

export function middleOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function squareAround({ x, y }: Point, radius: number): Rect {
  return rect(x - radius, y - radius, 2 * radius, 2 * radius);
}

/** The attributes of a `circle`. */
export function disc({ x, y }: Point, radius: number): { cx: number; cy: number; r: number } {
  return { cx: x, cy: y, r: radius };
}
