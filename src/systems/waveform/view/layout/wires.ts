// The links between two blocks, side by side from the edge of one to the edge of the other.
import { BUFFER_LENGTH } from '../../../../parts/network/view/layouts/layout';
import { facing, shifted, withRoundCorners, type Point } from '../../../../ui/kit/geometry';
import { LANE, reachOf, type Shape } from './sizes';

const CORNER_RADIUS = 14;

/** The point of a block that is nearest another, and leaves room for so many lanes. */
export function anchorIn({ x, y, half }: Shape, toward: Point, lanes: number): Point {
  const within = (offset: number, side: number): number =>
    Math.sign(offset) * Math.min(Math.abs(offset), Math.max(0, side - (lanes * LANE) / 2));
  return { x: x + within(toward.x - x, half.x), y: y + within(toward.y - y, half.y) };
}

/** From the last block of a row or column round to the first, as in a torus. They may be one block. */
export function wayRound(last: Shape, first: Shape, lanes: number): Point[] {
  const [along, across] = last.y === first.y ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const half = (lanes * LANE) / 2;
  const beside = last[across] - Math.max(last.half[across], first.half[across]) - half - 4;
  const beyond = (end: Shape, sign: number): number =>
    end[along] + sign * (end.half[along] + BUFFER_LENGTH + half + 20);
  const point = (on: number, off: number): Point => (along === 'x' ? { x: on, y: off } : { x: off, y: on });
  const [out, back] = [beyond(last, 1), beyond(first, -1)];
  return [last, point(out, last[across]), point(out, beside), point(back, beside), point(back, first[across]), first];
}

/** Lane 0 is the furthest to the right of a `way`, which is straight or turns by right angles. */
export function laneAlong(way: readonly Point[], from: Shape, to: Shape, lane: number, lanes: number): Point[] {
  const aside = ((lanes - 1) / 2 - lane) * LANE;
  const points = way.map((point, at): Point => {
    const passed = at > 0 ? shifted(facing(point, way[at - 1]), 0, -aside) : point;
    return at + 1 < way.length
      ? shifted({ ...facing(point, way[at + 1]), x: passed.x, y: passed.y }, 0, aside)
      : passed;
  });
  const atEdge = (shape: Shape, inside: Point, next: Point): Point => {
    const outward = facing(inside, next);
    return shifted(outward, reachOf(shape, inside, { x: outward.dx, y: outward.dy }));
  };
  const [start, end] = [atEdge(from, points[0], points[1]), atEdge(to, points[way.length - 1], points[way.length - 2])];
  return withRoundCorners([start, ...points.slice(1, -1), end], CORNER_RADIUS);
}
