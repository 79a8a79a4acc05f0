// Where the nodes and channels of a channel graph are drawn within a box.
import { Delaunay, min, range, sum } from 'd3';
import { bitsIn, lowestBit } from '../../../../lib/bits';
import type { Rect } from '../../../../ui/kit/diagram';
import { between, boxAround, distance, shifted, type Point, type Pose } from '../../../../ui/kit/geometry';
import type { ChannelGraph } from '../../channel-graph/graph';
import { coordinatesOf } from '../../topology';
import { circle, lattice } from '../layouts/arrangements';
import { familyArrangement } from '../layouts/families';

const LARGEST_NODE = 15;
const LEAST_LABELLED = 8;
/** How far a lattice may be stretched to fill its box. */
const MOST_STRETCH = 1.5;
const WRAP_BOW = 0.2;

interface Curve {
  readonly from: Point;
  readonly via: Point;
  readonly to: Point;
}

export interface MapPlan {
  readonly graph: ChannelGraph;
  readonly places: readonly Point[];
  readonly radius: number;
  readonly hasLabels: boolean;
  readonly curves: readonly Curve[];
  /** A large binary cube stands in rows and columns, each of them a smaller cube. Their channels share one track. */
  readonly table: { readonly columns: number; readonly across: number; readonly down: number } | undefined;
}

/** Of a binary cube, and 0 for any other network. */
function cubeDimensions({ shape }: ChannelGraph): number {
  return shape.kind === 'grid' && shape.sides.every((side) => side === 2) ? shape.sides.length : 0;
}

export function isDrawnAsTable(graph: ChannelGraph): boolean {
  return cubeDimensions(graph) > 4;
}

function columnBits(dimensions: number): number {
  return Math.ceil(dimensions / 2);
}

/** Four dimensions are drawn in four evenly spaced directions. Beyond that, the low bits give a column and the rest a row. */
function cubePlaces(dimensions: number): Point[] {
  const columns = 1 << columnBits(dimensions);
  return range(1 << dimensions).map((node) => {
    if (dimensions > 4) return { x: node % columns, y: Math.floor(node / columns) };
    const angles = bitsIn(node).map((bit) => (bit * Math.PI) / 4);
    return { x: sum(angles, Math.cos), y: -sum(angles, Math.sin) };
  });
}

function usualPlaces(graph: ChannelGraph): readonly Point[] {
  const { shape, nodes } = graph;
  if (cubeDimensions(graph) >= 4) return cubePlaces(cubeDimensions(graph));
  if (shape.kind === 'family') return familyArrangement(shape, nodes).places;
  const isLattice = shape.kind === 'grid' && (shape.sides.length > 1 || !shape.wraps);
  return isLattice ? lattice(shape.sides).places : circle(nodes).places;
}

function fitted(places: readonly Point[], box: Rect, stretch: number): Point[] {
  const { left, top, right, bottom } = boxAround(places);
  const margin = 2 * LARGEST_NODE + 22;
  const [wide, high] = [(box.width - margin) / (right - left || 1e-9), (box.height - margin) / (bottom - top || 1e-9)];
  const [across, down] = [Math.min(wide, stretch * high), Math.min(high, stretch * wide)];
  return places.map(({ x, y }) => ({
    x: box.x + box.width / 2 + (x - (left + right) / 2) * across,
    y: box.y + box.height / 2 + (y - (top + bottom) / 2) * down,
  }));
}

function nearestGap(places: readonly Point[]): number {
  const mesh = Delaunay.from(
    places,
    ({ x }) => x,
    ({ y }) => y,
  );
  const gapAt = (node: number): number | undefined =>
    min([...mesh.neighbors(node)], (other) => (other < 0 ? undefined : distance(places[node], places[other])));
  return min(range(places.length), gapAt) ?? Infinity;
}

/** Whether a channel runs past other nodes of its row, as a torus's last one does. */
function passesNodes({ shape, tail, head }: ChannelGraph, channel: number): boolean {
  if (!('sides' in shape) || (shape.sides.length === 1 && 'wraps' in shape && shape.wraps)) return false;
  const there = coordinatesOf(head[channel], shape.sides);
  return coordinatesOf(tail[channel], shape.sides).some((here, d) => Math.abs(here - there[d]) > 1);
}

