// The selection, and who waits for what.
import { group } from 'd3';
import { fillWith, strokeWith, traceBar, traceLine, traceRoundBar, traceDisc } from '../../../ui/kit/canvas';
import { lineThrough } from '../../../ui/kit/diagram';
import { poseAlong, type Path } from '../../../ui/kit/geometry';
import type { ChannelPicture, NetworkFrame } from '../readings/frame';
import type { Thing } from '../readings/names';
import { planeOf } from '../topologies/planes';
import { NONE } from '../topology';
import { BUFFER_LENGTH, TERMINAL_RADIUS } from './layouts/layout';
import { atLeast, traceLink, traceRouter, type Brush, type Painting } from './paint-structure';

function traceLane({ pen, plan }: Painting, inVc: number): void {
  const middle = plan.slot(inVc, (plan.scene.design.bufferDepth - 1) / 2);
  traceRoundBar(pen, middle, BUFFER_LENGTH + 2, plan.laneWidth + 5, 5);
}

/** `dashes` are in widths of the line. */
export function paintArrow({ pen }: Brush, path: Path, colour: string, width: number, dashes: number[]): void {
  pen.setLineDash(dashes.map((dash) => dash * width));
  strokeWith(pen, colour, width, () => traceLine(pen, path.points));
  pen.setLineDash([]);
  fillWith(pen, colour, () =>
    traceBar(pen, poseAlong(path, path.length - 2 * width), 4.5 * width, 4.5 * width, 4.5 * width),
  );
}

function paintWish(painting: Painting, { inVc, ports }: ChannelPicture, colour: string): void {
  const { plan } = painting;
  for (const port of ports)
    paintArrow(painting, plan.crossing(inVc >> plan.scene.vcBits, port), colour, atLeast(painting, 1.5, 2.2), [2, 1.6]);
}

export function paintFailures(painting: Painting, { failedLinks }: NetworkFrame): void {
  const { pen, plan, palette } = painting;
  const { firstTerminalPort } = plan.topology;
  const arm = atLeast(painting, 4, 8);
  strokeWith(pen, palette.fault, atLeast(painting, 2, 3.4), () => {
    for (const failed of failedLinks) {
      for (let port = failed; port < firstTerminalPort; port += planeOf(plan.topology).firstTerminalPort) {
        const { x, y } = poseAlong(plan.wire(port), plan.wire(port).length / 2);
        for (const slant of [-arm, arm]) traceLine(pen, lineThrough(x - arm, y - slant, x + arm, y + slant));
      }
    }
  });
}

/** Where buffers are small, or the cycle runs from die to die, a band under its links shows it whole. */
export function paintCycle(painting: Painting, { locked, channels }: NetworkFrame): void {
  const { pen, plan, palette, zoom } = painting;
  if (locked.length === 0 || (zoom.level === 'slots' && !plan.layout.plates)) return;
  const { vcBits } = plan.scene;
  const serials = new Set(locked.map(({ serial }) => serial));
  const heads = new Set(locked.map(({ inVc }) => inVc));
  const held = channels.filter(({ runs: [front] }) => serials.has(front.serial));
  const atPort = group(held, ({ inVc }) => inVc >> vcBits);
  // From each waiting head along the packet that it waits for. The set grows as it is walked.
  const cycle = new Set(held.filter(({ inVc }) => heads.has(inVc)));
  pen.lineCap = pen.lineJoin = 'round';
  pen.globalAlpha = 0.3;
  strokeWith(pen, palette.fault, atLeast(painting, 9, 30), () => {
    for (const { inVc, outVc, ports } of cycle) {
      for (const port of outVc === NONE ? ports : [outVc >> vcBits]) {
        traceLine(pen, plan.crossing(inVc >> vcBits, port).points);
        traceLink(painting, port);
        for (const next of atPort.get(plan.topology.downstream[port]) ?? []) cycle.add(next);
      }
    }
  });
  pen.lineCap = 'butt';
  pen.globalAlpha = 1;
}

export function paintKnot(painting: Painting, frame: NetworkFrame): void {
  const { pen, plan, palette, zoom } = painting;
  const heads = new Set(frame.locked.map(({ inVc }) => inVc));
  strokeWith(pen, palette.fault, atLeast(painting, 1.5, 2), () => {
    for (const inVc of heads) {
      if (zoom.level === 'far') traceDisc(pen, plan.slot(inVc, 0), atLeast(painting, 5));
      else traceLane(painting, inVc);
    }
  });
  for (const channel of frame.channels) if (heads.has(channel.inVc)) paintWish(painting, channel, palette.fault);
}

export function paintSelection(painting: Painting, frame: NetworkFrame, thing: Thing): void {
  const { pen, plan, palette, zoom } = painting;
  const outline = (trace: () => void): void => strokeWith(pen, palette.accent, atLeast(painting, 2, 2.6), trace);
  const ring = (terminal: number, end: 'source' | 'sink', margin: number): void =>
    outline(() => traceDisc(pen, plan.terminal(terminal)[end], atLeast(painting, 5, TERMINAL_RADIUS + margin)));
  const spot = (router: number): void =>
    outline(() => traceDisc(pen, plan.layout.centres[router], atLeast(painting, 7, plan.layout.outlineOf(router).x)));
  switch (thing.kind) {
    case 'router':
      return zoom.level === 'far' ? spot(thing.index) : outline(() => traceRouter(painting, thing.index));
    case 'link':
      return strokeWith(pen, palette.accent, atLeast(painting, 3, 4), () =>
        traceLine(pen, plan.wire(thing.index).points),
      );
    case 'buffer':
      return outline(() => traceLane(painting, (thing.index << plan.scene.vcBits) | thing.vc));
    case 'terminal':
      ring(thing.index, 'source', 0);
      return ring(thing.index, 'sink', 0);
    case 'packet': {
      if (!frame.followed) return;
      ring(frame.followed.destination, 'sink', 5);
      if (zoom.level === 'far') spot(frame.followed.router);
      const isLocked = frame.locked.some(({ serial }) => serial === thing.index);
      const waiting = frame.channels.find(
        ({ runs: [front], activity }) => front.serial === thing.index && activity === 'no-vc',
      );
      if (waiting && !isLocked) paintWish(painting, waiting, palette.accent);
    }
  }
}
