// What holds traffic up: stalled links, the waits of a hang, the block at fault, and broken handshakes.
import { rollup } from 'd3';
import { range } from '../../../lib/numbers';
import { widthOf } from '../../../parts/network/view/lettering';
import { paintArrow } from '../../../parts/network/view/paint-emphasis';
import { atLeast } from '../../../parts/network/view/paint-structure';
import { fillWith, outlineWith, strokeWith, traceBar, traceLine, writeWith } from '../../../ui/kit/canvas';
import {
  boxAround,
  boxAt,
  leastBy,
  overlap,
  pathThrough,
  poseAlong,
  reversed,
  shifted,
  type Box,
  type Path,
  type Point,
  type Pose,
} from '../../../ui/kit/geometry';
import type { Fault, LinkEnd } from '../diagnosis/diagnosis';
import type { WaitPicture, WaveformFrame } from '../model/frame';
import { curveThrough, type FloorPlan } from './floor-plan';
import { boxOfShape, BUFFER_WIDTH } from './layout/sizes';
import { traceBlock, traceBuffer, traceLink, type Painting } from './paint-structure';

export const FAULT_LABELS: Readonly<Record<Fault, string>> = {
  'not-ready': 'not ready',
  'credits-kept': 'keeps its credits',
  'credits-lost': 'lost its credits',
  'not-forwarding': 'does not forward',
  unfinished: 'left a packet unfinished',
};
const INFERRED_DASHES = [1.7, 1.3];
const MOST_FAULT_LABELS = 8;
const ARROW_POINTS = 12;

export function blockAt({ scene }: FloorPlan, { link, side }: LinkEnd): number {
  return side === 'receiver' ? scene.links[link].to : scene.links[link].from;
}

/** A wait runs along a link to the end that holds it up: with its flits to a receiver, and against them to a sender. */
function endsOf({ outlets, inlets }: FloorPlan, { link, side }: LinkEnd): [start: Pose, end: Pose] {
  return side === 'receiver' ? [outlets[link], inlets[link]] : [reversed(inlets[link]), reversed(outlets[link])];
}

/** Through its block, to each link that it waits for. */
function arrowsOf(plan: FloorPlan, wait: WaitPicture): Path[] {
  return wait.on.map((next) => curveThrough(endsOf(plan, wait)[1], endsOf(plan, next)[0]));
}

/** For each block that a cycle or chain crosses: points along its arrows there. */
export function pointsOfArrows(plan: FloorPlan, waits: readonly WaitPicture[]): Map<number, Point[]> {
  const along = (arrow: Path): Point[] =>
    range(ARROW_POINTS + 1).map((step) => poseAlong(arrow, (arrow.length * step) / ARROW_POINTS));
  return rollup(
    waits.filter(({ isOnPath }) => isOnPath),
    (ofBlock) => ofBlock.flatMap((wait) => arrowsOf(plan, wait).flatMap(along)),
    (wait) => blockAt(plan, wait),
  );
}

/** A band under each hang's cycle or chain shows it whole, at any zoom. */
export function paintBands(painting: Painting, waits: readonly WaitPicture[]): void {
  const { pen, plan, palette, zoom } = painting;
  pen.lineCap = pen.lineJoin = 'round';
  pen.globalAlpha = zoom.level === 'far' ? 1 : 0.2;
  strokeWith(pen, palette.fault, zoom.level === 'far' ? atLeast(painting, 4) : atLeast(painting, 9, 32), () => {
    for (const wait of waits.filter(({ isOnPath }) => isOnPath)) {
      traceLink(painting, wait.link);
      for (const { points } of arrowsOf(plan, wait)) traceLine(pen, points);
    }
  });
  pen.lineCap = 'butt';
  pen.globalAlpha = 1;
}

/** A bar across the wire, as at a closed gate. */
export function paintStalls(painting: Painting, { links, waits }: WaveformFrame): void {
  const { pen, plan, palette } = painting;
  const hung = new Set(waits.flatMap(({ link, isOnPath }) => (isOnPath ? link : [])));
  const stalled = links.flatMap(({ link, activity }) => (activity === 'stalled' ? link : []));
  for (const isHung of [false, true]) {
    fillWith(pen, isHung ? palette.fault : palette.warning, () => {
      for (const link of stalled.filter((other) => hung.has(other) === isHung))
        traceBar(pen, plan.beforeBuffer(link, 8), atLeast(painting, 1.5, 5), atLeast(painting, 5, BUFFER_WIDTH + 3));
    });
  }
}

