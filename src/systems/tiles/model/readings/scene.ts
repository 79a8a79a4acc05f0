// What the view is told once: all that a run does not change.
import { formatCount, range } from '../../../../lib/numbers';
import { idOf } from '../../graphs/graph';
import { hasFrontier } from '../apps/app';
import { FLIGHTS_SOURCE } from '../datasets';
import type { Design } from '../design';
import { PROXY } from '../tasks';

export const MOST_DRAWN_VERTICES = 40;
const MOST_DRAWN_PAIRS = 100;
/** A hub's tile has so many times the mean of the edges in. */
const HUB_FACTOR = 4;

export interface SmallGraph {
  readonly ids: readonly string[];
  readonly owners: readonly number[];
  readonly edges: readonly (readonly [from: number, to: number, weight: string])[];
}

export interface TilesScene {
  readonly width: number;
  readonly height: number;
  readonly wraps: boolean;
  readonly ruche: number;
  readonly region: number;
  readonly chipSize: number;
  readonly sharedChannel: boolean;
  readonly capacity: Int32Array;
  readonly invokes: Int32Array;
  /** The lines of each task. One that this machine lacks has none. */
  readonly listing: readonly (readonly string[])[];
  readonly cache: string;
  readonly credit: string;
  /** Present for a graph that is small enough to draw. */
  readonly graph?: SmallGraph;
  /** The tile that most edges point into, if they are far more than its share. */
  readonly hub?: number;
}

function hubOf({ edgesInto, hubEdges, placement }: Design): number | undefined {
  const owners = edgesInto.filter((edges) => edges > 0).length;
  return hubEdges * owners > HUB_FACTOR * placement.neighbour.length ? edgesInto.indexOf(hubEdges) : undefined;
}

function smallGraphOf({ graph, app, placement: { indexOf, owner } }: Design): SmallGraph | undefined {
  const { vertices, from, to, weights, symmetric } = graph;
  if (vertices > MOST_DRAWN_VERTICES || from.length > MOST_DRAWN_PAIRS * (symmetric ? 2 : 1)) return undefined;
  return {
    ids: range(vertices).map((vertex) => idOf(graph, vertex)),
    owners: Array.from(indexOf, (index) => owner[index]),
    edges: Array.from(from, (source, edge) => [source, to[edge], app.weighted ? String(weights?.[edge] ?? '') : '']),
  };
}

export function sceneOf(design: Design): TilesScene {
  const { params, grid, app, footprint, capacity, invokes } = design;
  const proxied = (line: string): string => (footprint.lines > 0 ? line.replace('T3(', 'T3′(') : line);
  return {
    width: grid.width,
    height: grid.height,
    wraps: grid.wraps,
    ruche: grid.ruche,
    region: params.proxyRegion,
    chipSize: params.chipSize,
    sharedChannel: params.sharedChannel,
    capacity,
    invokes,
    listing: [
      ...app.listing.map((lines, task) => (task === PROXY && footprint.lines === 0 ? [] : lines.map(proxied))),
      hasFrontier(app) ? ['for v in frontier: T1(v)'] : [],
    ],
    cache:
      footprint.lines > 0
        ? `${formatCount(footprint.lines)} lines, ${design.writesBack ? 'write-back' : 'write-through'}`
        : '',
    credit: params.dataset === 'flights' ? `Data: ${FLIGHTS_SOURCE}` : '',
    hub: hubOf(design),
    graph: smallGraphOf(design),
  };
}
