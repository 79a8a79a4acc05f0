// What stays still while the camera does: wires, empty buffers, blocks and their names.
import { cross, sum } from 'd3';
import { memoize } from '../../../lib/memo';
import { range } from '../../../lib/numbers';
import {
  boxOf,
  LEAST_PIXELS,
  LINE,
  MOST_PIXELS,
  widthOf,
  type StageLabel,
} from '../../../parts/network/view/lettering';
import { atLeast, writeOnHalo, type Brush } from '../../../parts/network/view/paint-structure';
import {
  fillWith,
  outlineWith,
  strokeWith,
  traceBar,
  traceChevron,
  traceLine,
  traceRoundBar,
} from '../../../ui/kit/canvas';
import { contains, leastBy, ORIGIN, poseAlong, type Point } from '../../../ui/kit/geometry';
import { NONE } from '../traffic/traffic';
import { pointsAlong, type FloorPlan } from './floor-plan';
import { BUFFER_WIDTH, LANE, NAME_SIZE, type Shape } from './layout/sizes';
import { endOf, fittedName } from './names';
import type { Zoom } from './zoom';

const LONGEST_CHANNEL = 4;

export interface Painting extends Brush {
  readonly plan: FloorPlan;
  readonly zoom: Zoom;
}

export function traceBlock({ pen, plan }: Painting, block: number, margin = 0): void {
  const { x, y, half } = plan.shapes[block];
  const [wide, high] = [half.x + margin, half.y + margin];
  pen.roundRect(
    x - wide,
    y - high,
    2 * wide,
    2 * high,
    margin + (plan.scene.blocks[block].role === 'endpoint' ? 6 : 11),
  );
}

export function traceLink({ pen, plan }: Painting, link: number): void {
  traceLine(pen, plan.wires[link].points);
}

export function traceBuffer({ pen, plan }: Painting, link: number, margin = 0): void {
  const length = plan.bufferLength(link);
  if (length > 0) traceRoundBar(pen, plan.buffer(link), length + margin, BUFFER_WIDTH + 2 * margin, 4);
}

/** The gap between flits in a buffer, or 0 if its slots are too small to tell apart and it is drawn as a bar. */
export function slotGap({ plan, zoom }: Painting, link: number): number {
  const length = plan.slotLength(link);
  return zoom.level !== 'slots' || length * zoom.scale < 3.4 ? 0 : Math.min(2.4, length / 4.5);
}

export function paintWires(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  pen.lineJoin = 'round';
  strokeWith(pen, palette.wire, atLeast(painting, zoom.level === 'slots' ? 1.3 : 1, 1.8), () => {
    for (const link of zoom.links) {
      traceLink(painting, link);
      if (zoom.level === 'slots') traceChevron(pen, plan.beforeBuffer(link, plan.bufferLength(link) > 0 ? 7 : 2), 5);
    }
  });
}

export function paintBuffers(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  if (zoom.level !== 'slots') return;
  fillWith(pen, palette.block, () => zoom.links.forEach((link) => traceBuffer(painting, link)));
  outlineWith(pen, palette.wire, atLeast(painting, 0.8));
  fillWith(pen, palette.well, () => {
    for (const link of zoom.links) {
      const gap = slotGap(painting, link);
      if (gap === 0) traceBuffer(painting, link, -2);
      for (const slot of range(gap > 0 ? plan.scene.links[link].depth : 0))
        traceBar(pen, plan.slot(link, slot), plan.slotLength(link) - gap, BUFFER_WIDTH - 5);
    }
  });
}

/** Endpoints are shaded. */
export function paintBlocks(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  for (const isEndpoint of [false, true]) {
    const blocks = zoom.blocks.filter((block) => (plan.scene.blocks[block].role === 'endpoint') === isEndpoint);
    fillWith(pen, isEndpoint ? palette.well : palette.block, () =>
      blocks.forEach((block) => traceBlock(painting, block)),
    );
    pen.globalAlpha = 0.6;
    outlineWith(pen, palette.muted, zoom.level === 'slots' ? atLeast(painting, 1.2, 1.5) : atLeast(painting, 0.9));
    pen.globalAlpha = 1;
  }
}

