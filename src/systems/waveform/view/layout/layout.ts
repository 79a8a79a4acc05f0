// Places for a design's blocks and links, from the links alone.
import { max, min, sum } from 'd3';
import { ROUTER_HALF } from '../../../../parts/network/view/layouts/layout';
import { cornersOf, pack } from '../../../../parts/network/view/layouts/packing';
import { widthOf, wrappingsOf } from '../../../../parts/network/view/lettering';
import { boxAround, cornersOfBox, distance, facing, type Box, type Point } from '../../../../ui/kit/geometry';
import type { WaveformScene } from '../../model/frame';
import { corePlaces, type CorePlaces } from './core-places';
import { bundlesOf, networksOf, type Bundles, type Network } from './networks';
import { CORE_REACH, GAP, LANE, NAME_SIZE, TAIL_REACH, type Shape } from './sizes';
import { boxAroundShapes, centresOf } from './spacing';
import { clusterOf, freeSides } from './tails';
import { anchorIn, laneAlong, wayRound } from './wires';

const TAIL_HALF = { x: 28, y: 19 };
/** A name that is wider than this, in font sizes, takes two lines or is shortened. */
const WIDEST_NAME = 7.3;
const NETWORK_GAP = 70;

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
function halfForNames({ names }: Design, blocks: readonly number[]): number {
  const narrowed = (name: string): number =>
    widthOf([name]) <= WIDEST_NAME ? widthOf([name]) : Math.min(WIDEST_NAME, min(wrappingsOf(name), widthOf) ?? 0);
  return (NAME_SIZE * (max(blocks, (block) => narrowed(names[block])) ?? 0)) / 2 + 7;
}

function halfForLanes({ bundles }: Design, block: number): number {
  return (LANE * (max(bundles[block].values(), ({ length }) => length) ?? 0)) / 2 + 2;
}

function wrapsRound({ grid, places }: CorePlaces, a: number, b: number): boolean {
  return grid !== undefined && distance(places[a], places[b]) > 1;
}

function shapesOf(design: Design, { core, tails }: Network, placed: CorePlaces, aspect?: number): Map<number, Shape> {
  const { scene, bundles } = design;
  const { graph, places } = placed;
  const ways = graph.map((others, at) =>
    others.map((other) => {
      const [{ dx, dy }, sign] = [facing(places[at], places[other]), wrapsRound(placed, at, other) ? -1 : 1];
      return { x: sign * dx, y: sign * dy };
    }),
  );
  const isHemmedIn = (at: number): boolean => tails[at].length > 0 && freeSides(ways[at]).length === 0;
  const allAtCorners = placed.grid !== undefined && core.some((_, at) => isHemmedIn(at));
  const tailWidth = halfForNames(
    design,
    tails.flat().flatMap(({ blocks }) => blocks),
  );
  const sizes = {
    halfOf: (block: number) => ({
      x: Math.max(TAIL_HALF.x, tailWidth, halfForLanes(design, block)),
      y: Math.max(TAIL_HALF.y, halfForLanes(design, block)),
    }),
    reachTo: (block: number) =>
      [...bundles[block].values()].flat().some((link) => scene.links[link].channel) ? CORE_REACH : TAIL_REACH,
  };
  const coreWidth = halfForNames(design, core);
  const clusters = core.map((block, at) => {
    const lanes = sum(graph[at], (other) => bundles[block].get(core[other])?.length);
    const y = Math.max(ROUTER_HALF, halfForLanes(design, block) + 12, (LANE * lanes) / 6);
    return clusterOf({ x: Math.max(y, coreWidth), y }, tails[at], ways[at], allAtCorners || isHemmedIn(at), sizes);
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
      const anchors = [
        a === undefined ? here : anchorIn(here, there, links.length),
        b === undefined ? there : anchorIn(there, here, links.length),
      ];
      const isInCore = a !== undefined && b !== undefined;
      const way = !isInCore ? anchors : wrapsRound(placed, a, b) ? wayRound(here, there, links.length) : [here, there];
      wire(links, way, block, here, there);
    }
  }
  return { shapes, lines };
}

export function boundsOf(shapes: Iterable<Shape>, lines: Iterable<readonly Point[]>): Box {
  return boxAround([...cornersOfBox(boxAroundShapes([...shapes])), ...[...lines].flat()], GAP);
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
