// Everything about a machine that never changes, checked as a whole.
import type { Host, InputFiles } from '../../../engine/contract';
import { checkStateSize } from '../../../engine/limits';
import { InputError, quote } from '../../../lib/errors';
import { formatCount, maxOf } from '../../../lib/numbers';
import { idOf, mirrored, vertexWithId, type Graph } from '../graphs/graph';
import type { App } from './apps/app';
import { histogram } from './apps/histogram';
import { pagerank } from './apps/pagerank';
import { bfs, sssp, wcc } from './apps/searches';
import { sumsAt } from './apps/sequential';
import { spmv } from './apps/spmv';
import { graphOf } from './datasets';
import { gridOf, type Grid } from './grid';
import type { TilesParams } from './params';
import { place, type Placement } from './placement';
import { footprintOf, queuesOf, type Footprint, type QueuePlan } from './sizing';

const APPS: Readonly<Record<TilesParams['app'], App>> = { bfs, sssp, wcc, pagerank, spmv, histogram };
/** Of the simulator's own memory. */
const BYTES = { perTile: 800, perIndex: 24, perLine: 17 };

export interface Design extends QueuePlan {
  readonly params: TilesParams;
  readonly app: App;
  readonly graph: Graph;
  readonly root: number;
  readonly grid: Grid;
  readonly placement: Placement;
  readonly footprint: Footprint;
  /** For each tile, the edges that point into its vertices. */
  readonly edgesInto: Int32Array;
  /** The most of those. */
  readonly hubEdges: number;
  readonly hasBarriers: boolean;
  readonly writesBack: boolean;
  readonly mergesAtBarrier: boolean;
  readonly notes: readonly string[];
}

function rootOf(graph: Graph, app: App, id: string): number {
  if (app.start !== 'root') return 0;
  if (id === '') {
    const degrees = sumsAt(graph.vertices, graph.from);
    return degrees.indexOf(maxOf(degrees));
  }
  const root = vertexWithId(graph, id);
  if (root >= 0) return root;
  const [lowest, highest] = [0, graph.vertices - 1].map((vertex) => quote(idOf(graph, vertex)));
  throw new InputError(
    `root ${quote(id)} is not a vertex of ${graph.name}, whose ids lie between ${lowest} and ${highest}.`,
    'root',
  );
}

function asStored(graph: Graph, { edges }: App): Graph {
  if (edges === 'backward') return { ...graph, from: graph.to, to: graph.from };
  return edges === 'both' && !graph.symmetric ? mirrored({ ...graph, weights: undefined }) : graph;
}

function edgesIntoTiles({ neighbour, owner }: Placement, tiles: number): Int32Array {
  const inEdges = new Int32Array(tiles);
  for (let edge = 0; edge < neighbour.length; edge++) inEdges[owner[neighbour[edge]]]++;
  return inEdges;
}

export async function designOf(params: TilesParams, inputs: InputFiles, host: Host): Promise<Design> {
  const app = APPS[params.app];
  const grid = gridOf(params);
  const { proxyRegion } = params;
  if (proxyRegion > 0 && (grid.width % proxyRegion !== 0 || grid.height % proxyRegion !== 0))
    throw new InputError(
      `proxyRegion must divide both sides of the ${grid.width}x${grid.height} grid, and ${proxyRegion} does not.`,
      'proxyRegion',
    );
  if (params.linkBits % 32 !== 0)
    throw new InputError(`linkBits must be a multiple of 32, not ${params.linkBits}.`, 'linkBits');

  const given = await graphOf(params, inputs, host);
  const graph = params.undirected && !given.symmetric ? mirrored(given) : given;
  if (app === sssp && graph.negativeLine !== undefined)
    throw new InputError(
      `${graph.name}, line ${graph.negativeLine}: a weight is negative, which shortest paths (sssp) cannot take.`,
      'app',
    );
  if (app.weighted && graph.weightDoubt) throw new InputError(graph.weightDoubt, 'graph');
  const root = rootOf(graph, app, params.root);
  host.progress?.(`Placing ${formatCount(graph.from.length)} edges on the tiles`, 0);
  const placement = place(asStored(graph, app), app.weighted, grid, params);
  const queues = queuesOf(params);
  const footprint = footprintOf(params, app, placement, queues.queueBytes);
  const stateBytes =
    grid.tiles * (BYTES.perTile + footprint.lines * BYTES.perLine) + placement.indexes * BYTES.perIndex;
  checkStateSize(stateBytes, 'Use larger proxy regions or a smaller proxyCacheLines.', 'proxyRegion');
  host.progress?.('Ready', 1);

  const mergesAtBarrier = proxyRegion > 0 && params.merging === 'synchronous';
  const writesBack = params.writePolicy === 'auto' ? app.reduction === 'add' : params.writePolicy === 'write-back';
  const edgesInto = edgesIntoTiles(placement, grid.tiles);
  const hasIdleWeights = params.dataset === 'file' && inputs.graph && graph.weights && !app.weighted;
  return {
    ...queues,
    params,
    app,
    graph,
    root,
    grid,
    placement,
    footprint,
    edgesInto,
    hubEdges: maxOf(edgesInto),
    hasBarriers: params.barrier || app === pagerank || mergesAtBarrier,
    writesBack: writesBack || mergesAtBarrier,
    mergesAtBarrier,
    notes: [
      ...(graph.notes ?? []),
      ...(hasIdleWeights ? [`${graph.name}: ${params.app} does not use the weights.`] : []),
    ],
  };
}
