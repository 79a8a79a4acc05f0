import { group } from 'd3';
import { fillWith, strokeWith, traceBar, traceDisc, traceLine, traceRoundBar, writeWith } from '../../../ui/kit/canvas';
import { boxAt, overlap, poseAlong, shifted, type Box, type Point, type Pose } from '../../../ui/kit/geometry';
import type { NetworkFrame } from '../readings/frame';
import { nextRouter, NONE } from '../topology';
import { TERMINAL_RADIUS } from './layouts/layout';
import { atLeast, paintNames, slotGap, type Brush, type Painting } from './paint-structure';

/** With more packets than this in sight, only those that matter carry their numbers. */
export const MOST_LABELS = 12;
export const DIMMED = 0.3;

/** One flit as drawn, or a stretch of them where slots are too small to tell apart. */
export interface Mark {
  readonly serial: number;
  readonly index: number;
  readonly pose: Pose;
  readonly length: number;
  readonly width: number;
}

function marksOf(painting: Painting, frame: NetworkFrame, phase: number): Mark[] {
  const { plan } = painting;
  const gap = slotGap(painting);
  // From afar a flit is drawn larger than life, as far as the room between routers allows.
  const pixels = Math.max(3, Math.min(6, (painting.zoom.scale * plan.layout.spacing) / 12));
  const width = atLeast(painting, gap > 0 ? 2 : Math.max(2, pixels / plan.scene.design.vcs), plan.laneWidth - gap);
  const marks: Mark[] = [];
  const queued = new Map<number, number>();
  for (const { inVc, runs } of frame.channels) {
    let slot = 0;
    for (const { serial, first, count } of runs) {
      const each = gap > 0 ? 1 : count;
      for (let flit = 0; flit < count; flit += each) {
        const pose = plan.slot(inVc, slot + flit + (each - 1) / 2);
        const length = atLeast(painting, 2, each * plan.slotLength - gap);
        marks.push({ serial, index: first + flit, pose, length, width });
      }
      slot += count;
    }
    queued.set(inVc, slot);
  }
  const size = atLeast(painting, pixels, Math.max(9, Math.min(13, plan.slotLength - gap, plan.laneWidth - gap)));
  for (const flit of frame.flying) {
    const pose = plan.flight(flit, frame.now + phase, queued.get(flit.to) ?? 0);
    marks.push({ serial: flit.serial, index: flit.index, pose, length: size, width: size });
  }
  return marks;
}

/** A link to a terminal ends under its disc, and a worm must stop short of the number there. */
function visibleWire({ plan }: Painting, port: number): readonly Point[] {
  const wire = plan.wire(port);
  const endsAtTerminal = nextRouter(plan.topology, port) === NONE;
  return endsAtTerminal ? [wire.points[0], poseAlong(wire, wire.length - TERMINAL_RADIUS)] : wire.points;
}

/** The lines along which each packet holds a channel. */
function wormsOf(painting: Painting, frame: NetworkFrame): { serial: number; points: readonly Point[] }[] {
  const { plan } = painting;
  const { vcBits } = plan.scene;
  return frame.channels
    .filter(({ outVc }) => outVc !== NONE)
    .map(({ inVc, outVc, runs: [{ serial }] }) => ({
      serial,
      points: [...plan.crossing(inVc >> vcBits, outVc >> vcBits).points, ...visibleWire(painting, outVc >> vcBits)],
    }));
}

export function paintMarks({ pen, zoom, palette }: Brush, marks: readonly Mark[]): void {
  for (const [colour, ofColour] of group(marks, ({ serial }) => palette.identity(serial))) {
    if (zoom.level !== 'slots') {
      // Upright rectangles are far quicker than paths, and at this size look the same.
      const isSlanted = ({ pose, length, width }: Mark): boolean =>
        length > 1.5 * width && Math.abs(pose.dx * pose.dy) > 0.1;
      fillWith(pen, colour, () =>
        ofColour.filter(isSlanted).forEach(({ pose, length, width }) => traceBar(pen, pose, length, width)),
      );
      for (const { pose, length, width } of ofColour.filter((mark) => !isSlanted(mark))) {
        const [along, across] = [pose.dx * pose.dx, pose.dy * pose.dy];
        const [w, h] = [along * length + across * width, across * length + along * width];
        pen.fillRect(pose.x - w / 2, pose.y - h / 2, w, h);
      }
      continue;
    }
    fillWith(pen, colour, () => {
      for (const { index, pose, length, width } of ofColour) {
        if (index === 0) traceBar(pen, pose, length, width, 0.45 * Math.min(length, width));
        else traceRoundBar(pen, pose, length, width, Math.min(length, width) / 6);
      }
    });
  }
}

