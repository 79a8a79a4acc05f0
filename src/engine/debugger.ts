// What a system that can deadlock offers beyond detection: a proof or a witness, a replay, a small case, and cures.
import type { Machine } from './machine';
import type { FormationStep } from './readout-types';
import type { Edit, Scenario } from './scenario/scenario';
import type { ThingId } from './sentence';

/** `deadlock-free` also says that every packet can arrive. `unreachable`: nothing can lock, but some packet cannot. */
export type DeadlockVerdict = 'deadlock-free' | 'unreachable' | 'can-deadlock' | 'unknown';

export const CHANNEL_ORDER =
  'The dependencies have no cycle. The channels can be put in an order that every packet follows, so the packet ' +
  'furthest along can always move.';

/** A channel depends on another if something can hold the first and ask for the second. */
export interface DependencyGraph {
  readonly nodes: readonly { readonly name: string; readonly thing: ThingId; readonly rank: number }[];
  /** Pairs of indexes into `nodes`. In a graph with no cycle, every edge leads to a higher rank. */
  readonly edges: Int32Array;
  readonly cycle: readonly number[];
}

/** A pair of terminals, with its place in the file of flows if it has one. */
export interface NamedFlow {
  readonly source: string;
  readonly destination: string;
  readonly line?: number;
  readonly name?: string;
}

/** Its load and capacity are in flits a cycle. */
export interface LinkLoad {
  readonly id: ThingId;
  readonly from: string;
  readonly to: string;
  readonly load: number;
  readonly capacity: number;
}

export interface FlowReport {
  readonly count: number;
  /** The pairs that the verdict is about: the flows, and any others that a run sends between. Null for all pairs. */
  readonly pairs: number | null;
  /** The fewest flows that close a cycle, in its order. */
  readonly fewest: readonly NamedFlow[] | null;
  readonly fewestIsExact: boolean;
  /** Every link that a flow can take, the busiest first. */
  readonly links: readonly LinkLoad[];
  readonly throughBusiest: readonly (NamedFlow & { readonly load: number })[];
}

export interface CheckReport {
  readonly verdict: DeadlockVerdict;
  readonly explanation: string;
  readonly proof: 'channel-order' | 'escape-channels' | 'bubble' | null;
  readonly channels: number;
  /** Null if the design is too large to check. */
  readonly dependencies: number | null;
  /** The channels of a shortest cycle of dependencies. */
  readonly cycle: readonly string[] | null;
  /** Other things wrong with the routes, in words. */
  readonly findings: readonly string[];
  readonly figures: Readonly<Record<string, number>>;
  /** For `can-deadlock`: a scenario that has been run into deadlock. */
  readonly witness?: Scenario;
  readonly graph?: DependencyGraph;
  readonly flows?: FlowReport;
}

export interface FlowSetReport extends Pick<CheckReport, 'verdict' | 'proof'> {
  readonly flows: FlowReport;
  readonly notes: readonly string[];
}

/** Judges sets of flows on a design that is built once. A set is a script's own data, and is checked here. */
export interface FlowSetChecker {
  /** It runs nothing, so a cycle leaves the verdict `unknown`. */
  check(rows: unknown): FlowSetReport;
  /** The change that gives the scenario these flows. */
  editFor(rows: unknown): Edit;
}

export interface Cure {
  /** A word that tells it from the design's other cures, and names its table's file. */
  readonly name: string;
  readonly label: string;
  readonly edit: Edit;
  /** What stays as it was. */
  readonly keeps: string;
  readonly keepsPaths: boolean;
  /** Whether it changes the routing, so that `cureTable` may have a table for it. */
  readonly isRouting?: boolean;
  /** What to build, if that comes down to a few rules. */
  readonly rules?: readonly string[];
  /** A line for each flow that it moves, if it moves just some and the user has asked. */
  readonly moved?: readonly string[];
  readonly cost: string;
  /** What became of the packets of a trial, which are the same for all cures of a design. */
  readonly outcome: string;
}

export interface CureTable {
  /** As CSV. */
  readonly text: string;
  /** The keys of the cure that the table does not stand for. */
  readonly params: NonNullable<Edit['params']>;
}

export interface DebugContext {
  readonly machine: Machine;
  /** The user has asked and is waiting, so a larger design is worth the time. */
  readonly patient: boolean;
  rebuild(edit: Edit): Promise<Machine>;
}

/** What the page must know of a debugger before it is loaded. */
export interface DebuggerEntry {
  /** The parameter beside which the verdict stands. */
  readonly field: string;
  /** Whether it has `formation` and `shrink`. */
  readonly hasReplay?: boolean;
  /** The live parameters on which the verdict depends. */
  readonly liveKeys?: readonly string[];
  load(): Promise<Debugger>;
}

export interface Debugger {
  check(context: DebugContext): Promise<CheckReport>;
  /** `tell` hears, in a sentence each, of cures that could not be tried. */
  cures(context: DebugContext, tell?: (note: string) => void): Promise<Cure[]>;
  /** For a cure's edit: the cured routing, if a table can hold it. */
  cureTable?(context: DebugContext, edit: Edit): Promise<CureTable | undefined>;
  /** `givenKeys` are those that the user set. */
  flowSets?(machine: Machine, givenKeys: readonly string[]): FlowSetChecker;
  /** For a run that deadlocks at `tick`: the acquisitions that closed its cycle. */
  formation?(context: DebugContext, tick: number): FormationStep[];
  /** For such a run: a few scripted packets that lock too, if they can be found. */
  shrink?(context: DebugContext, tick: number): Promise<Scenario | undefined>;
}
