// Places for a design's blocks and links, from the links alone.
import { max, min, sum } from 'd3';
import { ROUTER_HALF } from '../../../../parts/network/view/layouts/layout';
import { cornersOf, pack } from '../../../../parts/network/view/layouts/packing';
import { widthOf, wrappingsOf } from '../../../../parts/network/view/lettering';
import { boxAround, cornersOfBox, distance, facing, type Box, type Point } from '../../../../ui/kit/geometry';
import type { SceneLink, WaveformScene } from '../../model/frame';
import { corePlaces, type CorePlaces } from './core-places';
import { bundlesOf, networksOf, type Bundles, type Network } from './networks';
import { bufferLengthOf, CORE_REACH, GAP, LANE, NAME_SIZE, type Shape } from './sizes';
import { boxAroundShapes, centresOf } from './spacing';
import { clusterOf, freeSides, type TailSizes } from './tails';
import { anchorIn, laneAlong, wayRound } from './wires';

const TAIL_HALF = { x: 28, y: 19 };
/** A name that is wider than this, in font sizes, takes two lines or is shortened. */
const WIDEST_NAME = 7.3;
/** In a larger core, names take two lines sooner. */
const MOST_WITH_LONG_NAMES = 9;
/** Room on a tail's link for its stop mark and a flit on offer. */
const BEFORE_BUFFER = 35;
const NETWORK_GAP = 70;
/** The height of a drawing whose names can just be read when it is seen whole. */
const LEGIBLE_HEIGHT = 700;

export interface Layout {
  readonly shapes: readonly Shape[];
  /** For each link: its line, from the sender's edge to the receiver's. */
  readonly lines: readonly (readonly Point[])[];
}

interface Design {
  readonly scene: WaveformScene;
  readonly bundles: Bundles;
  /** As the blocks are labelled. */
  readonly names: readonly string[];
}

interface Drawing {
  readonly shapes: Map<number, Shape>;
  readonly lines: Map<number, Point[]>;
}

/** Half the width that the widest of some blocks' names needs. */
function halfForNames({ names }: Design, blocks: readonly number[], unwrapped = WIDEST_NAME): number {
  const narrowed = (name: string): number =>
    widthOf([name]) <= unwrapped ? widthOf([name]) : Math.min(WIDEST_NAME, min(wrappingsOf(name), widthOf) ?? 0);
  return (NAME_SIZE * (max(blocks, (block) => narrowed(names[block])) ?? 0)) / 2 + 10;
}

function halfForLanes({ bundles }: Design, block: number): number {
  return (LANE * (max(bundles[block].values(), ({ length }) => length) ?? 0)) / 2 + 2;
}

function wrapsRound({ grid, places }: CorePlaces, a: number, b: number): boolean {
  return grid !== undefined && distance(places[a], places[b]) > 1;
}

/** The directions in which links leave a block for the rest of the core. */
function waysFrom(placed: CorePlaces, at: number): Point[] {
  return placed.graph[at].map((other) => {
    const [{ dx, dy }, sign] = [
      facing(placed.places[at], placed.places[other]),
      wrapsRound(placed, at, other) ? -1 : 1,
    ];
    return { x: sign * dx, y: sign * dy };
  });
}

function tailSizesOf(design: Design, { core, tails }: Network): TailSizes {
  const { blocks, links } = design.scene;
  const linksAt = (block: number): number[] => [...blocks[block].inputs, ...blocks[block].outputs];
  const hanging = tails.flat().flatMap((tail) => tail.blocks);
  // A high crossbar is seen from further off, where a name needs more room.
  const height = (LANE * (max(core, (block) => linksAt(block).length) ?? 0)) / 2;
  const names = halfForNames(design, hanging) * Math.min(3, Math.max(1, height / LEGIBLE_HEIGHT));
  const reachOf = ({ channel, depth }: SceneLink): number =>
    channel ? CORE_REACH : bufferLengthOf(Math.max(2, depth)) + BEFORE_BUFFER;
  return {
    halfOf: (block) => ({
      x: Math.max(TAIL_HALF.x, names, 0.7 * halfForLanes(design, block)),
      y: Math.max(TAIL_HALF.y, halfForLanes(design, block)),
    }),
    reach: max(hanging.flatMap(linksAt), (link) => reachOf(links[link])) ?? 0,
  };
}

