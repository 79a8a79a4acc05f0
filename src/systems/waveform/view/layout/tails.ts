// A block of the core with its tails, in rows on its free sides or, where the core leaves none, at its corners.
import { max, sort, sum } from 'd3';
import { facing, leastBy, ORIGIN, shifted, type Point } from '../../../../ui/kit/geometry';
import type { Tail } from './networks';
import { GAP, reachOf, type Shape } from './sizes';

const [WEST, EAST, NORTH, SOUTH] = [
  { x: -1, y: 0 },
  { x: 1, y: 0 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];
const SIDES = [EAST, WEST, SOUTH, NORTH];
const CORNERS = [1, -1].flatMap((y) => [1, -1].map((x) => ({ x: x * Math.SQRT1_2, y: y * Math.SQRT1_2 })));
/** A side, or a corner, is free if the cosine between it and every link is less. */
const NEAR_SIDE = 0.55;
const NEAR_CORNER = 0.78;
/** More tails than this are shared between two rows. */
const MOST_IN_ONE_ROW = 4;

export interface TailSizes {
  readonly halfOf: (block: number) => Point;
  /** The length of their links. */
  readonly reach: number;
}

/** Its places are from the middle of its block of the core. */
export interface Cluster {
  readonly half: Point;
  readonly hanging: readonly (Shape & { readonly block: number })[];
}

function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

/** `ways` are the directions in which a block's links to the rest of the core leave it. */
export function freeSides(ways: readonly Point[]): Point[] {
  return SIDES.filter((side) => ways.every((way) => dot(side, way) < NEAR_SIDE));
}

/** Senders apart from the others, if there are both. */
function inTwo(tails: readonly Tail[]): [readonly Tail[], readonly Tail[]] {
  const senders = tails.filter(({ isSender }) => isSender);
  if (senders.length > 0 && senders.length < tails.length) return [senders, tails.filter(({ isSender }) => !isSender)];
  const first = tails.length > MOST_IN_ONE_ROW ? tails.length >> 1 : 0;
  return [tails.slice(0, first), tails.slice(first)];
}

function rowsOf(
  tails: readonly Tail[],
  ways: readonly Point[],
  atCorners: boolean,
): (readonly [Point, readonly Tail[]])[] {
  const [first, second] = inTwo(tails);
  const apart = (a: Point, b: Point): [Point, readonly Tail[]][] => [
    [a, first],
    [b, second],
  ];
  if (atCorners) {
    const crowding = (corner: Point): number => Math.max(NEAR_CORNER, max(ways, (way) => dot(corner, way)) ?? 0);
    const [best, next] = sort(CORNERS, crowding);
    return apart(next, best);
  }
  if (first.length > 0 && ways.every(({ x }) => x === 0)) return apart(WEST, EAST);
  if (first.length > 0 && ways.every(({ y }) => y === 0)) return apart(NORTH, SOUTH);
  // A stage is wider than high, so a tail goes to the left or right if that is nearly as far out.
  const outermost = leastBy(freeSides(ways), (side) => sum(ways, (way) => dot(side, way)) + 0.2 * Math.abs(side.y));
  return [[outermost ?? EAST, [...first, ...second]]];
}

export function clusterOf(
  least: Point,
  tails: readonly Tail[],
  ways: readonly Point[],
  atCorners: boolean,
  sizes: TailSizes,
): Cluster {
  const { halfOf, reach } = sizes;
  const rows = rowsOf(tails, ways, atCorners).map(([way, row]) => {
    const across = (half: Point): number => 2 * (Math.abs(way.y) * half.x + Math.abs(way.x) * half.y);
    const pitch = (max(row, ({ blocks }) => max(blocks, (block) => across(halfOf(block)))) ?? 0) + GAP;
    return { way, row, pitch, breadth: (pitch * row.length - GAP) / 2 };
  });
  const broadest = (axis: 'x' | 'y'): number => max(rows, ({ way, breadth }) => (way[axis] === 0 ? breadth : 0)) ?? 0;
  const [wide, high] = [Math.max(least.x, broadest('x')), Math.max(least.y, broadest('y'))];
  // A crossbar needs depth for the ways through it.
  const half = { x: Math.max(wide, 0.45 * high), y: Math.max(high, 0.3 * wide) };
  const hanging = rows.flatMap(({ way, row, pitch }) => {
    const edge = { ...facing(ORIGIN, way), x: Math.sign(way.x) * half.x, y: Math.sign(way.y) * half.y };
    // Rows read downward and to the right.
    const order = way.x - way.y > 0 ? 1 : -1;
    return row.flatMap(({ blocks }, at) => {
      let start = shifted(edge, 0, order * (at - (row.length - 1) / 2) * pitch);
      return blocks.map((block) => {
        const depth = reachOf({ ...ORIGIN, half: halfOf(block) }, ORIGIN, way);
        const { x, y } = shifted(start, reach + depth);
        start = shifted(start, reach + 2 * depth);
        return { block, x, y, half: halfOf(block) };
      });
    });
  });
  return { half, hanging };
}
