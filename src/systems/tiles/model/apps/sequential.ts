// Textbook algorithms on the edge list, which share nothing with the tiles. Every finished run is held against them.
import TinyQueue from 'tinyqueue';
import { breadthFirst, groupBy, targetsOf } from '../../../../lib/digraph';
import type { Graph } from '../../graphs/graph';

export const DAMPING = 0.85;
/** Enough for the error of power iteration to fall below 1e-12. */
const RANK_ITERATIONS = 175;

export function levelsFrom({ vertices, from, to }: Graph, root: number): Float64Array {
  const { hops } = breadthFirst(groupBy(vertices, from, to), root);
  return new Float64Array(hops).map((level) => (level < 0 ? Infinity : level));
}

/** Dijkstra's algorithm. */
export function distancesFrom(graph: Graph, root: number): Float64Array {
  const edges = graph.from.map((_, edge) => edge);
  const outEdges = groupBy(graph.vertices, graph.from, edges);
  const distance = new Float64Array(graph.vertices).fill(Infinity);
  distance[root] = 0;
  const open = new TinyQueue([{ vertex: root, at: 0 }], (a, b) => a.at - b.at);
  for (let nearest = open.pop(); nearest; nearest = open.pop()) {
    if (nearest.at > distance[nearest.vertex]) continue;
    for (const edge of targetsOf(outEdges, nearest.vertex)) {
      const [vertex, at] = [graph.to[edge], nearest.at + (graph.weights?.[edge] ?? 1)];
      if (at >= distance[vertex]) continue;
      distance[vertex] = at;
      open.push({ vertex, at });
    }
  }
  return distance;
}

/** Union-find. */
export function lowestConnected({ vertices, from, to }: Graph): Float64Array {
  const parent = new Int32Array(vertices).map((_, vertex) => vertex);
  const find = (start: number): number => {
    let vertex = start;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  from.forEach((source, edge) => {
    const [a, b] = [find(source), find(to[edge])];
    parent[Math.max(a, b)] = Math.min(a, b);
  });
  return Float64Array.from(parent, find);
}

export function sumsAt(vertices: number, ends: Int32Array, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(vertices);
  for (let edge = 0; edge < ends.length; edge++) sums[ends[edge]] += weights ? weights[edge] : 1;
  return sums;
}

/** Power iteration. Rank leaks away at vertices with no out-edges; dividing by the total makes up for that. */
export function ranksOf({ vertices, from, to }: Graph): Float64Array {
  const degree = sumsAt(vertices, from);
  let rank = new Float64Array(vertices).fill(1);
  for (let iteration = 0; iteration < RANK_ITERATIONS; iteration++) {
    const share = rank.map((value, vertex) => (DAMPING * value) / degree[vertex]);
    rank = new Float64Array(vertices).fill(1 - DAMPING);
    for (let edge = 0; edge < from.length; edge++) rank[to[edge]] += share[from[edge]];
  }
  return rank;
}
