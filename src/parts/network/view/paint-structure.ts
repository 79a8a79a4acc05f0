// What stays still while the camera does: wires, empty buffers, routers and terminals.
import { group } from 'd3';
import { memoize } from '../../../lib/memo';
import {
  fillWith,
  outlineWith,
  strokeWith,
  traceBar,
  traceChevron,
  traceDisc,
  traceLine,
  traceRoundBar,
  writeWith,
  type Pen,
} from '../../../ui/kit/canvas';
import { poseAlong } from '../../../ui/kit/geometry';
import type { Palette } from '../../../ui/kit/theme';
import { NONE } from '../topology';
import type { FloorPlan } from './floor-plan';
import { fitsTerminal, labelsOf } from './labels';
import { BUFFER_LENGTH, TERMINAL_RADIUS } from './layouts/layout';
import { LINE, type StageLabel } from './lettering';
import { outlineAt } from './router-names';
import type { Zoom } from './zoom';

/** What a painter needs if it is given its places. */
export interface Brush {
  readonly pen: Pen;
  readonly zoom: Pick<Zoom, 'scale' | 'level'>;
  readonly palette: Palette;
}

export interface Painting extends Brush {
  readonly plan: FloorPlan;
  readonly zoom: Zoom;
}

/** A width in world units, but never less than so many pixels. */
export function atLeast({ zoom }: Brush, pixels: number, units = 0): number {
  return Math.max(units, pixels / zoom.scale);
}

export function traceRouter({ pen, plan, zoom }: Painting, router: number): void {
  const [{ x, y }, half] = [plan.layout.centres[router], outlineAt(plan, zoom, router)];
  pen.roundRect(x - half.x, y - half.y, 2 * half.x, 2 * half.y, half.isRound ? half.y : 13);
}

/** The gap between flits in a buffer, or 0 if its slots are too small to tell apart. */
export function slotGap({ plan, zoom }: Painting): number {
  const least = Math.min(plan.slotLength, plan.laneWidth);
  return least * zoom.scale < 3.4 ? 0 : Math.min(2.4, least / 4.5);
}

export function paintPlates(painting: Painting): void {
  const { pen, plan, palette, zoom } = painting;
  for (const { name, box, band } of plan.layout.plates ?? []) {
    fillWith(pen, palette.panel, () =>
      pen.roundRect(box.left, box.top, box.right - box.left, box.bottom - box.top, 28),
    );
    outlineWith(pen, palette.wire, atLeast(painting, 1));
    const size = Math.min(0.62 * band, 22 / zoom.scale);
    const at = { x: (box.left + box.right) / 2, y: box.bottom - 0.55 * band };
    if (size * zoom.scale > 6) writeWith(pen, palette.text, `600 ${size}px ${palette.bitsFont}`, name, at);
  }
}

/** A link all the way to the next router, through the place of its buffer. */
export function traceLink({ pen, plan }: Painting, port: number): void {
  const far = plan.topology.downstream[port];
  const { points } = plan.wire(port);
  traceLine(pen, plan.topology.routerOf[far] === NONE ? points : [...points, plan.placeOf(far).inlet]);
}

/** In pixels from afar. Where links differ in width, so do their lines. */
function lineWidthOf({ plan, zoom }: Painting, port: number): number {
  const joinsRouters = Math.max(port, plan.topology.downstream[port]) < plan.topology.firstTerminalPort;
  if (plan.hasMixedWidths && joinsRouters) return 0.5 + (2 * plan.bitsOf(port)) / plan.mostBits;
  return plan.isBoundary(port) ? 1.3 : zoom.level === 'slots' ? 1.3 : 1;
}

/** Links between dies are darker, and pass over the others. */
export function paintWires(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  const trace = (port: number): void => {
    if (zoom.level !== 'slots') return traceLink(painting, port);
    const wire = plan.wire(port);
    traceLine(pen, wire.points);
    if (wire.length > 30) traceChevron(pen, poseAlong(wire, 24), 4.5);
  };
  pen.lineJoin = 'round';
  for (const isBoundary of [false, true]) {
    pen.globalAlpha = isBoundary ? 0.85 : 1;
    const links = zoom.links.filter((port) => plan.isBoundary(port) === isBoundary);
    for (const [pixels, ports] of group(links, (port) => lineWidthOf(painting, port))) {
      const colour = isBoundary ? palette.muted : palette.wire;
      strokeWith(pen, colour, atLeast(painting, pixels, (1.8 * pixels) / 1.3), () => ports.forEach(trace));
    }
  }
  pen.globalAlpha = 1;
  paintArrows(painting);
}

