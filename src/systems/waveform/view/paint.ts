// The order in which a design's two canvases are painted, and the heat maps and the selection on them.
import { difference, max } from 'd3';
import type { Mark } from '../../../parts/network/view/paint-flits';
import { byShade, paintLinkLoads, scaleTopOf } from '../../../parts/network/view/paint-load';
import { atLeast } from '../../../parts/network/view/paint-structure';
import type { Layer } from '../../../parts/network/view/zoom';
import { fillWith, strokeWith, traceLine, traceRoundBar } from '../../../ui/kit/canvas';
import { between } from '../../../ui/kit/geometry';
import { heatColour } from '../../../ui/kit/heat-scale';
import { useHighlight } from '../../../ui/kit/highlight';
import type { Instant } from '../../../ui/kit/view';
import type { WaveformFrame } from '../model/frame';
import { packetNumber, type Thing } from '../model/things';
import { NONE } from '../traffic/traffic';
import { LANE } from './layout/sizes';
import { marksOf, paintCredits, paintFlits, paintNumbers, paintWorms } from './paint-flits';
import { paintBands, paintBreaches, paintFaults, paintStalls, paintWaits, pointsOfArrows } from './paint-hangs';
import {
  paintBlocks,
  paintBuffers,
  paintNames,
  paintWires,
  traceBlock,
  traceLink,
  type Painting,
} from './paint-structure';
import { thingOf } from './picking';

export function paintStill(painting: Painting, layer: Layer): void {
  if (layer !== 'flits') return;
  paintWires(painting);
  paintBuffers(painting);
  paintBlocks(painting);
}

/** From afar a block takes the colour of its hottest link. */
function paintHeat(painting: Painting, heat: Uint8Array, top: number): void {
  const { pen, plan, zoom } = painting;
  paintLinkLoads(painting, zoom.links, (link) => traceLink(painting, link), heat, top);
  if (zoom.level !== 'far') return paintBlocks(painting);
  const hottest = (block: number): number => max(plan.scene.blocks[block].inputs, (link) => heat[link]) ?? 0;
  for (const [share, blocks] of byShade(zoom.blocks, hottest, top))
    fillWith(pen, heatColour(share), () => blocks.forEach((block) => traceBlock(painting, block)));
}

/** Under the flits: the way that the selected packet takes. */
function paintRoute(painting: Painting, route: readonly number[]): void {
  const { pen, plan, palette } = painting;
  const points = route.flatMap((link, at) => [
    ...(at > 0 ? plan.crossing(route[at - 1], link).points : []),
    ...plan.wires[link].points,
  ]);
  pen.globalAlpha = 0.22;
  strokeWith(pen, palette.accent, atLeast(painting, 6, 12), () => traceLine(pen, points));
  pen.globalAlpha = 1;
}

/** An outline, which leaves a wire's or a block's own colour in sight. */
function paintSelection(painting: Painting, { followed }: WaveformFrame, { kind, index }: Thing): void {
  const { pen, plan, palette, zoom } = painting;
  const outline = (trace: () => void): void => strokeWith(pen, palette.accent, atLeast(painting, 2, 2.6), trace);
  if (kind === 'link') {
    const { points, length } = plan.wires[index];
    const middle = { ...between(points[0], points[1], 0.5), dx: plan.outlets[index].dx, dy: plan.outlets[index].dy };
    return outline(() =>
      points.length > 2
        ? traceLink(painting, index)
        : traceRoundBar(pen, middle, length, atLeast(painting, 6, LANE + 3), 6),
    );
  }
  const block = kind === 'block' ? index : zoom.level === 'far' ? followed?.block : undefined;
  if (block !== undefined) outline(() => traceBlock(painting, block, atLeast(painting, 3, 4)));
}

/** The numbers of the packets that a hang holds up, and that are on none of its own links. */
function packetsBehind({ links, waits }: WaveformFrame): Set<number> {
  const packetsOn = (isOnPath: boolean): number[] => {
    const waiting = new Set(waits.flatMap((wait) => (wait.isOnPath === isOnPath ? wait.link : [])));
    return links
      .flatMap(({ link, held, sending }) => (waiting.has(link) ? [...held, ...(sending ? [sending] : [])] : []))
      .map(({ packet }) => packetNumber(packet));
  };
  return difference(packetsOn(false), packetsOn(true));
}

/** Returns the flits that it drew. */
export function paintFrame(
  painting: Painting,
  { frame, phase }: Instant<WaveformFrame>,
  layer: Layer,
  selected?: Thing,
): Mark[] {
  const { tick, waits, followed } = frame;
  const pictures = layer === 'flits' ? frame.links : [];
  const pointedAt = useHighlight.getState().things.flatMap((id) => thingOf(painting.plan.scene, id) ?? []);
  const outlined = selected ? [...pointedAt, selected] : pointedAt;
  const chosen = outlined.flatMap(({ kind, index }) => (kind === 'packet' ? packetNumber(index) : []));
  const hung = waits.flatMap(({ packet, isOnPath }) => (isOnPath && packet !== NONE ? packetNumber(packet) : []));
  const behind = packetsBehind(frame);
  const isDim = (serial: number): boolean => !chosen.includes(serial) && (followed !== undefined || behind.has(serial));
  const marks = pictures.flatMap((picture) => marksOf(painting, picture, tick + phase));

  if (layer === 'load') paintHeat(painting, frame.load, scaleTopOf(frame.load));
  if (layer === 'queues') paintHeat(painting, frame.fill, 1);
  paintBands(painting, waits);
  if (followed) paintRoute(painting, followed.route);
  for (const thing of outlined) paintSelection(painting, frame, thing);
  paintWorms(painting, pictures, isDim);
  paintWaits(painting, waits);
  if (layer === 'flits') paintStalls(painting, frame);
  if (painting.zoom.level !== 'far') paintNames(painting, pointsOfArrows(painting.plan, waits));
  if (painting.zoom.level === 'slots') paintCredits(painting, pictures, tick + phase);
  paintFlits(painting, marks, isDim);
  paintBreaches(painting, tick);
  paintNumbers(painting, marks, new Set([...chosen, ...hung]), paintFaults(painting, waits));
  return marks;
}
