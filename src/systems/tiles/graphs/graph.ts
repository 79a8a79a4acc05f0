// A directed graph as a list of edges. Vertices are numbered from 0, in ascending order of their ids.
import { formatCount, parseDecimal } from '../../../lib/numbers';
import type { Rows } from '../../../lib/tables/rows';

export const MOST_VERTICES = 2 ** 24;
export const MOST_EDGES = 2 ** 26;

/** The vertices' own ids, ascending: a run of whole numbers from `first`, any whole numbers, or names. */
export type VertexIds = { readonly first: number } | Float64Array | readonly string[];

export interface Graph {
  readonly name: string;
  readonly vertices: number;
  readonly ids: VertexIds;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Absent if every edge weighs 1. */
  readonly weights?: Float64Array;
  /** Whether the graph is undirected, and each edge stands here in both directions. */
  readonly symmetric: boolean;
  /** The line of the first negative weight. */
  readonly negativeLine?: number;
  /** Why an application that needs weights must refuse the file: it may hold some that were not read. */
  readonly weightDoubt?: string;
  /** What was passed over or taken for granted in reading. */
  readonly notes?: readonly string[];
}

export function idOf({ ids }: Graph, vertex: number): string {
  return String('first' in ids ? ids.first + vertex : ids[vertex]);
}

/** -1 if there is no such vertex. */
export function vertexWithId({ ids, vertices }: Graph, id: string): number {
  if (ids instanceof Float64Array) return ids.indexOf(parseDecimal(id));
  if (!('first' in ids)) return ids.indexOf(id);
  const vertex = parseDecimal(id) - ids.first;
  return Number.isInteger(vertex) && vertex >= 0 && vertex < vertices ? vertex : -1;
}

/** Adds the reverse of every edge but self loops, with its weight times `sign`. */
export function mirrored(graph: Graph, sign = 1): Graph {
  const given = graph.from.length;
  const total = given + graph.from.reduce((count, source, edge) => count + Number(source !== graph.to[edge]), 0);
  const [from, to] = [new Int32Array(total), new Int32Array(total)];
  const weights = graph.weights && new Float64Array(total);
  from.set(graph.from);
  to.set(graph.to);
  weights?.set(graph.weights ?? []);
  for (let edge = 0, reverse = given; edge < given; edge++) {
    if (from[edge] === to[edge]) continue;
    from[reverse] = to[edge];
    to[reverse] = from[edge];
    if (weights) weights[reverse] = sign * weights[edge];
    reverse++;
  }
  return { ...graph, from, to, weights, symmetric: true };
}

export function hasEveryReverse({ vertices, from, to }: Graph): boolean {
  // One edge settles it for most graphs, with nothing sorted.
  const first = from.findIndex((source, edge) => source !== to[edge]);
  if (first >= 0 && !from.some((source, edge) => source === to[first] && to[edge] === from[first])) return false;
  const sorted = (major: Int32Array, minor: Int32Array): Float64Array =>
    new Float64Array(major).map((vertex, edge) => vertex * vertices + minor[edge]).sort();
  const backward = sorted(to, from);
  return sorted(from, to).every((pair, i) => pair === backward[i]);
}

/** Some files list an undirected edge once, and others from both ends. */
export function undirected(graph: Graph): Graph {
  return hasEveryReverse(graph) ? { ...graph, symmetric: true } : mirrored(graph);
}

/** `rows` stands at the line that declares them. */
export function checkDeclaredSize(rows: Rows, vertices: number, edges: number): void {
  const check = (count: number, what: string, limit: number): void => {
    if (count > limit)
      throw rows.error(`it promises ${formatCount(count)} ${what}; the limit is ${formatCount(limit)}.`);
  };
  check(vertices, 'vertices', MOST_VERTICES);
  check(edges, 'edges', MOST_EDGES);
}

/** Edges as they are read. It grows with the file, never with what a header promises. */
export class EdgeBuffer {
  count = 0;
  from: Float64Array = new Float64Array(1024);
  to: Float64Array = new Float64Array(1024);
  weights: Float64Array = new Float64Array(1024);
  negativeLine: number | undefined;

  constructor(private readonly rows: Rows) {}

  /** An edge of the present row. */
  add(from: number, to: number, weight: number): void {
    if (this.count === this.from.length) this.grow();
    if (weight < 0) this.negativeLine ??= this.rows.line;
    this.from[this.count] = from;
    this.to[this.count] = to;
    this.weights[this.count++] = weight;
  }

  /** The directed graph. `vertexOf` turns what was added into vertex numbers. */
  graph(vertices: number, ids: VertexIds, weighted: boolean, vertexOf: (id: number) => number): Graph {
    const [from, to] = [new Int32Array(this.count), new Int32Array(this.count)];
    for (let edge = 0; edge < this.count; edge++) {
      from[edge] = vertexOf(this.from[edge]);
      to[edge] = vertexOf(this.to[edge]);
    }
    const weights = weighted ? this.weights.slice(0, this.count) : undefined;
    const { name } = this.rows.file;
    return { name, vertices, ids, from, to, weights, symmetric: false, negativeLine: this.negativeLine };
  }

  /** For the formats that number their vertices from 1. */
  graphFromOne(vertices: number, weighted: boolean): Graph {
    return this.graph(vertices, { first: 1 }, weighted, (id) => id - 1);
  }

  private grow(): void {
    if (this.count >= MOST_EDGES) throw this.rows.error(`the limit is ${formatCount(MOST_EDGES)} edges.`);
    for (const column of ['from', 'to', 'weights'] as const) {
      const longer = new Float64Array(2 * this.count);
      longer.set(this[column]);
      this[column] = longer;
    }
  }
}