/** An arrowhead on each one-way link. */
export function paintArrows(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  const { shape } = plan.topology;
  if (!('oneWay' in shape && shape.oneWay)) return;
  const size = atLeast(painting, Math.min(9, (zoom.scale * plan.layout.spacing) / 7), 15);
  fillWith(pen, palette.muted, () => {
    for (const port of zoom.links.filter((link) => plan.isOneWay(link))) {
      const wire = plan.wire(port);
      const along = Math.min(wire.length - size, (wire.length + BUFFER_LENGTH) / 2);
      traceBar(pen, poseAlong(wire, along), size, 0.85 * size, size);
    }
  });
}

/** From further off, empty buffers would only hide the flits. */
export function paintBuffers(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  if (zoom.level !== 'slots') return;
  const { design, vcBits } = plan.scene;
  const gap = slotGap(painting);
  const traceAll = (): void =>
    zoom.inputs.forEach((port) => traceRoundBar(pen, plan.buffer(port), BUFFER_LENGTH, plan.bufferWidth, 4));
  fillWith(pen, gap > 0 ? palette.block : palette.well, traceAll);
  outlineWith(pen, palette.wire, atLeast(painting, 0.8));
  if (gap === 0) return;
  for (const port of zoom.inputs) {
    fillWith(pen, palette.well, () => {
      for (let vc = 0; vc < design.vcs; vc++) {
        for (let slot = 0; slot < design.bufferDepth; slot++)
          traceBar(pen, plan.slot((port << vcBits) | vc, slot), plan.slotLength - gap, plan.laneWidth - gap);
      }
    });
  }
}

export function paintNodes(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  const discs = zoom.terminals.flatMap((terminal) =>
    [...new Set(Object.values(plan.terminal(terminal)))].map((at) => ({ terminal, at })),
  );
  const traceRouters = (): void => zoom.routers.forEach((router) => traceRouter(painting, router));
  const traceTerminals = (): void => discs.forEach(({ at }) => traceDisc(pen, at, TERMINAL_RADIUS));
  for (const trace of [traceRouters, traceTerminals]) {
    fillWith(pen, palette.block, trace);
    pen.globalAlpha = 0.6;
    outlineWith(pen, palette.muted, zoom.level === 'slots' ? atLeast(painting, 1.2, 1.5) : atLeast(painting, 0.9));
    pen.globalAlpha = 1;
  }
  if (zoom.level !== 'slots') return;
  pen.fillStyle = palette.muted;
  pen.font = `${atLeast(painting, 10, 14)}px ${palette.bitsFont}`;
  for (const { terminal, at } of discs) {
    const label = plan.terminalLabel(terminal);
    if (fitsTerminal(label, zoom)) pen.fillText(label, at.x, at.y + 0.5, 1.8 * TERMINAL_RADIUS);
  }
}

/** In the pen's font and fill, over its stroke. */
export function writeOnHalo(pen: Pen, { lines, size, x, y, room }: Omit<StageLabel, 'kind'>): void {
  lines.forEach((line, i) => {
    const down = (i - (lines.length - 1) / 2) * LINE * size;
    pen.strokeText(line, x, y + down, room);
    pen.fillText(line, x, y + down, room);
  });
}

const labelsAt = memoize((zoom: Zoom, plan: FloorPlan) => labelsOf(plan, zoom), new WeakMap());

/** Each on a halo, since a worm or a wire may pass under it. */
export function paintNames(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  const ground = plan.layout.plates ? palette.panel : palette.stage;
  pen.lineWidth = atLeast(painting, 3, 4);
  pen.lineJoin = 'round';
  for (const [size, labels] of group(labelsAt(zoom, plan), (label) => label.size)) {
    pen.font = `${size}px ${palette.bitsFont}`;
    for (const label of labels) {
      const { kind } = label;
      const isName = kind === 'router' || (kind === 'inside' && plan.hasGivenNames);
      pen.fillStyle = isName ? palette.text : palette.muted;
      pen.strokeStyle = kind === 'inside' ? palette.block : ground;
      writeOnHalo(pen, label);
    }
  }
}