function paintWait(painting: Painting, wait: WaitPicture): void {
  const { pen, plan, palette, zoom } = painting;
  const colour = wait.isOnPath ? palette.fault : palette.warning;
  const width = wait.isOnPath ? atLeast(painting, 2, 3.2) : atLeast(painting, 1, 1.6);
  if (wait.isOnPath && wait.side === 'receiver' && zoom.level === 'slots')
    strokeWith(pen, colour, 0.7 * width, () => traceBuffer(painting, wait.link, 2));
  for (const arrow of arrowsOf(plan, wait))
    paintArrow(painting, arrow, colour, width, wait.evidence === 'seen' ? [] : INFERRED_DASHES);
  if (!wait.isOnPath) return;
  const { points } = plan.wires[wait.link];
  const open = [...points.slice(0, -1), plan.beforeBuffer(wait.link, wait.side === 'receiver' ? 12 : 0)];
  if (wait.side === 'sender') paintArrow(painting, pathThrough(open.reverse()), colour, width, []);
  else strokeWith(pen, colour, width, () => traceLine(pen, open));
}

/** What is merely behind a hang is thin and amber, and is left out from afar. */
export function paintWaits(painting: Painting, waits: readonly WaitPicture[]): void {
  const { pen, plan, palette, zoom } = painting;
  const inSight = new Set(zoom.links);
  for (const wait of waits)
    if (!wait.isOnPath && zoom.level === 'slots' && inSight.has(wait.link)) paintWait(painting, wait);
  for (const wait of waits) if (wait.isOnPath && zoom.level !== 'far') paintWait(painting, wait);
  strokeWith(pen, palette.fault, atLeast(painting, 2.5, 3.5), () => {
    for (const wait of waits) if (wait.fault) traceBlock(painting, blockAt(plan, wait));
  });
}

/** Beside each block at which a chain ends, what is wrong there. Returns the places that this takes. */
export function paintFaults(painting: Painting, waits: readonly WaitPicture[]): Box[] {
  const { pen, plan, palette, zoom } = painting;
  const faults = new Map(
    waits.flatMap((wait) => (wait.fault ? [[blockAt(plan, wait), FAULT_LABELS[wait.fault]]] : [])),
  );
  const taken: Box[] = [];
  const size = atLeast(painting, 12, 12);
  const costOf = (box: Box): number =>
    (taken.some((other) => overlap(box, other)) ? Infinity : 0) +
    3 * zoom.blocks.filter((at) => overlap(box, boxOfShape(plan.shapes[at]))).length +
    zoom.links.filter((link) => overlap(box, boxAround(plan.wires[link].points, BUFFER_WIDTH / 2))).length +
    (box.left < plan.bounds.left || box.right > plan.bounds.right ? 0.5 : 0);
  for (const [block, text] of [...faults].filter(([at]) => zoom.blocks.includes(at)).slice(0, MOST_FAULT_LABELS)) {
    const { x, y, half } = plan.shapes[block];
    const [wide, high] = [(size * (widthOf([text]) + 1)) / 2, 0.8 * size];
    const places = [0, -1, 1].flatMap((across) =>
      [1, -1].map((down): Point => ({
        x: x + across * (wide + Math.min(half.x, 30)),
        y: y + down * (half.y + 1.4 * high),
      })),
    );
    const at = leastBy(places, (place) => costOf(boxAt(place, wide, high)));
    if (!at) continue;
    fillWith(pen, palette.fault, () => pen.roundRect(at.x - wide, at.y - high, 2 * wide, 2 * high, high / 2));
    writeWith(pen, palette['on-colour'], `700 ${size}px ${palette.bitsFont}`, text, at);
    taken.push(boxAt(at, wide, high));
  }
  return taken;
}

/** A warning sign on each link that has broken its handshake by now. */
export function paintBreaches(painting: Painting, tick: number): void {
  const { pen, plan, palette, zoom } = painting;
  const size = atLeast(painting, zoom.level === 'slots' ? 15 : 9, 20);
  for (const link of zoom.links.filter((other) => plan.scene.links[other].firstBreach <= tick)) {
    const { x, y } = poseAlong(plan.wires[link], plan.scene.links[link].channel ? 38 : 14);
    const upright = { x, y, dx: 0, dy: -1 };
    fillWith(pen, palette.fault, () => traceBar(pen, upright, size, 1.1 * size, size));
    outlineWith(pen, palette.stage, size / 16);
    writeWith(
      pen,
      palette['on-colour'],
      `800 ${0.66 * size}px ${palette.bitsFont}`,
      '!',
      shifted(upright, -0.17 * size),
    );
  }
}
