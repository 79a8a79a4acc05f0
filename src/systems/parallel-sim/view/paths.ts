// Many small shapes are drawn as one path, which costs far less than an element for each.
import type { Point } from '../../../ui/kit/geometry';

export const short = (length: number): number => Math.round(length * 10) / 10;

export function dot({ x, y }: Point, radius: number): string {
  const r = short(radius);
  return `M${short(x - r)} ${short(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

export function bar(x: number, y: number, width: number, height: number): string {
  return `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${-short(width)}z`;
}

export function segment(from: Point, to: Point): string {
  return `M${short(from.x)} ${short(from.y)}L${short(to.x)} ${short(to.y)}`;
}
