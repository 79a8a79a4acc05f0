// The graph as compressed sparse rows, cut into one chunk of each array for every tile.
import { range } from '../../../lib/numbers';
import type { Graph } from '../graphs/graph';
import type { Grid } from './grid';
import type { TilesParams } from './params';

/** An `index` is a vertex's place in the vertex arrays: its chunk times `perChunk`, plus its place in the chunk. */
export interface Placement {
  readonly perChunk: number;
  /** The length of the vertex arrays. Chunks round up, so some indexes hold no vertex. */
  readonly indexes: number;
  /** Chunks snake to and fro on a mesh, so that neighbours stay close. The table is its own inverse. */
  readonly tileOfChunk: Int32Array;
  /** The tile that holds each index. */
  readonly owner: Int32Array;
  readonly indexOf: Int32Array;
  /** -1 where an index holds no vertex. */
  readonly vertexAt: Int32Array;
  /** Where each index's edges begin, and at the end their number. */
  readonly firstEdge: Int32Array;
  /** The index at each edge's far end. */
  readonly neighbour: Int32Array;
  /** Empty if the application reads no weights. */
  readonly weight: Float64Array;
  /** Where each chunk's edges begin, and at the end their number. */
  readonly firstEdgeOfChunk: Int32Array;
  /** 0 if edges stay with their vertex. */
  readonly edgesPerChunk: number;
}

export function place(graph: Graph, weighted: boolean, grid: Grid, params: TilesParams): Placement {
  const { vertices, from, to, weights } = graph;
  const { tiles, width } = grid;
  const perChunk = Math.ceil(vertices / tiles);
  const indexes = perChunk * tiles;
  const tileOfChunk = new Int32Array(tiles).map((_, chunk) => {
    const isBackward = !grid.wraps && Math.floor(chunk / width) % 2 === 1;
    return isBackward ? chunk + width - 1 - 2 * (chunk % width) : chunk;
  });
  const owner = new Int32Array(indexes).map((_, index) => tileOfChunk[Math.floor(index / perChunk)]);
  const indexOf = new Int32Array(vertices).map((_, vertex) =>
    params.placement === 'chunked' ? vertex : (vertex % tiles) * perChunk + Math.floor(vertex / tiles),
  );
  const vertexAt = new Int32Array(indexes).fill(-1);
  indexOf.forEach((index, vertex) => (vertexAt[index] = vertex));

  const firstEdge = new Int32Array(indexes + 1);
  for (let edge = 0; edge < from.length; edge++) firstEdge[indexOf[from[edge]] + 1]++;
  for (let index = 0; index < indexes; index++) firstEdge[index + 1] += firstEdge[index];
  const neighbour = new Int32Array(from.length);
  const weight = new Float64Array(weighted ? from.length : 0);
  const nextEdge = firstEdge.slice();
  for (let edge = 0; edge < from.length; edge++) {
    const at = nextEdge[indexOf[from[edge]]]++;
    neighbour[at] = indexOf[to[edge]];
    if (weighted) weight[at] = weights ? weights[edge] : 1;
  }

  const edgesPerChunk = params.edgePlacement === 'chunked' ? Math.max(1, Math.ceil(from.length / tiles)) : 0;
  const firstEdgeOfChunk = new Int32Array(tiles + 1).map((_, chunk) =>
    edgesPerChunk > 0 ? Math.min(from.length, chunk * edgesPerChunk) : firstEdge[chunk * perChunk],
  );
  return {
    perChunk,
    indexes,
    tileOfChunk,
    owner,
    indexOf,
    vertexAt,
    firstEdge,
    neighbour,
    weight,
    firstEdgeOfChunk,
    edgesPerChunk,
  };
}

/** The indexes at which a tile holds a vertex. */
export function indexesOn({ perChunk, tileOfChunk, vertexAt }: Placement, tile: number): number[] {
  return range(perChunk, tileOfChunk[tile] * perChunk).filter((index) => vertexAt[index] >= 0);
}
