// Tiles seen from near: what each runs, how full its queues are, and the messages on the links.
import type { ThingId } from '../../../engine/sentence';
import { fillWith, outlineWith, strokeWith, traceLine, writeWith, type Pen } from '../../../ui/kit/canvas';
import type { Point } from '../../../ui/kit/geometry';
import type { Palette } from '../../../ui/kit/theme';
import { stepOf } from '../model/grid';
import type { TileFrame } from '../model/readings/frame';
import { tileName } from '../model/readings/names';
import type { TilesScene } from '../model/readings/scene';
import { channelSlot, FILTERED, inputSlot, NORTH, PROXY, T1, T2, T3, TASK_NAMES, WEST } from '../model/tasks';
import { centreOf, PITCH, SIDE } from './plan';

export interface Painting {
  readonly pen: Pen;
  readonly scene: TilesScene;
  readonly palette: Palette;
  readonly scale: number;
}

/** Something that a click within so many units of its centre selects. */
export interface Mark extends Point {
  readonly thing: ThingId;
  readonly label: string;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

const HALF = SIDE / 2;
/** How far to the right of the tiles' centres a link runs. */
const LANE = 10;
/** Below this scale, small text could not be read. */
export const TEXT_SCALE = 0.72;
const MOST_CHIPS = 3;

function fontOf({ bitsFont }: Palette, weight: number, size: number): string {
  return `${weight} ${size}px ${bitsFont}`;
}

/** A point on the link that reaches `tile` through `port`, so many units before the tile's centre. */
export function onLink(scene: TilesScene, tile: number, port: number, before: number): Point {
  const [dx, dy] = stepOf(port, 1);
  const { x, y } = centreOf(scene, tile);
  const aside = port > WEST ? 2.6 * LANE : LANE;
  return { x: x - dx * before - dy * aside, y: y - dy * before + dx * aside };
}

/** The share of a link that is drawn: one that wraps round stops at the grid's edge. */
function drawnShareOf({ width, height, wraps, ruche }: TilesScene, tile: number, port: number): number {
  const [dx, dy] = stepOf(port, ruche);
  const [x, y] = [(tile % width) - dx, Math.floor(tile / width) - dy];
  return x >= 0 && x < width && y >= 0 && y < height ? 1 : wraps ? 0.5 : 0;
}

/** A link thickens from its far end as the buffers there fill. */
function paintLinks({ pen, scene, palette }: Painting, tiles: readonly TileFrame[]): void {
  const trace = (lengthOf: (tileFrame: TileFrame, port: number) => number) => (): void => {
    for (const tileFrame of tiles) {
      for (let port = NORTH; port <= (scene.ruche > 0 ? 2 * WEST : WEST); port++) {
        const length = drawnShareOf(scene, tileFrame.tile, port) * lengthOf(tileFrame, port);
        const at = (before: number): Point => onLink(scene, tileFrame.tile, port, before);
        if (length > 0) traceLine(pen, [at(HALF), at(HALF + length)]);
      }
    }
  };
  const backlog = ({ lengths, arriving }: TileFrame, port: number): number => {
    const fills = [T2, T3, PROXY].map((task) => {
      const slot = channelSlot(task, port);
      const onWire = arriving.filter(
        (message) => message.port === port && (scene.sharedChannel ? T2 : message.task) === task,
      ).length;
      return (lengths[slot] - onWire) / scene.capacity[slot];
    });
    return Math.max(...fills) * (PITCH - SIDE);
  };
  const whole = (): number => PITCH - SIDE;
  strokeWith(pen, palette.wire, 1.4, trace(whole));
  strokeWith(pen, palette.muted, 6, trace(backlog));
}

function paintQueues({ pen, scene, palette }: Painting, { tile, lengths }: TileFrame): void {
  const { x, y } = centreOf(scene, tile);
  const slots = [T1, T2, T3, PROXY].map(inputSlot).filter((slot) => scene.capacity[slot] > 0);
  const pitch = (SIDE - 10) / slots.length;
  slots.forEach((slot, i) => {
    const left = x - HALF + 6 + i * pitch;
    pen.fillStyle = palette.well;
    pen.fillRect(left, y + HALF - 10, pitch - 2, 5);
    pen.fillStyle = palette.text;
    if (lengths[slot] > 0)
      pen.fillRect(left, y + HALF - 10, Math.max(3, ((pitch - 2) * lengths[slot]) / scene.capacity[slot]), 5);
  });
}

function paintTile(painting: Painting, tileFrame: TileFrame, time: number, marks: Mark[]): void {
  const { pen, scene, palette, scale } = painting;
  const { tile, running } = tileFrame;
  const { x, y } = centreOf(scene, tile);
  const isLegible = scale >= TEXT_SCALE;
  fillWith(pen, palette.block, () => pen.roundRect(x - HALF, y - HALF, SIDE, SIDE, 9));
  outlineWith(pen, palette.wire, 1.2);
  paintQueues(painting, tileFrame);
  const owned = scene.graph?.owners.flatMap((owner, vertex) => (owner === tile ? [vertex] : [])) ?? [];
  owned.slice(0, MOST_CHIPS).forEach((vertex, i) => {
    const [at, id] = [{ x: x + HALF - 12 - 19 * i, y: y - HALF + 12 }, scene.graph?.ids[vertex] ?? ''];
    fillWith(pen, palette.identity(tile), () => pen.arc(at.x, at.y, 8.5, 0, 2 * Math.PI));
    writeWith(pen, palette['on-colour'], fontOf(palette, 700, 11), id, { ...at, y: at.y + 0.5 }, 14);
    marks.push({ ...at, thing: `vertex/${vertex}`, label: `Vertex ${id}`, halfWidth: 9, halfHeight: 9 });
  });
  if (isLegible && owned.length < MOST_CHIPS) {
    pen.textAlign = 'left';
    const [corner, room] = [{ x: x - HALF + 6, y: y - HALF + 12 }, SIDE - 12 - 19 * owned.length];
    writeWith(pen, palette.muted, fontOf(palette, 500, 10), tileName(tile, scene.width), corner, room);
    pen.textAlign = 'center';
  }
  if (!running) return;
  const box = [x - HALF + 5, y - 12, SIDE - 10, 33] as const;
  const done = Math.min(1, (time - running.from) / (running.to - running.from));
  pen.globalAlpha = 0.14;
  fillWith(pen, palette.accent, () => pen.roundRect(...box, 4));
  pen.globalAlpha = 0.2;
  fillWith(pen, palette.accent, () => pen.roundRect(box[0], box[1], box[2] * done, box[3], 4));
  pen.globalAlpha = 1;
  const name = `${TASK_NAMES[running.task]}${running.outcome === FILTERED ? ' ✕' : ''}`;
  const hasLabel = isLegible && running.label !== '';
  const font = fontOf(palette, 700, isLegible ? 13 : 22);
  writeWith(pen, palette.accent, font, name, { x, y: y + (hasLabel ? -2 : 5) }, box[2] - 4);
  if (hasLabel) writeWith(pen, palette.text, fontOf(palette, 600, 11), running.label, { x, y: y + 12.5 }, box[2] - 4);
  if (running.serial === 0) return;
  const label = `#${running.serial} ${TASK_NAMES[running.task]}(${running.label})`;
  if (isLegible)
    marks.push({ x, y: y + 4, thing: `message/${running.serial}`, label, halfWidth: box[2] / 2, halfHeight: 17 });
}

/** An update is a pill in its owner's colour, and a range of edges is a box. */
function paintMessages(painting: Painting, { tile, arriving }: TileFrame, phase: number, marks: Mark[]): void {
  const { pen, scene, palette, scale } = painting;
  for (const { serial, task, label, owner, port, left, cycles } of arriving) {
    const span = (port > WEST ? scene.ruche : 1) * PITCH;
    const at = onLink(scene, tile, port, 16 + ((span - 32) * (left - phase)) / cycles);
    const isLabelled = scale >= TEXT_SCALE && cycles === 1;
    const [halfWidth, halfHeight] = [isLabelled ? Math.min(27, 5 + 3.2 * label.length) : 8, 8];
    const colour = palette.identity(owner);
    fillWith(pen, task >= T3 ? colour : palette.block, () =>
      pen.roundRect(at.x - halfWidth, at.y - halfHeight, 2 * halfWidth, 2 * halfHeight, task >= T3 ? 8 : 1),
    );
    outlineWith(pen, task >= T3 ? palette.stage : colour, 1.5);
    const ink = task >= T3 ? palette['on-colour'] : colour;
    if (isLabelled) writeWith(pen, ink, fontOf(palette, 700, 10.5), label, { ...at, y: at.y + 0.5 }, 2 * halfWidth - 6);
    const name = `#${serial} ${TASK_NAMES[task]}(${label})`;
    marks.push({ ...at, thing: `message/${serial}`, label: name, halfWidth, halfHeight });
  }
}

/** Returns what can be clicked, the topmost last. */
export function paintTiles(painting: Painting, tiles: readonly TileFrame[], now: number, phase: number): Mark[] {
  const marks: Mark[] = [];
  paintLinks(painting, tiles);
  for (const tileFrame of tiles) paintTile(painting, tileFrame, now - 1 + phase, marks);
  for (const tileFrame of tiles) paintMessages(painting, tileFrame, phase, marks);
  return marks;
}
