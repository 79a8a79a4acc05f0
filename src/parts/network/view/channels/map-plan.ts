// Where a topology's nodes and channels are drawn within a box.
import { range, sum } from 'd3';
import { bitsIn, lowestBit } from '../../../../lib/bits';
import type { Rect } from '../../../../ui/kit/diagram';
import { between, distance, shifted, type Point, type Pose } from '../../../../ui/kit/geometry';
import { coordinatesOf, type Topology } from '../../topology';
import { channelsOf, type Channels } from '../../topology-indexes';
import { circle, lattice } from '../layouts/arrangements';
import { familyArrangement } from '../layouts/families';
import { fitted, nearestGap } from '../layouts/fitting';

const LARGEST_NODE = 15;
const LEAST_LABELLED = 8;
/** How far a lattice may be stretched to fill its box. */
const MOST_STRETCH = 1.5;
const WRAP_BOW = 0.2;

export interface Curve {
  readonly from: Point;
  readonly via: Point;
  readonly to: Point;
}

/** Round nodes, and a curve for each channel or link. */
export interface NodePlan {
  readonly places: readonly Point[];
  readonly radius: number;
  readonly curves: readonly Curve[];
}

export interface MapPlan extends NodePlan {
  readonly topology: Topology;
  readonly channels: Channels;
  readonly hasLabels: boolean;
  /** A large binary cube stands in rows and columns, each of them a smaller cube. Their channels share one track. */
  readonly table: { readonly columns: number; readonly across: number; readonly down: number } | undefined;
}

/** Of a binary cube, and 0 for any other network. */
function cubeDimensions({ shape }: Topology): number {
  return shape.kind === 'grid' && shape.sides.every((side) => side === 2) ? shape.sides.length : 0;
}

export function isDrawnAsTable(topology: Topology): boolean {
  return cubeDimensions(topology) > 4;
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

function usualPlaces(topology: Topology): readonly Point[] {
  const { shape, routers: nodes } = topology;
  if (cubeDimensions(topology) >= 4) return cubePlaces(cubeDimensions(topology));
  if (shape.kind === 'family') return familyArrangement(shape, nodes).places;
  const isLattice = shape.kind === 'grid' && (shape.sides.length > 1 || !shape.wraps);
  return isLattice ? lattice(shape.sides).places : circle(nodes).places;
}

/** Whether a channel runs past other nodes of its row, as a torus's last one does. */
function passesNodes({ shape }: Topology, tail: number, head: number): boolean {
  if (!('sides' in shape) || (shape.sides.length === 1 && 'wraps' in shape && shape.wraps)) return false;
  const there = coordinatesOf(head, shape.sides);
  return coordinatesOf(tail, shape.sides).some((here, d) => Math.abs(here - there[d]) > 1);
}

/** In node radii, for a cube drawn as a table: the further along its row or column a channel goes, the wider it swings. */
function tableBow(topology: Topology, tail: number, head: number): number {
  const [bit, low] = [lowestBit(tail ^ head), columnBits(cubeDimensions(topology))];
  const doublings = bit < low ? bit : bit - low;
  return doublings === 0 ? 0 : 1.5 + 0.8 * doublings;
}

/** Traffic keeps to the right, and parallel channels fan out. */
function curvesOf(topology: Topology, places: readonly Point[], radius: number, isTable: boolean): Curve[] {
  const [{ routers: nodes }, { tail, head }] = [topology, channelsOf(topology)];
  const pairs = new Set(Array.from(tail, (from, channel) => from * nodes + head[channel]));
  const parallels = new Map<number, number>();
  return Array.from(tail, (node, channel) => {
    const [start, end] = [places[node], places[head[channel]]];
    const length = distance(start, end);
    const rank = parallels.get(node * nodes + head[channel]) ?? 0;
    parallels.set(node * nodes + head[channel], rank + 1);
    const lane = pairs.has(head[channel] * nodes + node) ? 0.3 * radius : 0;
    const wrapBow = passesNodes(topology, node, head[channel]) ? Math.min((WRAP_BOW * length) / radius, 2.8) : 0;
    const bow = radius * (isTable ? tableBow(topology, node, head[channel]) : wrapBow);
    const heading = { ...start, dx: (end.x - start.x) / length, dy: (end.y - start.y) / length };
    const via = shifted(heading, length / 2, lane + bow + rank * Math.min(7, 0.6 * radius));
    const [from, to] = [0, length].map((ahead) => shifted(heading, ahead, lane));
    const trimmed = (point: Point): Point => between(point, via, Math.min(0.5, radius / distance(point, via)));
    return { from: trimmed(from), via, to: trimmed(to) };
  });
}

export function planMap(topology: Topology, box: Rect, given?: readonly Point[]): MapPlan {
  const isLattice = topology.shape.kind === 'grid' && topology.shape.sides.length > 1;
  const isTable = !given && isDrawnAsTable(topology);
  const columns = 1 << columnBits(cubeDimensions(topology));
  const places = fitted(
    given ?? usualPlaces(topology),
    box,
    LARGEST_NODE + 11,
    isTable || isLattice ? MOST_STRETCH : 1,
  );
  const radius = Math.max(1, Math.min(LARGEST_NODE, (given ? 0.24 : isTable ? 0.28 : 0.33) * nearestGap(places)));
  return {
    topology,
    channels: channelsOf(topology),
    places,
    radius,
    hasLabels: radius >= LEAST_LABELLED,
    curves: curvesOf(topology, places, radius, isTable),
    table: isTable ? { columns, across: places[1].x - places[0].x, down: places[columns].y - places[0].y } : undefined,
  };
}

/** The point at a share of the way along a channel. */
export function poseOn({ curves }: NodePlan, channel: number, share: number): Pose {
  const { from, via, to } = curves[channel];
  const [a, b] = [between(from, via, share), between(via, to, share)];
  const length = distance(a, b) || 1;
  return { ...between(a, b, share), dx: (b.x - a.x) / length, dy: (b.y - a.y) / length };
}

/** Where one of a crowd is drawn: as `poseOn`, but in a table on its track. */
export function placeOn(plan: MapPlan, channel: number, share: number): Point {
  const { places, channels, table } = plan;
  return table
    ? between(places[channels.tail[channel]], places[channels.head[channel]], share)
    : poseOn(plan, channel, share);
}

export function pathPoint({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** One SVG path for many channels, since thousands of elements would be slow. */
export function channelsPath({ curves }: MapPlan, channels: Iterable<number>): string {
  let path = '';
  for (const channel of channels) {
    const { from, via, to } = curves[channel];
    path += `M${pathPoint(from)}Q${pathPoint(via)} ${pathPoint(to)}`;
  }
  return path;
}

export function arrowsPath(plan: MapPlan, channels: Iterable<number>, size: number): string {
  return Array.from(channels, (channel) => {
    const tip = poseOn(plan, channel, 1);
    return `M${pathPoint(tip)}L${pathPoint(shifted(tip, -size, size / 2))}L${pathPoint(shifted(tip, -size, -size / 2))}z`;
  }).join('');
}

/** Points as zero-length strokes, which round caps turn into dots. */
export function dotsPath(points: readonly Point[]): string {
  return points.map((point) => `M${pathPoint(point)}h0`).join('');
}
