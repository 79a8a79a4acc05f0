// Where the blocks of a network's core stand, in any unit: as their names say, or as `noc` would place such a graph.
import { transpose } from 'd3';
import { graphTopology } from '../../../../parts/network/topologies/graph';
import { buildTopology } from '../../../../parts/network/topology';
import { hopsFrom, type Adjacency } from '../../../../parts/network/view/layouts/adjacency';
import { gridAt, type Grid } from '../../../../parts/network/view/layouts/find-grid';
import { graphLayout } from '../../../../parts/network/view/layouts/graph';
import { USUAL_ASPECT } from '../../../../parts/network/view/layouts/layout';
import type { Point } from '../../../../ui/kit/geometry';
import type { WaveformScene } from '../../model/frame';
import { isSender, type Bundles, type Network } from './networks';

export interface CorePlaces {
  readonly graph: Adjacency;
  readonly places: readonly Point[];
  /** Set if they stand in rows and columns. The places are then its cells, with the rows counted from the top. */
  readonly grid?: Grid;
}

/** The two numbers that vary among names such as `r_2_1`, `r21` or `row[1].col[2]`. Rows count down, and y up. */
function namedPlaces(names: readonly string[]): Point[] | undefined {
  const varies = (column: readonly string[]): boolean => column.some((digits) => digits !== column[0]);
  let columns = transpose<string>(names.map((name) => name.match(/\d+/g) ?? [])).filter(varies);
  if (columns.length === 1 && columns[0].every(({ length }) => length === 2))
    columns = transpose<string>(columns[0].map((digits) => digits.split(''))).filter(varies);
  if (columns.length !== 2) return undefined;
  const isRowFirst = /(row|y)[_[]?\d.*(col|x)[_[]?\d/i.test(names[0]);
  const [xs, ys] = isRowFirst ? columns.toReversed() : columns;
  const down = /row/i.test(names[0]) ? 1 : -1;
  return names.map((_, at) => ({ x: Number(xs[at]), y: down * Number(ys[at]) }));
}

function placesByLinks(
  scene: WaveformScene,
  { core, tails }: Network,
  graph: Adjacency,
  aspect?: number,
): readonly Point[] {
  const isFed = (at: number): boolean =>
    tails[at].length > 0
      ? tails[at].some((tail) => tail.isSender)
      : graph[at].length === 1 && isSender(scene, core[at]);
  // The layout goes by the order of the names that it is given. A pipeline should begin at its source.
  const isChain = graph.every(({ length }) => length <= 2);
  const hops = hopsFrom(graph, isChain ? [...core.keys()].filter(isFed) : []);
  const blueprint = graphTopology({
    names: core.map((_, at) => `${hops[at] + 1} ${at}`),
    links: graph.flatMap((others, from) => others.map((to) => ({ from, to, latency: 1 }))),
    terminals: tails.flatMap(({ length }, router) => (length > 0 ? { router, latency: 1 } : [])),
  });
  // Links are straight, and in a very wide drawing those that fan out would graze other blocks.
  const suited = isChain ? aspect : aspect && Math.min(aspect, USUAL_ASPECT);
  return graphLayout(buildTopology(blueprint, Infinity), suited).centres;
}

export function corePlaces(scene: WaveformScene, bundles: Bundles, network: Network, aspect?: number): CorePlaces {
  const { core } = network;
  const indexOf = new Map(core.map((block, at) => [block, at]));
  const graph = core.map((block) => [...bundles[block].keys()].flatMap((other) => indexOf.get(other) ?? []));
  const named = namedPlaces(core.map((block) => scene.blocks[block].name));
  const namedGrid = named && gridAt(named, graph);
  const places = namedGrid ? named : placesByLinks(scene, network, graph, aspect);
  const grid = namedGrid ?? gridAt(places, graph);
  return { graph, grid, places: grid?.cells.map(({ x, y }) => ({ x, y: grid.rows - 1 - y })) ?? places };
}
