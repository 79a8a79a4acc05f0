// The order in which a design's two canvases are painted, and the heat maps and the selection on them.
import { max } from 'd3';
import type { Mark } from '../../../parts/network/view/paint-flits';
import { byShade, paintLinkLoads, scaleTopOf } from '../../../parts/network/view/paint-load';
import { atLeast } from '../../../parts/network/view/paint-structure';
import type { Layer } from '../../../parts/network/view/zoom';
import { fillWith, strokeWith, traceDisc, traceLine } from '../../../ui/kit/canvas';
import { heatColour } from '../../../ui/kit/heat-scale';
import { useHighlight } from '../../../ui/kit/highlight';
import type { Instant } from '../../../ui/kit/view';
import type { WaveformFrame } from '../model/frame';
import { packetNumber, type Thing } from '../model/things';
import { NONE } from '../traffic/traffic';
import { marksOf, paintCredits, paintFlits, paintNumbers, paintWorms } from './paint-flits';
import { paintBands, paintBreaches, paintFaults, paintStalls, paintWaits } from './paint-hangs';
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

function paintSelection(painting: Painting, { followed }: WaveformFrame, { kind, index }: Thing): void {
  const { pen, plan, palette, zoom } = painting;
  const block = kind === 'block' ? index : kind === 'packet' && zoom.level === 'far' ? followed?.block : undefined;
  strokeWith(pen, palette.accent, atLeast(painting, 2.2, 2.8), () => {
    if (kind === 'link') traceLink(painting, index);
    else if (block !== undefined && zoom.level === 'far')
      traceDisc(pen, plan.shapes[block], atLeast(painting, 7, plan.shapes[block].half.x));
    else if (block !== undefined) traceBlock(painting, block);
  });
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
  const isDim = (serial: number): boolean => followed !== undefined && !chosen.includes(serial);
  const marks = pictures.flatMap((picture) => marksOf(painting, picture, tick + phase));

  if (layer === 'load') paintHeat(painting, frame.load, scaleTopOf(frame.load));
  if (layer === 'queues') paintHeat(painting, frame.fill, 1);
  paintBands(painting, waits);
  if (followed) paintRoute(painting, followed.route);
  paintWorms(painting, pictures, isDim);
  paintWaits(painting, waits);
  for (const thing of outlined) paintSelection(painting, frame, thing);
  if (layer === 'flits') paintStalls(painting, frame);
  if (painting.zoom.level !== 'far') paintNames(painting);
  if (painting.zoom.level === 'slots') paintCredits(painting, pictures, tick + phase);
  paintFlits(painting, marks, isDim);
  paintBreaches(painting, tick);
  paintNumbers(painting, marks, new Set([...chosen, ...hung]), paintFaults(painting, waits));
  return marks;
}
