// What holds traffic up: stalled links, the waits of a hang, the block at fault, and broken handshakes.
import { cross, rollup, sum } from 'd3';
import { widthOf } from '../../../parts/network/view/lettering';
import { paintArrow } from '../../../parts/network/view/paint-emphasis';
import { atLeast } from '../../../parts/network/view/paint-structure';
import { fillWith, outlineWith, strokeWith, traceBar, traceLine, writeWith } from '../../../ui/kit/canvas';
import {
  boxAround,
  boxAt,
  contains,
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
import { curveThrough, pointsAlong, type FloorPlan } from './floor-plan';
import { boxOfShape, BUFFER_WIDTH, LANE } from './layout/sizes';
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

export function blockAt({ scene }: FloorPlan, { link, side }: LinkEnd): number {
  return side === 'receiver' ? scene.links[link].to : scene.links[link].from;
}

/** A wait runs along a link to the end that holds it up: with its flits to a receiver, and against them to a sender. */
function endsOf({ outlets, inlets }: FloorPlan, { link, side }: LinkEnd): [start: Pose, end: Pose] {
  return side === 'receiver' ? [outlets[link], inlets[link]] : [reversed(inlets[link]), reversed(outlets[link])];
}

/** Whether a wait is for another link of the same block, which that block has left in the middle of a packet. */
function staysInBlock(plan: FloorPlan, wait: LinkEnd, next: LinkEnd): boolean {
  return next.side === 'sender' && next.link !== wait.link && blockAt(plan, next) === blockAt(plan, wait);
}

/** Through its block, to each link that it waits for. */
function arrowsOf(plan: FloorPlan, wait: WaitPicture): Path[] {
  return wait.on.map((next) =>
    curveThrough(
      endsOf(plan, wait)[1],
      staysInBlock(plan, wait, next) ? plan.outlets[next.link] : endsOf(plan, next)[0],
    ),
  );
}

/** Those of a cycle or chain that it follows along their whole links. */
function travelled(plan: FloorPlan, waits: readonly WaitPicture[]): WaitPicture[] {
  const path = waits.filter(({ isOnPath }) => isOnPath);
  return path.filter((wait, at) => at === 0 || path[at - 1].fault || !staysInBlock(plan, path[at - 1], wait));
}

/** For each block that a cycle or chain crosses: points along its arrows there. */
export function pointsOfArrows(plan: FloorPlan, waits: readonly WaitPicture[]): Map<number, Point[]> {
  return rollup(
    waits.filter(({ isOnPath }) => isOnPath),
    (ofBlock) => ofBlock.flatMap((wait) => arrowsOf(plan, wait).flatMap(pointsAlong)),
    (wait) => blockAt(plan, wait),
  );
}

/** A band under each hang's cycle or chain shows it whole, at any zoom. */
export function paintBands(painting: Painting, waits: readonly WaitPicture[]): void {
  const { pen, plan, palette, zoom } = painting;
  pen.lineCap = pen.lineJoin = 'round';
  pen.globalAlpha = zoom.level === 'far' ? 1 : 0.2;
  strokeWith(pen, palette.fault, zoom.level === 'far' ? atLeast(painting, 4) : atLeast(painting, 9, 32), () => {
    for (const { link } of travelled(plan, waits)) traceLink(painting, link);
    for (const wait of waits)
      for (const { points } of wait.isOnPath ? arrowsOf(plan, wait) : []) traceLine(pen, points);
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

function paintArrows(painting: Painting, wait: WaitPicture, colour: string, width: number): void {
  for (const arrow of arrowsOf(painting.plan, wait))
    paintArrow(painting, arrow, colour, width, wait.evidence === 'seen' ? [] : INFERRED_DASHES);
}

function paintHungLink(painting: Painting, { link, side }: LinkEnd, width: number): void {
  const { pen, plan, palette, zoom } = painting;
  const { points } = plan.wires[link];
  if (side === 'sender') return paintArrow(painting, pathThrough(points.toReversed()), palette.fault, width, []);
  strokeWith(pen, palette.fault, width, () => traceLine(pen, [...points.slice(0, -1), plan.beforeBuffer(link, 0)]));
  if (zoom.level === 'slots') strokeWith(pen, palette.fault, 0.7 * width, () => traceBuffer(painting, link, 2));
}

/** What is merely behind a hang is thin and amber, and is left out from afar. */
export function paintWaits(painting: Painting, waits: readonly WaitPicture[]): void {
  const { pen, plan, palette, zoom } = painting;
  const inSight = new Set(zoom.level === 'slots' ? zoom.links : []);
  const [thin, thick] = [atLeast(painting, 1, 1.6), atLeast(painting, 2, 3.2)];
  for (const wait of waits)
    if (!wait.isOnPath && inSight.has(wait.link)) paintArrows(painting, wait, palette.warning, thin);
  if (zoom.level !== 'far') {
    for (const wait of travelled(plan, waits)) paintHungLink(painting, wait, thick);
    for (const wait of waits) if (wait.isOnPath) paintArrows(painting, wait, palette.fault, thick);
  }
  strokeWith(pen, palette.fault, atLeast(painting, 2.5, 3.5), () => {
    for (const wait of waits) if (wait.fault) traceBlock(painting, blockAt(plan, wait));
  });
}

/** Above or below the block at the end of a link: in sight, off that link, and where it hides the least. */
function placeBeside({ plan, zoom }: Painting, end: LinkEnd, label: Point, taken: readonly Box[]): Box | undefined {
  const block = blockAt(plan, end);
  const hides = (box: Box, link: number): number =>
    Number(overlap(box, boxAround(plan.wires[link].points, BUFFER_WIDTH / 2)));
  const { x, y, half } = plan.shapes[block];
  const inSight = (wished: number): number =>
    Math.max(zoom.box.left + 1.1 * label.x, Math.min(zoom.box.right - 1.1 * label.x, wished));
  const places = cross([0, -1, 1], [1, -1], (across, down) =>
    boxAt({ x: inSight(x + across * (label.x + LANE)), y: y + down * (half.y + 1.4 * label.y) }, label.x, label.y),
  );
  return leastBy(
    places.filter((box) => !taken.some((other) => overlap(box, other))),
    (box) =>
      4 * sum(zoom.blocks, (other) => Number(overlap(box, boxOfShape(plan.shapes[other])))) +
      8 * hides(box, end.link) +
      sum(zoom.links, (link) => hides(box, link)) +
      (contains(box, { x, y: box.top }) ? 0 : 1.5),
  );
}

/** Beside each block at which a chain ends, what is wrong there. Returns the places that this takes. */
export function paintFaults(painting: Painting, waits: readonly WaitPicture[]): Box[] {
  const { pen, plan, palette, zoom } = painting;
  const faults = new Map(waits.flatMap(({ fault, ...end }) => (fault ? [[blockAt(plan, end), { end, fault }]] : [])));
  const size = atLeast(painting, 12, 12);
  const taken: Box[] = [];
  for (const { end, fault } of zoom.blocks.flatMap((block) => faults.get(block) ?? []).slice(0, MOST_FAULT_LABELS)) {
    const text = FAULT_LABELS[fault];
    const half = { x: (size * (widthOf([text]) + 1)) / 2, y: 0.8 * size };
    const box = placeBeside(painting, end, half, taken);
    if (!box) continue;
    fillWith(pen, palette.fault, () => pen.roundRect(box.left, box.top, 2 * half.x, 2 * half.y, half.y / 2));
    writeWith(pen, palette['on-colour'], `700 ${size}px ${palette.bitsFont}`, text, {
      x: box.left + half.x,
      y: box.top + half.y,
    });
    taken.push(box);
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