/** In node radii, for a cube drawn as a table: the further along its row or column a channel goes, the wider it swings. */
function tableBow(graph: ChannelGraph, channel: number): number {
  const [bit, low] = [lowestBit(graph.tail[channel] ^ graph.head[channel]), columnBits(cubeDimensions(graph))];
  const doublings = bit < low ? bit : bit - low;
  return doublings === 0 ? 0 : 1.5 + 0.8 * doublings;
}

/** Traffic keeps to the right, and parallel channels fan out. */
function curvesOf(graph: ChannelGraph, places: readonly Point[], radius: number, isTable: boolean): Curve[] {
  const { tail, head, nodes } = graph;
  const pairs = new Set(Array.from(tail, (from, channel) => from * nodes + head[channel]));
  const parallels = new Map<number, number>();
  return Array.from(tail, (node, channel) => {
    const [start, end] = [places[node], places[head[channel]]];
    const length = distance(start, end);
    const rank = parallels.get(node * nodes + head[channel]) ?? 0;
    parallels.set(node * nodes + head[channel], rank + 1);
    const lane = pairs.has(head[channel] * nodes + node) ? 0.3 * radius : 0;
    const bow =
      radius *
      (isTable
        ? tableBow(graph, channel)
        : passesNodes(graph, channel)
          ? Math.min((WRAP_BOW * length) / radius, 2.8)
          : 0);
    const heading = { ...start, dx: (end.x - start.x) / length, dy: (end.y - start.y) / length };
    const via = shifted(heading, length / 2, lane + bow + rank * Math.min(7, 0.6 * radius));
    const [from, to] = [0, length].map((ahead) => shifted(heading, ahead, lane));
    const trimmed = (point: Point): Point => between(point, via, Math.min(0.5, radius / distance(point, via)));
    return { from: trimmed(from), via, to: trimmed(to) };
  });
}

export function planMap(graph: ChannelGraph, box: Rect, given?: readonly Point[]): MapPlan {
  const isLattice = graph.shape.kind === 'grid' && graph.shape.sides.length > 1;
  const isTable = !given && isDrawnAsTable(graph);
  const columns = 1 << columnBits(cubeDimensions(graph));
  const places = fitted(given ?? usualPlaces(graph), box, isTable || isLattice ? MOST_STRETCH : 1);
  const radius = Math.max(1, Math.min(LARGEST_NODE, (given ? 0.24 : isTable ? 0.28 : 0.33) * nearestGap(places)));
  return {
    graph,
    places,
    radius,
    hasLabels: radius >= LEAST_LABELLED,
    curves: curvesOf(graph, places, radius, isTable),
    table: isTable ? { columns, across: places[1].x - places[0].x, down: places[columns].y - places[0].y } : undefined,
  };
}

/** The point at a share of the way along a channel. */
export function poseOn({ curves }: MapPlan, channel: number, share: number): Pose {
  const { from, via, to } = curves[channel];
  const [a, b] = [between(from, via, share), between(via, to, share)];
  const length = distance(a, b) || 1;
  return { ...between(a, b, share), dx: (b.x - a.x) / length, dy: (b.y - a.y) / length };
}

/** Where one of a crowd is drawn: as `poseOn`, but in a table on its track. */
export function placeOn(plan: MapPlan, channel: number, share: number): Point {
  const { places, graph, table } = plan;
  return table
    ? between(places[graph.tail[channel]], places[graph.head[channel]], share)
    : poseOn(plan, channel, share);
}

export function spelt({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** One SVG path for many channels, since thousands of elements would be slow. */
export function channelsPath({ curves }: MapPlan, channels: Iterable<number>): string {
  let path = '';
  for (const channel of channels) {
    const { from, via, to } = curves[channel];
    path += `M${spelt(from)}Q${spelt(via)} ${spelt(to)}`;
  }
  return path;
}

export function arrowsPath(plan: MapPlan, channels: Iterable<number>, size: number): string {
  return Array.from(channels, (channel) => {
    const tip = poseOn(plan, channel, 1);
    return `M${spelt(tip)}L${spelt(shifted(tip, -size, size / 2))}L${spelt(shifted(tip, -size, -size / 2))}z`;
  }).join('');
}

/** Points as zero-length strokes, which round caps turn into dots. */
export function dotsPath(points: readonly Point[]): string {
  return points.map((point) => `M${spelt(point)}h0`).join('');
}