function shapesOf(design: Design, network: Network, placed: CorePlaces, aspect?: number): Map<number, Shape> {
  const { core, tails } = network;
  const ways = core.map((_, at) => waysFrom(placed, at));
  const isHemmedIn = (at: number): boolean => tails[at].length > 0 && freeSides(ways[at]).length === 0;
  const allAtCorners = placed.grid !== undefined && core.some((_, at) => isHemmedIn(at));
  const sizes = tailSizesOf(design, network);
  const names = halfForNames(design, core, core.length > MOST_WITH_LONG_NAMES ? WIDEST_NAME / 2 : WIDEST_NAME);
  const clusters = core.map((block, at) => {
    const atCorners = allAtCorners || isHemmedIn(at);
    const lanesToward = (down: number): number =>
      sum(placed.graph[at], (other, i) =>
        down * ways[at][i].y > 0 ? design.bundles[block].get(core[other])?.length : 0,
      );
    const y = Math.max(ROUTER_HALF, halfForLanes(design, block) + (atCorners ? 21 : 12));
    const x = Math.max(y, names, (LANE * Math.max(lanesToward(1), lanesToward(-1))) / 2);
    return clusterOf({ x, y }, tails[at], ways[at], atCorners, sizes);
  });
  const shapes = new Map<number, Shape>();
  centresOf(placed, clusters, aspect).forEach(({ x, y }, at) => {
    shapes.set(core[at], { x, y, half: clusters[at].half });
    for (const tail of clusters[at].hanging) shapes.set(tail.block, { x: x + tail.x, y: y + tail.y, half: tail.half });
  });
  return shapes;
}

function drawingOf(design: Design, network: Network, aspect?: number): Drawing {
  const { scene, bundles } = design;
  const placed = corePlaces(scene, bundles, network, aspect);
  const shapes = shapesOf(design, network, placed, aspect);
  const inCore = new Map(network.core.map((block, at) => [block, at]));
  const lines = new Map<number, Point[]>();
  const wire = (links: readonly number[], way: readonly Point[], block: number, from: Shape, to: Shape): void =>
    links.forEach((link, lane) => {
      const line = laneAlong(way, from, to, lane, links.length);
      lines.set(link, scene.links[link].from === block ? line : line.reverse());
    });
  for (const [block, here] of shapes) {
    const loops = scene.blocks[block].outputs.filter((link) => scene.links[link].to === block);
    wire(loops, wayRound(here, here, loops.length), block, here, here);
    for (const [other, links] of bundles[block]) {
      const [there, a, b] = [shapes.get(other) as Shape, inCore.get(block), inCore.get(other)];
      // Each bundle is drawn from its right or lower end.
      if ((here.x - there.x || here.y - there.y) < 0) continue;
      const anchor = (end: Shape, far: Shape, isInCore: boolean): Point =>
        isInCore ? anchorIn(end, far, links.length) : end;
      // Links that fan out across the core leave from along their block's edge.
      const fanned = (end: Shape, far: Shape): Point =>
        anchorIn(end, { x: end.x + (far.x - end.x) / 5, y: end.y }, links.length);
      if (a === undefined || b === undefined)
        wire(links, [anchor(here, there, a !== undefined), anchor(there, here, b !== undefined)], block, here, there);
      else if (wrapsRound(placed, a, b)) wire(links, wayRound(here, there, links.length), block, here, there);
      else wire(links, [fanned(here, there), fanned(there, here)], block, here, there);
    }
  }
  return { shapes, lines };
}

/** With room above for a banner of three lines. */
export function boundsOf(shapes: Iterable<Shape>, lines: Iterable<readonly Point[]>): Box {
  const box = boxAround([...cornersOfBox(boxAroundShapes([...shapes])), ...[...lines].flat()], GAP);
  return { ...box, top: box.top - 0.025 * (box.bottom - box.top) };
}

/** For a stage with this width over its height. */
export function layoutOf(scene: WaveformScene, names: readonly string[], aspect: number): Layout {
  const design = { scene, names, bundles: bundlesOf(scene) };
  const networks = networksOf(scene, design.bundles);
  const drawings = networks.map((network) => drawingOf(design, network, networks.length > 1 ? undefined : aspect));
  const boxes = drawings.map(({ shapes, lines }) => boundsOf(shapes.values(), lines.values()));
  const sizes = boxes.map(({ left, top, right, bottom }) => ({ x: right - left, y: bottom - top }));
  const { corners } = cornersOf(pack(sizes, [], NETWORK_GAP, aspect), sizes, NETWORK_GAP);
  const [shapes, lines]: [Shape[], Point[][]] = [[], []];
  drawings.forEach((drawing, at) => {
    const moved = ({ x, y }: Point): Point => ({
      x: x + corners[at].x - boxes[at].left,
      y: y + corners[at].y - boxes[at].top,
    });
    for (const [block, shape] of drawing.shapes) shapes[block] = { ...moved(shape), half: shape.half };
    for (const [link, line] of drawing.lines) lines[link] = line.map(moved);
  });
  return { shapes, lines };
}
