import {
  fillWith,
  outlineWith,
  strokeWith,
  traceBar,
  traceChevron,
  traceDisc,
  traceLine,
  traceRoundBar,
  type Pen,
} from '../../../ui/kit/canvas';
import { poseAlong } from '../../../ui/kit/geometry';
import type { Palette } from '../../../ui/kit/theme';
// What stays still while the camera does: wires, empty buffers, routers and terminals.
import { NONE } from '../topology';
import type { FloorPlan } from './floor-plan';
import { BUFFER_LENGTH, TERMINAL_RADIUS } from './layouts/layout';
import type { Zoom } from './zoom';

export interface Painting {
  readonly pen: Pen;
  readonly plan: FloorPlan;
  readonly zoom: Zoom;
  readonly palette: Palette;
}

/** A width in world units, but never less than so many pixels. */
export function atLeast({ zoom }: Painting, pixels: number, units = 0): number {
  return Math.max(units, pixels / zoom.scale);
}

export function traceRouter({ pen, plan }: Painting, router: number): void {
  const { centres, half, isRound } = plan.layout;
  const { x, y } = centres[router];
  pen.roundRect(x - half.x, y - half.y, 2 * half.x, 2 * half.y, isRound ? half.x : 13);
}

/** The gap between flits in a buffer, or 0 if its slots are too small to tell apart. */
export function slotGap({ plan, zoom }: Painting): number {
  const least = Math.min(plan.slotLength, plan.laneWidth);
  return least * zoom.scale < 3.4 ? 0 : Math.min(2.4, least / 4.5);
}

export function paintRegions(painting: Painting): void {
  const { pen, plan, palette } = painting;
  pen.font = `${atLeast(painting, 12, 18)}px ${palette.bitsFont}`;
  for (const { name, box } of plan.layout.regions ?? []) {
    fillWith(pen, palette.panel, () =>
      pen.roundRect(box.left, box.top, box.right - box.left, box.bottom - box.top, 28),
    );
    outlineWith(pen, palette.line, atLeast(painting, 1));
    pen.fillStyle = palette.muted;
    pen.fillText(name, (box.left + box.right) / 2, box.bottom - atLeast(painting, 10, 30));
  }
}

/** A link all the way to the next router, through the place of its buffer. */
export function traceLink({ pen, plan }: Painting, port: number): void {
  const far = plan.topology.downstream[port];
  const { points } = plan.wire(port);
  traceLine(pen, plan.topology.routerOf[far] === NONE ? points : [...points, plan.placeOf(far).inlet]);
}

export function paintWires(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  pen.lineJoin = 'round';
  if (zoom.level !== 'slots')
    return strokeWith(pen, palette.wire, atLeast(painting, 1), () =>
      zoom.links.forEach((port) => traceLink(painting, port)),
    );
  strokeWith(pen, palette.wire, atLeast(painting, 1.3, 1.8), () => {
    for (const port of zoom.links) {
      const wire = plan.wire(port);
      traceLine(pen, wire.points);
      if (wire.length > 30) traceChevron(pen, poseAlong(wire, 24), 4.5);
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
  for (const { terminal, at } of discs)
    pen.fillText(plan.names.terminalLabel(terminal), at.x, at.y + 0.5, 1.8 * TERMINAL_RADIUS);
}

/** In the middle, between the lanes that go straight through, and over a worm that turns there. */
export function paintRouterLabels(painting: Painting): void {
  const { pen, plan, zoom, palette } = painting;
  if (zoom.scale * plan.layout.half.x < 11) return;
  pen.font = `${atLeast(painting, 10, 14)}px ${palette.bitsFont}`;
  pen.fillStyle = palette.muted;
  pen.strokeStyle = palette.block;
  pen.lineWidth = atLeast(painting, 3, 4);
  pen.lineJoin = 'round';
  for (const router of zoom.routers) {
    const name = plan.names.routerLabel(router);
    const label = name.length > 12 ? `${name.slice(0, 11)}…` : name;
    // A little squeezing is legible, and more is not.
    if (pen.measureText(label).width > 2.6 * plan.layout.half.x) continue;
    const { x, y } = plan.layout.centres[router];
    pen.strokeText(label, x, y, 1.8 * plan.layout.half.x);
    pen.fillText(label, x, y, 1.8 * plan.layout.half.x);
  }
}
