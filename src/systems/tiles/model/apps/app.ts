// The programming model: what an application is, and what its tasks may do.
import type { Graph } from '../../graphs/graph';

/** A tile's arrays, as a task sees them. A task touches only the elements that its own tile holds. */
export interface Scratchpad {
  /** What T3 reduces into: a distance, a label, a residual or a sum. */
  readonly value: Float64Array;
  /** PageRank's second array. */
  readonly rank: Float64Array;
  readonly firstEdge: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
  readonly tolerance: number;
}

/** What the processing unit offers to the running task. Sending and the frontier charge their own cycles. */
export interface Instructions {
  readonly spend: (cycles: number) => void;
  /** Invokes T2 for all of a vertex's edges. If the channel queue fills, T1 resumes later. */
  readonly sendEdges: (vertex: number, value: number) => void;
  /** Invokes T3 at the vertex's owner, or T3′ at its proxy. */
  readonly sendUpdate: (vertex: number, value: number) => void;
  readonly addToFrontier: (vertex: number) => void;
  /** A miss gives the identity of the reduction. */
  readonly readProxy: (vertex: number) => number;
  readonly writeProxy: (vertex: number, value: number) => void;
}

export interface Tasks {
  readonly t1: (element: number) => void;
  readonly t2: (begin: number, end: number, value: number) => void;
  readonly t3: (vertex: number, value: number) => void;
  readonly t3Proxy: (vertex: number, value: number) => void;
}

export interface App {
  /** What the answer is called, in the plural. */
  readonly answer: string;
  readonly reduction: 'min' | 'add';
  /** Where T1 first runs. `rows` and `edges` are streamed once, with no frontier. */
  readonly start: 'root' | 'every-vertex' | 'rows' | 'edges';
  /** Which way the tiles store the edges. */
  readonly edges: 'forward' | 'backward' | 'both';
  readonly weighted: boolean;
  /** Cycles that T1 spends once, however many elements it takes. */
  readonly t1Cycles: number;
  /** For the view: the lines of T1, T2, T3 and T3′. An indented line runs only if the update is not filtered. */
  readonly listing: readonly (readonly string[])[];
  initial(vertex: number, root: number): number;
  tasks(scratchpad: Scratchpad, instructions: Instructions): Tasks;
  /** The answer by a plain sequential algorithm, for each vertex. */
  expected(graph: Graph, root: number): Float64Array;
}

export function hasFrontier({ start }: App): boolean {
  return start === 'root' || start === 'every-vertex';
}
