// Spreads a core's places until each block has room for its tails and its links.
import { cumsum, group, max, pairs } from 'd3';
import { range } from '../../../../lib/numbers';
import { nearPairs } from '../../../../parts/network/view/layouts/fitting';
import { boxAround, cornersOfBox, ORIGIN, type Box, type Point } from '../../../../ui/kit/geometry';
import type { CorePlaces } from './core-places';
import { boxOfShape, CORE_REACH, GAP, LANE, type Shape } from './sizes';
import type { Cluster } from './tails';

/** The most by which a network is drawn apart to fill a stage, across and down. */
const MOST_STRETCH = { x: 1.7, y: 1.3 };

interface Room extends Box {
  readonly half: Point;
}

export function boxAroundShapes(shapes: readonly Shape[], margin = 0): Box {
  return boxAround(
    shapes.flatMap((shape) => cornersOfBox(boxOfShape(shape))),
    margin,
  );
}

/** The least distance along an axis from one block of the core to the next. */
function stride(before: readonly Room[], after: readonly Room[], axis: 'x' | 'y'): number {
  const most = (rooms: readonly Room[], of: (room: Room) => number): number => max(rooms, of) ?? 0;
  const [near, far] = axis === 'x' ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
  const forTails = most(before, (room) => room[far]) + GAP + most(after, (room) => -room[near]);
  return Math.max(
    forTails,
    most(before, ({ half }) => half[axis]) + CORE_REACH + most(after, ({ half }) => half[axis]),
  );
}

function onGrid(cells: readonly Point[], rooms: readonly Room[]): Point[] {
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const inLine = group(rooms, (_, at) => cells[at][axis]);
    const lines = range((max(inLine.keys()) ?? 0) + 1).map((line) => inLine.get(line) ?? []);
    return cumsum([0, ...pairs(lines, (before, after) => stride(before, after, axis))]);
  });
  return cells.map(({ x, y }) => ({ x: xs[x], y: ys[y] }));
}

function enlarged(places: readonly Point[], rooms: readonly Room[]): Point[] {
  const needed = (a: number, b: number, axis: 'x' | 'y'): number =>
    places[a][axis] > places[b][axis]
      ? needed(b, a, axis)
      : stride([rooms[a]], [rooms[b]], axis) / (places[b][axis] - places[a][axis]);
  const scale = max(nearPairs(places), ([a, b]) => Math.min(needed(a, b, 'x'), needed(a, b, 'y'))) ?? 1;
  return places.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
}

/** With an `aspect`, a grid is drawn apart toward that width over its height. */
export function centresOf({ places, grid }: CorePlaces, clusters: readonly Cluster[], aspect?: number): Point[] {
  // A torus's links run back above each row and to the left of each column.
  const beside = grid?.wraps ? 2 * LANE : 0;
  const rooms = clusters.map(({ half, hanging }) => {
    const box = boxAroundShapes([{ ...ORIGIN, half }, ...hanging]);
    return { ...box, half, left: box.left - beside, top: box.top - beside };
  });
  const centres = grid ? onGrid(places, rooms) : enlarged(places, rooms);
  // Places off a grid were made for the aspect already.
  if (aspect === undefined || !grid) return centres;
  const core = boxAround(centres);
  const whole = boxAround(
    centres.flatMap(({ x, y }, at) => cornersOfBox(rooms[at]).map((corner) => ({ x: x + corner.x, y: y + corner.y }))),
  );
  const [width, height] = [whole.right - whole.left, whole.bottom - whole.top];
  const factor = (lack: number, span: number, most: number): number =>
    Math.min(most, 1 + Math.max(0, lack) / (span || 1));
  const across = factor(aspect * height - width, core.right - core.left, MOST_STRETCH.x);
  const down = factor(width / aspect - height, core.bottom - core.top, MOST_STRETCH.y);
  return centres.map(({ x, y }) => ({ x: x * across, y: y * down }));
}
