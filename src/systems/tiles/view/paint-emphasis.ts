// What is drawn over the grid: a cascade, a deadlock's circle of waits, and the selection.
import { fillWith, outlineWith, strokeWith, traceChevron, traceLine, writeWith } from '../../../ui/kit/canvas';
import { between, distance, facing, onCircle, reversed, shifted, type Point } from '../../../ui/kit/geometry';
import type { Cascade } from '../model/readings/cascade';
import { PORT_OF_SLOT } from '../model/routing';
import { FIRST_INPUT, LOCAL, PORTS, SLOT_BITS, SLOTS, T1, T2, TASK_NAMES, WAITING } from '../model/tasks';
import { FATES, isCaptured } from './outcomes';
import { onLink, TEXT_SCALE, type Mark, type Painting } from './paint-tiles';
import { boundsOf, centreOf, PITCH, SIDE } from './plan';

const SIGNS_IN_ROW = 5;

/** Bends to its left, so that arrows there and back do not cover each other. */
function paintArrow(painting: Painting, from: Point, to: Point, colour: string, isDashed: boolean, gap: number): void {
  const { pen, palette, scale } = painting;
  const middle = between(from, to, 0.5);
  const bend = { x: middle.x + 0.16 * (to.y - from.y), y: middle.y - 0.16 * (to.x - from.x) };
  const tip = reversed(shifted(facing(to, bend), Math.min(0.6 * distance(bend, to), gap)));
  const trace = (): void => {
    pen.moveTo(from.x, from.y);
    pen.quadraticCurveTo(bend.x, bend.y, tip.x, tip.y);
  };
  strokeWith(pen, palette.stage, 3.6 / scale, trace);
  pen.setLineDash(isDashed ? [5 / scale, 3 / scale] : []);
  strokeWith(pen, colour, 2 / scale, trace);
  pen.setLineDash([]);
  strokeWith(pen, colour, 2 / scale, () => traceChevron(pen, tip, 4.5 / scale));
}

/** Each message is an arrow to a sign of its fate. From near, a tile's signs line up along its lower edge. */
export function paintCascade(painting: Painting, { nodes }: Cascade, isNear: boolean): Mark[] {
  const { pen, scene, palette, scale } = painting;
  const radius = isNear ? 7 : 5 / scale;
  const signsOn = new Map<number, number>();
  const signs = nodes
    .filter(({ task }) => task !== T1)
    .map((node) => {
      const count = signsOn.get(node.tile) ?? 0;
      signsOn.set(node.tile, count + 1);
      const { x, y } = centreOf(scene, node.tile);
      const at = isNear
        ? {
            x: x + 15 * ((count % SIGNS_IN_ROW) - 2),
            y: y + SIDE / 2 + 1 + 15 * (Math.floor(count / SIGNS_IN_ROW) % 2),
          }
        : { x, y };
      const { identity, sign } = FATES[node.outcome];
      return { node, at, sign, colour: identity === undefined ? palette.muted : palette.identity(identity) };
    });
  for (const { node, at, colour } of signs)
    if (node.source !== node.tile)
      paintArrow(painting, centreOf(scene, node.source), at, colour, node.outcome === WAITING, radius + 2 / scale);
  return signs.map(({ node, at, sign, colour }) => {
    const corners = [0, 1, 2, 3, 4].map((quarter) => onCircle(at, 1.45 * radius, quarter / 4));
    fillWith(pen, palette.block, () =>
      isCaptured(node) ? traceLine(pen, corners) : pen.arc(at.x, at.y, radius, 0, 2 * Math.PI),
    );
    outlineWith(pen, colour, 1.4 / scale);
    writeWith(pen, colour, `700 ${1.3 * radius}px sans-serif`, sign, at);
    const label = `#${node.serial} ${node.label}: ${isCaptured(node) ? 'captured and ' : ''}${FATES[node.outcome].name}`;
    return { ...at, thing: `message/${node.serial}`, label, halfWidth: radius, halfHeight: radius };
  });
}

/** A buffer lies on its link. A tile's input queues lie at its lower left, and its channel queues at its upper right. */
function placeOfQueue({ scene }: Painting, queue: number): Point {
  const [tile, slot] = [queue >> SLOT_BITS, queue % SLOTS];
  if (PORT_OF_SLOT[slot] !== LOCAL) return onLink(scene, tile, PORT_OF_SLOT[slot], PITCH / 2);
  const { x, y } = centreOf(scene, tile);
  return slot >= FIRST_INPUT ? { x: x - SIDE / 2, y: y + SIDE / 2 - 4 } : { x: x + SIDE / 2 - 4, y: y - SIDE / 2 + 4 };
}

function paintQueueName({ pen, palette, scale }: Painting, { x, y }: Point, slot: number): void {
  if (PORT_OF_SLOT[slot] !== LOCAL) return;
  const isInput = slot >= FIRST_INPUT;
  const name = isInput
    ? `${TASK_NAMES[slot - FIRST_INPUT]} input`
    : `${TASK_NAMES[T2 + Math.floor(slot / PORTS)]} channel`;
  const at = { x: x + (isInput ? 0 : 9), y: y + (isInput ? 1 : -1) * (9 + 8 / scale) };
  writeWith(pen, palette.fault, `700 ${11 / scale}px ${palette.bitsFont}`, name, at);
}

export function paintKnot(painting: Painting, locked: readonly number[]): Mark[] {
  if (locked.length === 0) return [];
  const { pen, scene, palette, scale } = painting;
  // The grid fades, so that the circle stands out from the tasks that it crosses.
  const { left, top, right, bottom } = boundsOf(scene);
  pen.globalAlpha = 0.55;
  fillWith(pen, palette.stage, () => pen.rect(left, top, right - left, bottom - top));
  pen.globalAlpha = 1;
  const places = locked.map((queue) => placeOfQueue(painting, queue));
  const radius = Math.max(8, 3 / scale);
  places.forEach((place, i) =>
    paintArrow(painting, place, places[(i + 1) % places.length], palette.fault, true, radius + 2),
  );
  return places.map((place, i) => {
    fillWith(pen, palette.fault, () => pen.arc(place.x, place.y, radius, 0, 2 * Math.PI));
    writeWith(pen, palette['on-colour'], `700 10px ${palette.bitsFont}`, `${i + 1}`, { ...place, y: place.y + 0.5 });
    if (scale >= TEXT_SCALE) paintQueueName(painting, place, locked[i] % SLOTS);
    const thing = `tile/${locked[i] >> SLOT_BITS}/queue/${locked[i] % SLOTS}`;
    return { ...place, thing, label: `Queue ${i + 1} of the deadlock`, halfWidth: radius, halfHeight: radius };
  });
}

export function paintOutline(painting: Painting, { x, y }: Point, halfWidth: number, halfHeight: number): void {
  const { pen, palette, scale } = painting;
  const [across, down] = [halfWidth + 2 / scale, halfHeight + 2 / scale];
  const trace = (): void => pen.roundRect(x - across, y - down, 2 * across, 2 * down, Math.min(10, down));
  strokeWith(pen, palette.stage, 4.5 / scale, trace);
  strokeWith(pen, palette.accent, 2.2 / scale, trace);
}
