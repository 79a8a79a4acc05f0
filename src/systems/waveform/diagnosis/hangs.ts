// Finds the cycles and the stopped blocks among the waits, with the engine's wait graph.
import { WaitGraph, type Knot } from '../../../engine/wait-graph';
import { breadthFirst, groupBy, shortestPath, strongComponents, type Digraph } from '../../../lib/digraph';
import { groupsOf } from '../../../lib/records';
import type { Doubt, Hang, Wait } from './diagnosis';
import type { Patience } from './patience';

/** A stall that is too short to call is worth a word from this share of the patience on. */
const WORTH_A_DOUBT = 0.5;

export interface Judgement {
  readonly hangs: readonly Omit<Hang, 'packets' | 'packetsBehind'>[];
  readonly doubts: readonly Doubt[];
}

/** A cycle with all that share its knot, or one stopped block. */
interface Cause extends Pick<Hang, 'verdict' | 'since' | 'cycles' | 'patience'> {
  readonly core: readonly number[];
}

function graphOf(waits: readonly Wait[], isReversed: boolean): Digraph {
  const waiters = waits.flatMap(({ on }, wait) => on.map(() => wait));
  const awaited = waits.flatMap(({ on }) => on);
  return isReversed ? groupBy(waits.length, awaited, waiters) : groupBy(waits.length, waiters, awaited);
}

function knotOf(waits: readonly Wait[], moving: ReadonlySet<number>): Knot | undefined {
  const graph = new WaitGraph();
  graph.reserve(waits.length);
  waits.forEach(({ on, fault }, wait) => {
    if (moving.has(wait)) return graph.moves(wait);
    if (fault) graph.blocked(wait);
    for (const other of on) graph.waitsForAny(wait, other);
  });
  return graph.findKnot();
}

/** Each wait's first choice is its likeliest, and in a knot none leads out. The cycle starts at its lowest link. */
function likeliestCycle(waits: readonly Wait[], start: number): number[] {
  const seen = new Set<number>();
  let wait = start;
  for (; !seen.has(wait); wait = waits[wait].on[0]) seen.add(wait);
  const cycle = [...seen].slice([...seen].indexOf(wait));
  const first = cycle.reduce((best, other, at) => (waits[other].link < waits[cycle[best]].link ? at : best), 0);
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}

function causesIn(waits: readonly Wait[], knot: Knot | undefined, patience: Patience): Cause[] {
  const component = strongComponents(graphOf(waits, false));
  const cycles = groupsOf(knot?.members ?? [], (wait) => component[wait]).map((members): Cause => {
    const core = likeliestCycle(waits, members[0]);
    const latest = members.map((wait) => waits[wait]).reduce((a, b) => (b.since > a.since ? b : a));
    const needed = patience.forCycle(core.map((wait) => waits[wait]));
    return { verdict: 'deadlocked', core, since: latest.since, cycles: latest.cycles, patience: needed };
  });
  const blocks = (knot?.stranded ?? []).map((wait): Cause => {
    const { since, cycles: waited } = waits[wait];
    return { verdict: 'stuck', core: [wait], since, cycles: waited, patience: patience.forBlock(waits[wait]) };
  });
  return [...cycles, ...blocks.sort((a, b) => a.since - b.since)];
}

function hangOf(waits: readonly Wait[], stuck: ReadonlySet<number>, { core, ...cause }: Cause): Judgement['hangs'][0] {
  const lasting = waits.map((wait, index) => (stuck.has(index) ? wait : { ...wait, on: [] }));
  const waiters = graphOf(lasting, true);
  const { order } = breadthFirst(waiters, core[0]);
  const behind = [...order].filter((wait) => !core.includes(wait));
  const path = cause.verdict === 'deadlocked' ? core : shortestPath(waiters, core[0], order.at(-1)!).reverse();
  return { ...cause, path, behind };
}

export function judge(waits: readonly Wait[], patience: Patience): Judgement {
  const young = causesIn(waits, knotOf(waits, new Set()), patience).filter((cause) => cause.cycles < cause.patience);
  const knot = knotOf(waits, new Set(young.flatMap(({ core }) => core)));
  const stuck = new Set([...(knot?.members ?? []), ...(knot?.stranded ?? []), ...(knot?.behind ?? [])]);
  const doubtOn = (kind: Doubt['kind'], { link, side, since, cycles }: Wait): Doubt => ({
    kind,
    link,
    side,
    since,
    cycles,
  });
  const doubts = [
    ...young
      .filter((cause) => cause.cycles >= WORTH_A_DOUBT * cause.patience)
      .map(({ core, since, cycles, patience: count }) => ({
        ...doubtOn('too-short', waits[core[0]]),
        since,
        cycles,
        count,
      })),
    ...waits
      .filter((wait, index) => !stuck.has(index) && !wait.fault && wait.cycles >= patience.forBlock(wait))
      .filter(({ on, cycles }) =>
        on.every((other) => waits[other].cycles < WORTH_A_DOUBT * cycles && !waits[other].fault),
      )
      .map((wait) => doubtOn('starved', wait)),
  ];
  return { hangs: causesIn(waits, knot, patience).map((cause) => hangOf(waits, stuck, cause)), doubts };
}
