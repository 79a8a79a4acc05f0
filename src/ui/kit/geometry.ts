import type { MouseEvent } from 'react';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A point on a path, with the unit direction of travel there. */
export interface Pose extends Point {
  readonly dx: number;
  readonly dy: number;
}

/** A polyline, with the distance from its start to each of its points. */
export interface Path {
  readonly points: readonly Point[];
  readonly distances: readonly number[];
  readonly length: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };
const CURVE_STEPS = 16;

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

/** `ahead` along a pose, and `aside` to its right. */
export function shifted({ x, y, dx, dy }: Pose, ahead: number, aside = 0): Pose {
  return { x: x + dx * ahead - dy * aside, y: y + dy * ahead + dx * aside, dx, dy };
}

/** At one point, and facing another. */
export function facing({ x, y }: Point, to: Point): Pose {
  const span = distance({ x, y }, to) || 1;
  return { x, y, dx: (to.x - x) / span, dy: (to.y - y) / span };
}

/** So many turns clockwise from the top. */
export function onCircle({ x, y }: Point, radius: number, turns: number): Point {
  return { x: x + radius * Math.sin(2 * Math.PI * turns), y: y - radius * Math.cos(2 * Math.PI * turns) };
}

/** A point of a quadratic curve. */
export function onCurve(from: Point, control: Point, to: Point, share: number): Point {
  return between(between(from, control, share), between(control, to, share), share);
}

/** Where the pointer is, in the units of the SVG element that listens. */
export function pointerIn({ currentTarget, clientX, clientY }: MouseEvent<SVGGraphicsElement>): Point {
  return new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
}

export function reversed({ x, y, dx, dy }: Pose): Pose {
  return { x, y, dx: -dx, dy: -dy };
}

export function poseAt({ x, y }: Point, angle: number): Pose {
  return { x, y, dx: Math.cos(angle), dy: Math.sin(angle) };
}

export function pathThrough(points: readonly Point[]): Path {
  let length = 0;
  const distances = points.map((point, i) => (length += i === 0 ? 0 : distance(points[i - 1], point)));
  return { points, distances, length };
}

/** A smooth curve that leaves one pose and arrives in the other. */
export function curveBetween(from: Pose, to: Pose, stiffness = 0.4): Point[] {
  const span = distance(from, to);
  const isStraight = [from, to].every(({ dx, dy }) => (to.x - from.x) * dx + (to.y - from.y) * dy > 0.9999 * span);
  if (isStraight) return [from, to];
  const [a, b] = [shifted(from, stiffness * span), shifted(to, -stiffness * span)];
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const t = step / CURVE_STEPS;
    return between(onCurve(from, a, b, t), onCurve(a, b, to, t), t);
  });
}

export function withRoundCorners(points: readonly Point[], radius: number): Point[] {
  return points.flatMap((corner, i) => {
    if (i === 0 || i === points.length - 1) return [corner];
    const [from, to] = [points[i - 1], points[i + 1]].map((other) =>
      between(corner, other, Math.min(0.5, radius / distance(corner, other))),
    );
    return [0, 0.25, 0.5, 0.75, 1].map((t) => between(between(from, corner, t), between(corner, to, t), t));
  });
}

export function poseAlong({ points, distances }: Path, travelled: number): Pose {
  let i = 1;
  while (i < points.length - 1 && distances[i] < travelled) i++;
  const [a, b] = [points[i - 1], points[i]];
  const step = distances[i] - distances[i - 1] || 1;
  const [dx, dy] = [(b.x - a.x) / step, (b.y - a.y) / step];
  const rest = travelled - distances[i - 1];
  return { x: a.x + dx * rest, y: a.y + dy * rest, dx, dy };
}

export function distanceToPath({ points }: Path, point: Point): number {
  const gaps = points.slice(1).map((b, i) => {
    const a = points[i];
    const share = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / (distance(a, b) ** 2 || 1);
    return distance(point, between(a, b, Math.max(0, Math.min(1, share))));
  });
  return Math.min(...gaps);
}

export function boxAround(points: Iterable<Point>, margin = 0): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function boxAt({ x, y }: Point, halfWidth: number, halfHeight = halfWidth): Box {
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

/** Its top left and its bottom right, each `margin` further out. */
export function cornersOfBox({ left, top, right, bottom }: Box, margin = 0): Point[] {
  return [
    { x: left - margin, y: top - margin },
    { x: right + margin, y: bottom + margin },
  ];
}

export function contains(box: Box, { x, y }: Point, margin = 0): boolean {
  return x >= box.left - margin && x <= box.right + margin && y >= box.top - margin && y <= box.bottom + margin;
}

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** The item with the least cost, if any has a finite one. */
export function leastBy<Item>(items: Iterable<Item>, costOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let least = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) [best, least] = [item, cost];
  }
  return best;
}
