import { Delaunay, min, range } from 'd3';
import type { Rect } from '../../../../ui/kit/diagram';
import { boxAround, distance, type Point } from '../../../../ui/kit/geometry';

/** The places scaled to fill a box, but at most `stretch` times as much one way as the other. */
export function fitted(places: readonly Point[], box: Rect, margin: number, stretch = Infinity): Point[] {
  const { left, top, right, bottom } = boxAround(places);
  const wide = (box.width - 2 * margin) / (right - left || 1e-9);
  const high = (box.height - 2 * margin) / (bottom - top || 1e-9);
  const [across, down] = [Math.min(wide, stretch * high), Math.min(high, stretch * wide)];
  return places.map(({ x, y }) => ({
    x: box.x + box.width / 2 + (x - (left + right) / 2) * across,
    y: box.y + box.height / 2 + (y - (top + bottom) / 2) * down,
  }));
}

export function nearestGap(places: readonly Point[]): number {
  const mesh = Delaunay.from(places.map(({ x, y }) => [x, y]));
  const gapAt = (node: number): number | undefined =>
    min([...mesh.neighbors(node)], (other) => (other < 0 ? undefined : distance(places[node], places[other])));
  return min(range(places.length), gapAt) ?? Infinity;
}