/** It keeps off the `taken` places if it can, on the other side or further back, and returns its own. */
export function paintLabel(brush: Brush, serial: number, beside: Pose, clearance: number, taken: readonly Box[]): Box {
  const { pen, palette } = brush;
  const height = atLeast(brush, 15, 17);
  const text = `P${serial}`;
  const width = height * (0.45 + 0.42 * text.length);
  const [along, across] = [Math.abs(beside.dx), Math.abs(beside.dy)];
  const aside = clearance + (across * width + along * height) / 2;
  const pitch = along * width + across * height + 1;
  const places = [0, 1, 2].flatMap((back) => [aside, -aside].map((side) => shifted(beside, -back * pitch, side)));
  const boxOn = (place: Point): Box => boxAt(place, width / 2, height / 2);
  const { x, y } = places.find((place) => !taken.some((box) => overlap(box, boxOn(place)))) ?? places[0];
  fillWith(pen, palette.identity(serial), () =>
    pen.roundRect(x - width / 2, y - height / 2, width, height, height / 4),
  );
  writeWith(pen, palette['on-colour'], `700 ${0.68 * height}px ${palette.bitsFont}`, text, { x, y: y + height / 24 });
  return boxOn({ x, y });
}

/** Paints the packets, the `featured` ones in front of the rest, and returns where their flits are. */
export function paintFlits(
  painting: Painting,
  frame: NetworkFrame,
  phase: number,
  featured: ReadonlySet<number>,
): Mark[] {
  const { pen, plan, zoom, palette } = painting;
  const marks = marksOf(painting, frame, phase);
  const worms = zoom.level === 'slots' || featured.size > 0 ? wormsOf(painting, frame) : [];
  const layers = [false, true].map((inFront) => ({
    inFront,
    alpha: inFront || featured.size === 0 ? 1 : DIMMED,
    has: ({ serial }: { serial: number }): boolean => featured.has(serial) === inFront,
  }));
  for (const { inFront, alpha, has } of layers) {
    if (!inFront && zoom.level !== 'slots') continue;
    pen.globalAlpha = alpha * (inFront ? 1 : 0.6);
    for (const { serial, points } of worms.filter(has))
      strokeWith(pen, palette.identity(serial), atLeast(painting, 1.5, 2.8), () => traceLine(pen, points));
    pen.globalAlpha = alpha;
    for (const { serial, terminal } of frame.sources.filter(has)) {
      strokeWith(pen, palette.identity(serial), atLeast(painting, 1.5, 3), () =>
        traceDisc(pen, plan.terminal(terminal).source, TERMINAL_RADIUS),
      );
    }
  }
  pen.globalAlpha = 1;
  paintNames(painting);
  for (const { alpha, has } of layers) {
    pen.globalAlpha = alpha;
    paintMarks(painting, marks.filter(has));
  }
  pen.globalAlpha = 1;
  paintLabels(painting, frame, marks, featured);
  return marks;
}

/** A packet's number goes beside its foremost flit or, before it has left, beside its source. */
function paintLabels(
  painting: Painting,
  frame: NetworkFrame,
  marks: readonly Mark[],
  featured: ReadonlySet<number>,
): void {
  const { plan, zoom } = painting;
  const labelsAll = zoom.level === 'slots' && featured.size === 0;
  if (!labelsAll && featured.size === 0) return;
  const foremost = new Map<number, { index: number; pose: Pose }>();
  for (const { serial, terminal } of frame.sources) {
    const pose = poseAlong(plan.wire(plan.topology.firstTerminalPort + terminal), 0);
    foremost.set(serial, { index: Infinity, pose });
  }
  for (const mark of marks)
    if (mark.index < (foremost.get(mark.serial)?.index ?? Infinity)) foremost.set(mark.serial, mark);
  const labelled = [...foremost].filter(([serial]) => labelsAll || featured.has(serial));
  if (labelled.length > MOST_LABELS) return;
  const taken: Box[] = [];
  for (const [serial, { pose }] of labelled)
    taken.push(paintLabel(painting, serial, pose, plan.bufferWidth / 2 + 5, taken));
}
