// Load or queues as colour: on the links where they can be told apart, and on the routers from afar.
import { group, sum } from 'd3';
import { fillWith, strokeWith } from '../../../ui/kit/canvas';
import { HEAT_PIXELS, heatColour } from '../../../ui/kit/heat-scale';
import type { NetworkFrame } from '../readings/frame';
import type { Topology } from '../topology';
import type { FloorPlan } from './floor-plan';
import {
  atLeast,
  paintArrows,
  paintNames,
  paintNodes,
  traceLink,
  traceRouter,
  type Brush,
  type Painting,
} from './paint-structure';

const FULL = 255;
/** Links are stroked a shade at a time. */
const SHADES = 24;
const SCALE_TOPS = [0.1, 0.25, 0.5, 1];

let image: OffscreenCanvas | undefined;

/** The load at the top of the colour scale, as a share of cycles. */
export function scaleTopOf(load: Uint8Array): number {
  let most = 0;
  for (let port = 0; port < load.length; port++) if (load[port] > most) most = load[port];
  return SCALE_TOPS.find((top) => top * FULL >= most) ?? 1;
}

/** For each port: how full the buffers at the far end of its link are, on the scale of a load. */
export function queuesOf({ topology, scene: { design, vcBits } }: FloorPlan, { channels }: NetworkFrame): Uint8Array {
  const fills = new Uint8Array(topology.routerOf.length);
  for (const [port, ofPort] of group(channels, ({ inVc }) => inVc >> vcBits)) {
    const flits = sum(ofPort, ({ runs }) => sum(runs, ({ count }) => count));
    fills[topology.upstream[port]] = Math.round((FULL * flits) / (design.vcs * design.bufferDepth));
  }
  return fills;
}

function busiestOutput({ firstPort }: Topology, load: Uint8Array, router: number): number {
  let most = 0;
  for (let port = firstPort[router]; port < firstPort[router + 1]; port++) if (load[port] > most) most = load[port];
  return most;
}

/** The least first. A share runs from 0 to 1. */
export function byShade(
  items: readonly number[],
  loadOf: (item: number) => number,
  top: number,
): [share: number, number[]][] {
  return [...group(items, (item) => Math.round((SHADES * loadOf(item)) / (top * FULL)) / SHADES)].sort(
    ([a], [b]) => a - b,
  );
}

/** A busier link is wider too, so that the idle ones stay in the background. */
export function paintLinkLoads(
  painting: Brush,
  links: readonly number[],
  traceOne: (link: number) => void,
  load: Uint8Array,
  top: number,
): void {
  const { pen, zoom, palette } = painting;
  const [thinnest, widest] = [atLeast(painting, 0.7, 2), atLeast(painting, zoom.level === 'far' ? 1.5 : 5, 22)];
  for (const [share, ofShade] of byShade(links, (link) => load[link], top)) {
    const width = thinnest + share * (widest - thinnest);
    const trace = (): void => ofShade.forEach(traceOne);
    // The top of the scale is pale, and needs an edge on a light stage.
    if (share > 0.6 && zoom.level !== 'far') strokeWith(pen, palette.muted, width + atLeast(painting, 1.4), trace);
    strokeWith(pen, share === 0 ? palette.wire : heatColour(share), width, trace);
  }
}

function paintLattice({ pen, plan }: Painting, columns: number, rows: number, load: Uint8Array, top: number): void {
  if (image?.width !== columns || image.height !== rows) image = new OffscreenCanvas(columns, rows);
  const cells = new ImageData(columns, rows);
  const pixels = new Uint32Array(cells.data.buffer);
  for (let row = 0, router = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      pixels[(rows - 1 - row) * columns + column] =
        HEAT_PIXELS[Math.min(FULL, Math.round(busiestOutput(plan.topology, load, router++) / top))];
    }
  }
  image.getContext('2d')?.putImageData(cells, 0, 0);
  const { spacing } = plan.layout;
  pen.imageSmoothingEnabled = false;
  pen.drawImage(image, -spacing / 2, (0.5 - rows) * spacing, columns * spacing, rows * spacing);
}

export function paintLoad(painting: Painting, load: Uint8Array, top: number): void {
  const { pen, plan, zoom } = painting;
  const { topology, layout } = plan;
  if (zoom.level === 'far' && layout.lattice)
    return paintLattice(painting, layout.lattice.columns, layout.lattice.rows, load, top);
  paintLinkLoads(painting, zoom.links, (port) => traceLink(painting, port), load, top);
  if (zoom.level !== 'far') {
    paintArrows(painting);
    paintNodes(painting);
    return paintNames(painting);
  }
  const size = atLeast(painting, 2, 2 * layout.outlineOf(0).y);
  for (const [share, routers] of byShade(zoom.routers, (router) => busiestOutput(topology, load, router), top)) {
    fillWith(pen, heatColour(share), () => {
      for (const router of routers) {
        if (size * zoom.scale > 4) traceRouter(painting, router);
        else pen.rect(layout.centres[router].x - size / 2, layout.centres[router].y - size / 2, size, size);
      }
    });
  }
}
