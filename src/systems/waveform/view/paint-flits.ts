// Flits in buffers and on wires, the links that their packets hold, and credits.
import { sum } from 'd3';
import { range } from '../../../lib/numbers';
import { DIMMED, MOST_LABELS, paintLabel, paintMarks, type Mark } from '../../../parts/network/view/paint-flits';
import { atLeast } from '../../../parts/network/view/paint-structure';
import { fillWith, strokeWith, traceDisc, traceLine } from '../../../ui/kit/canvas';
import { boxAt, poseAlong, shifted, type Box, type Pose } from '../../../ui/kit/geometry';
import type { LinkPicture, Sending } from '../model/link-picture';
import { packetNumber } from '../model/things';
import { NONE } from '../traffic/traffic';
import type { FloorPlan } from './floor-plan';
import { boxOfShape, BUFFER_WIDTH } from './layout/sizes';
import { slotGap, type Painting } from './paint-structure';

/** The share of its cycle that a flit takes to cross the sender. A paused run shows it on the wire. */
const CROSSING_SHARE = 0.3;
const CREDIT_RADIUS = 3.3;

/** How far a link's own cycle has got at a time, which is in ticks. */
export function progressOf({ cycle: [start, end] }: LinkPicture, time: number): number {
  return (time - start) / (end - start);
}

export function flitsShown({ held }: LinkPicture): number {
  return sum(held, ({ count }) => count);
}

function flight(plan: FloorPlan, picture: LinkPicture, { input }: Sending, progress: number): Pose {
  const { link } = picture;
  const before = input === NONE ? 0 : CROSSING_SHARE;
  if (progress < before) {
    const crossing = plan.crossing(input, link);
    return poseAlong(crossing, (crossing.length * progress) / before);
  }
  const end = plan.bufferLength(link) > 0 ? plan.toSlot(link, flitsShown(picture)) : plan.wires[link].length;
  return poseAlong(plan.wires[link], (end * (progress - before)) / (1 - before));
}

/** Those of one link, the foremost first. */
export function marksOf(painting: Painting, picture: LinkPicture, time: number): Mark[] {
  const { plan } = painting;
  const { link, held, sending, activity } = picture;
  const [gap, size] = [slotGap(painting, link), atLeast(painting, 4, BUFFER_WIDTH - 5)];
  const marks: Mark[] = [];
  let slot = 0;
  for (const { packet, first, count } of held) {
    const each = gap > 0 ? 1 : count;
    for (let flit = 0; flit < count; flit += each) {
      const pose = plan.slot(link, slot + flit + (each - 1) / 2);
      const length = atLeast(painting, 1.5, each * plan.slotLength(link) - gap);
      marks.push({ serial: packetNumber(packet), index: first + flit, pose, length, width: size });
    }
    slot += count;
  }
  if (!sending || activity === 'paused') return marks;
  const flit = { serial: packetNumber(sending.packet), index: sending.flit, length: size, width: size };
  if (activity === 'moving') marks.push({ ...flit, pose: flight(plan, picture, sending, progressOf(picture, time)) });
  // A flit on offer that no buffer shows stands before the link's stop mark.
  else if (sending.input === NONE && !picture.credits) marks.push({ ...flit, pose: plan.beforeBuffer(link, 24) });
  return marks;
}

/** The line along which a packet holds a link. It is dotted where the sender has paused in the middle of the packet. */
function paintWorm(painting: Painting, { link, activity }: LinkPicture, { packet, input }: Sending): void {
  const { pen, plan, palette } = painting;
  const width = atLeast(painting, 1.5, 2.8);
  const crossing = input === NONE ? [] : plan.crossing(input, link).points;
  const points = [...crossing, ...plan.wires[link].points.slice(0, -1), plan.beforeBuffer(link, 0)];
  pen.setLineDash(activity === 'paused' ? [width, 1.3 * width] : []);
  strokeWith(pen, palette.identity(packetNumber(packet)), width, () => traceLine(pen, points));
  pen.setLineDash([]);
}

/** `isDim` is asked of a packet's number. */
export function paintWorms(
  painting: Painting,
  pictures: readonly LinkPicture[],
  isDim: (serial: number) => boolean,
): void {
  for (const picture of painting.zoom.level === 'slots' ? pictures : []) {
    if (!picture.sending) continue;
    painting.pen.globalAlpha = 0.7 * (isDim(packetNumber(picture.sending.packet)) ? DIMMED : 1);
    paintWorm(painting, picture, picture.sending);
  }
  painting.pen.globalAlpha = 1;
}

export function paintFlits(painting: Painting, marks: readonly Mark[], isDim: (serial: number) => boolean): void {
  for (const dims of [true, false]) {
    painting.pen.globalAlpha = dims ? DIMMED : 1;
    paintMarks(
      painting,
      marks.filter(({ serial }) => isDim(serial) === dims),
    );
  }
}

/** A slot that is empty, and whose credit has not gone back, shows that credit. */
export function paintCredits(painting: Painting, pictures: readonly LinkPicture[], time: number): void {
  const { pen, plan, palette } = painting;
  fillWith(pen, palette.muted, () => {
    for (const picture of pictures) {
      const { link, credits } = picture;
      if (!credits) continue;
      const owed = (plan.scene.links[link].credits ?? 0) - credits.left - Number(credits.isReturning);
      const held = flitsShown(picture);
      const emptied = slotGap(painting, link) > 0 ? Math.min(owed, plan.scene.links[link].depth) - held : 0;
      for (const slot of range(Math.max(0, emptied), held))
        traceDisc(pen, plan.slot(link, slot), Math.min(CREDIT_RADIUS, 0.4 * plan.slotLength(link)));
      if (!credits.isReturning) continue;
      const toGo = (1 - progressOf(picture, time)) * plan.wires[link].length;
      traceDisc(pen, shifted(poseAlong(plan.wires[link], toGo), 0, BUFFER_WIDTH / 2 + 5), CREDIT_RADIUS);
    }
  });
}

/** A packet's number goes beside its foremost flit. If no `featured` one is in sight, a few others have theirs. */
export function paintNumbers(
  painting: Painting,
  marks: readonly Mark[],
  featured: ReadonlySet<number>,
  labels: readonly Box[],
): void {
  const ofFeatured = marks.filter(({ serial }) => featured.has(serial));
  const foremost = new Map<number, Mark>();
  for (const mark of ofFeatured.length > 0 || painting.zoom.level !== 'slots' ? ofFeatured : marks)
    if (mark.index < (foremost.get(mark.serial)?.index ?? Infinity)) foremost.set(mark.serial, mark);
  if (foremost.size === 0 || foremost.size > MOST_LABELS) return;
  const { plan, zoom } = painting;
  const taken = [
    ...labels,
    ...zoom.blocks.map((block) => boxOfShape(plan.shapes[block])),
    ...marks.map(({ pose }) => boxAt(pose, BUFFER_WIDTH / 3)),
  ];
  for (const { serial, pose } of foremost.values())
    taken.push(paintLabel(painting, serial, pose, BUFFER_WIDTH / 2 + 8, taken));
}
