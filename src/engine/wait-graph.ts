import { groupBy, shortestCycle, strongComponents, type Digraph } from '../lib/digraph';

/** Everything that can never move again, sorted by its part in the jam. */
export interface Knot {
  /** A shortest cycle of waits among `members`: each waits for the next. Empty if there are no members. */
  readonly cycle: readonly number[];
  /** Those that wait for each other, and for nothing outside their group. */
  readonly members: readonly number[];
  /** Those that cannot move though they wait for nobody, such as a packet with no route. */
  readonly stranded: readonly number[];
  /** Those merely stuck behind the others. */
  readonly behind: readonly number[];
}

const ABSENT = 0;
const WAITS_FOR_ANY = 1;
const WAITS_FOR_ALL = 2;
const MOVES = 3;

/**
 * Who waits for whom, at one instant. A node is anything that holds what others need. A node never declared is taken
 * to move. What can move is the least set closed under the waits, so a cycle with a way out is not a knot.
 */
export class WaitGraph {
  private kinds = new Uint8Array(0);
  private readonly waiters: number[] = [];
  private readonly awaited: number[] = [];

  /** Numbers `count` new nodes and returns the first, so that several parts can share one graph. */
  reserve(count: number): number {
    const first = this.kinds.length;
    const kinds = new Uint8Array(first + count);
    kinds.set(this.kinds);
    this.kinds = kinds;
    return first;
  }

  /** It will move whatever the others do. This outweighs any waits declared for it. */
  moves(node: number): void {
    this.kinds[node] = MOVES;
  }

  /** It is there, and moves only if a wait declared for it ends. */
  blocked(node: number): void {
    if (this.kinds[node] === ABSENT) this.kinds[node] = WAITS_FOR_ANY;
  }

  /** It may move if `other` does: one of its alternatives. */
  waitsForAny(node: number, other: number): void {
    if (this.kinds[node] === MOVES) return;
    this.blocked(node);
    this.waiters.push(node);
    this.awaited.push(other);
  }

  /** It may move only if all of `others` do. For a mix of all and any, put a spare node between. */
  waitsForAll(node: number, others: readonly number[]): void {
    if (others.length === 0) this.moves(node);
    for (const other of others) this.waitsForAny(node, other);
    if (this.kinds[node] !== MOVES) this.kinds[node] = WAITS_FOR_ALL;
  }

  /** The knot that holds here and in each of the `later` graphs of the same nodes: what none of them lets move. */
  findLastingKnot(later: readonly WaitGraph[]): Knot | undefined {
    const graphs = [this, ...later];
    for (;;) {
      const stuck = graphs.map((graph) => new Set(graph.stuckNodes()));
      const freed = stuck.flatMap((nodes) => [...nodes].filter((node) => stuck.some((other) => !other.has(node))));
      if (freed.length === 0) return this.findKnot();
      for (const graph of graphs) for (const node of freed) graph.moves(node);
    }
  }

  findKnot(): Knot | undefined {
    const stuck = this.stuckNodes();
    if (stuck.length === 0) return undefined;
    const waits = this.waitsAmong(stuck);
    const group = strongComponents(waits);
    const leadsOut = new Uint8Array(stuck.length);
    const waitsAtAll = new Uint8Array(stuck.length);
    stuck.forEach((_, node) => {
      for (const other of waits.targets.subarray(waits.first[node], waits.first[node + 1])) {
        waitsAtAll[node] = 1;
        if (group[other] !== group[node]) leadsOut[group[node]] = 1;
      }
    });
    const isMember = (node: number): boolean => waitsAtAll[node] === 1 && leadsOut[group[node]] === 0;
    return {
      cycle: (shortestCycle(waits, isMember) ?? []).map((node) => stuck[node]),
      members: stuck.filter((_, node) => isMember(node)),
      stranded: stuck.filter((_, node) => waitsAtAll[node] === 0),
      behind: stuck.filter((_, node) => leadsOut[group[node]] === 1),
    };
  }

  private stuckNodes(): number[] {
    const { kinds, waiters } = this;
    const needs = new Int32Array(kinds.length);
    for (const node of waiters) needs[node]++;
    const freed: number[] = [];
    kinds.forEach((kind, node) => {
      if (kind === WAITS_FOR_ANY) needs[node] = 1;
      else if (kind !== WAITS_FOR_ALL) {
        needs[node] = 0;
        freed.push(node);
      }
    });
    const { first, targets } = groupBy(kinds.length, this.awaited, waiters);
    for (const node of freed) {
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        if (--needs[targets[edge]] === 0) freed.push(targets[edge]);
      }
    }
    return freed.length === kinds.length ? [] : [...kinds.keys()].filter((node) => needs[node] > 0);
  }

  private waitsAmong(stuck: readonly number[]): Digraph {
    const rank = new Int32Array(this.kinds.length).fill(-1);
    stuck.forEach((node, i) => (rank[node] = i));
    const edges = [...this.waiters.keys()].filter((i) => rank[this.waiters[i]] >= 0 && rank[this.awaited[i]] >= 0);
    return groupBy(
      stuck.length,
      edges.map((i) => rank[this.waiters[i]]),
      edges.map((i) => rank[this.awaited[i]]),
    );
  }
}