interface Name extends Omit<StageLabel, 'kind'> {
  readonly ground: 'block' | 'well' | 'stage';
  readonly block?: number;
}

function blockNames(plan: FloorPlan, { blocks, scale }: Zoom): Name[] {
  const size = Math.max((LEAST_PIXELS + 0.5) / scale, Math.min(NAME_SIZE, (MOST_PIXELS + 1) / scale));
  return blocks.map((block) => {
    const [{ x, y, half }, name] = [plan.shapes[block], plan.names[block]];
    const room = 2 * half.x - 4 / scale;
    // A little squeezing is legible.
    const lines = fittedName(name, (1.15 * room) / size, (2.3 * half.y) / (LINE * size));
    return { x, y, lines, size, room, block, ground: plan.scene.blocks[block].role === 'endpoint' ? 'well' : 'block' };
  });
}

/** A name moves to an edge or a corner of its block, if fewer of these points lie there. */
function clearOf(name: Name, { half }: Shape, points: readonly Point[]): Name {
  const box = boxOf({ ...name, kind: 'inside' });
  const [across, down] = [half.x - (box.right - name.x), half.y - (box.bottom - name.y)].map((spare) =>
    Math.max(0, spare - 5),
  );
  const moves = cross([0, -across, across], [0, -down, down], (x, y) => ({ x, y }));
  const covered = (move: Point): number =>
    sum(points, ({ x, y }) => Number(contains(box, { x: x - move.x, y: y - move.y }, 5)));
  const { x, y } = leastBy(moves, covered) ?? ORIGIN;
  return { ...name, x: name.x + x, y: name.y + y };
}

/** Every packet crosses a pipeline's stage the same way, so its name can always keep clear of them. */
function onlyWayThrough(plan: FloorPlan, block: number): Point[] | undefined {
  if (block === NONE) return undefined;
  const { inputs, outputs, role } = plan.scene.blocks[block];
  const isStage = role !== 'endpoint' && inputs.length === 1 && outputs.length === 1;
  return isStage ? pointsAlong(plan.crossing(inputs[0], outputs[0])) : undefined;
}

function channelNames(plan: FloorPlan, { links, scale }: Zoom): Name[] {
  const size = Math.max(LEAST_PIXELS / scale, 13);
  return (size > LANE ? [] : links).flatMap((link) => {
    const { channel } = plan.scene.links[link];
    if (!channel) return [];
    const lines = [endOf(channel, LONGEST_CHANNEL)];
    const outlet = plan.outlets[link];
    // Side by side on upright wires, every other name stands further on.
    const stagger = outlet.dx === 0 && Math.floor(outlet.x / LANE) % 2 === 1 ? size : 0;
    const { x, y } = poseAlong(plan.wires[link], 6 + (size * widthOf(lines)) / 2 + stagger);
    return { x, y, lines, size, ground: 'stage' };
  });
}

const namesAt = memoize(
  (zoom: Zoom, plan: FloorPlan) => [...blockNames(plan, zoom), ...channelNames(plan, zoom)],
  new WeakMap(),
);

/** Each on a halo, since a packet may pass under it. `inTheWay` has, for some blocks, the points to keep clear of. */
export function paintNames(painting: Painting, inTheWay: ReadonlyMap<number, readonly Point[]>): void {
  const { pen, plan, zoom, palette } = painting;
  pen.lineWidth = atLeast(painting, 3.5, 4);
  pen.lineJoin = 'round';
  for (const name of namesAt(zoom, plan).filter(({ lines }) => lines.length > 0)) {
    const { block = NONE, size, ground } = name;
    const points = inTheWay.get(block) ?? onlyWayThrough(plan, block);
    pen.font = `${size}px ${palette.bitsFont}`;
    pen.fillStyle = ground === 'block' ? palette.text : palette.muted;
    pen.strokeStyle = palette[ground];
    writeOnHalo(pen, points ? clearOf(name, plan.shapes[block], points) : name);
  }
}
