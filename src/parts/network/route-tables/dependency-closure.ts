// A dependency graph that grows edge by edge and never closes a cycle. It keeps its transitive closure as rows of bits.
import { bitsIn } from '../../../lib/bits';
import type { Digraph } from '../../../lib/digraph';
import { EdgeList } from '../../../lib/edge-list';

export interface DependencyClosure {
  readonly words: number;
  /** Row a has bit b if a chain of dependencies leads from lane a to lane b. */
  readonly chains: Int32Array;
  /** Row a has bit b if lane a depends on lane b directly. */
  readonly edges: Int32Array;
  count: number;
}

export function createClosure(lanes: number): DependencyClosure {
  const words = (lanes + 31) >> 5;
  return { words, chains: new Int32Array(lanes * words), edges: new Int32Array(lanes * words), count: 0 };
}

export function leadsTo({ words, chains }: DependencyClosure, from: number, to: number): boolean {
  return (chains[from * words + (to >> 5)] & (1 << to)) !== 0;
}

export function dependsOn({ words, edges }: DependencyClosure, from: number, to: number): boolean {
  return (edges[from * words + (to >> 5)] & (1 << to)) !== 0;
}

/** The caller has checked that `to` does not lead to `from`. */
export function addDependency(graph: DependencyClosure, from: number, to: number): void {
  if (dependsOn(graph, from, to)) return;
  const { words, chains, edges } = graph;
  edges[from * words + (to >> 5)] |= 1 << to;
  graph.count++;
  if (leadsTo(graph, from, to)) return;
  for (let lane = 0; lane * words < chains.length; lane++) {
    if ((lane !== from && !leadsTo(graph, lane, from)) || leadsTo(graph, lane, to)) continue;
    for (let word = 0; word < words; word++) chains[lane * words + word] |= chains[to * words + word];
    chains[lane * words + (to >> 5)] |= 1 << to;
  }
}

/** The direct dependencies so far. */
export function dependencyGraphOf({ words, edges }: DependencyClosure): Digraph {
  const list = new EdgeList();
  edges.forEach((word, at) => {
    for (const bit of bitsIn(word)) list.add(Math.floor(at / words), 32 * (at % words) + bit);
  });
  return list.toGraph(edges.length / words);
}
