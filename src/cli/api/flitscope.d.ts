// The package's exports. See docs/command-line.md.

export type Value = number | string | boolean;

interface InlineFile {
  readonly text: string;
  /** For a chiplet file: the text of each file that it names, by that name. */
  readonly files?: Readonly<Record<string, string>>;
}

/** A scenario file's contents. */
export interface Scenario {
  readonly flitscope: number;
  readonly system: string;
  readonly title?: string;
  readonly seed?: number;
  readonly params?: Readonly<Record<string, Value>>;
  readonly inputs?: Readonly<Record<string, string | InlineFile | { readonly file: string }>>;
  readonly actions?: readonly Readonly<{ time: number; type: string } & Record<string, Value>>[];
  readonly notes?: readonly { readonly text: string; readonly while?: Readonly<Record<string, Value>> }[];
}

export interface Options {
  /** As `key=value` on the command line: a key that names an input takes a file's path. */
  readonly keys?: Readonly<Record<string, Value>>;
  readonly seed?: number;
}

export interface RunOptions extends Options {
  /** Stops after so many ticks, unless the model finishes first. */
  readonly cycles?: number;
}

export interface RunResult {
  readonly system: string;
  readonly seed: number;
  readonly cycles: number;
  /** `running`, `done`, `saturated`, `unsettled`, `deadlocked`, or a word that the system's page defines. */
  readonly status: string;
  readonly detail: string;
  readonly metrics: Readonly<Record<string, number>>;
  readonly stateHash: string;
  /** What the command line prints after "Note:". */
  readonly notes: readonly string[];
}

export interface TraceOptions extends RunOptions {
  /** As `flitscope trace --signals` takes them. Without any, the system's usual ones. */
  readonly signals?: readonly string[];
}

/** `time`, and each signal's value after that tick. It is text if it has x or z bits, or more than 53 bits. */
export type TraceRow = Readonly<Record<string, number | string | null>>;

export interface CheckOptions extends Options {
  /** Also seeks the cures of a design that is not `deadlock-free`, with their tables. */
  readonly cures?: boolean;
}

/** A change that has been proved to free the design of deadlock. */
export interface Cure {
  readonly name: string;
  readonly label: string;
  /** What stays as it was. */
  readonly keeps: string;
  readonly keepsPaths: boolean;
  readonly cost: string;
  /** What became of a trial's packets, which are the same for all cures. */
  readonly outcome: string;
  /** With these beside the design's own, it is cured. */
  readonly keys: Readonly<Record<string, Value>>;
  /** For the cures at chip boundaries: each forbidden turn, or each link on which the channel changes. */
  readonly rules?: readonly string[];
  /** For `reroute` and `boundary-turns`: a line for each flow that moves. */
  readonly moved?: readonly string[];
  /** The cured routing as CSV, for `routing=FILE`. Absent for a cure that is no routing, or that no table can hold. */
  readonly table?: string;
  /** The keys that go with that table in place of `keys`. */
  readonly tableKeys?: Readonly<Record<string, Value>>;
}

/** A pair of terminals. One that is not among the flows, such as a reply's, has no `line`. */
export interface NamedFlow {
  readonly source: string;
  readonly destination: string;
  readonly line?: number;
  readonly name?: string;
}

/** Its load and capacity are in flits a cycle. */
export interface LinkLoad {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly load: number;
  readonly capacity: number;
}

export interface FlowReport {
  readonly count: number;
  /** The pairs that the verdict is about: the flows, and any others that a run sends between. Null for all pairs. */
  readonly pairs: number | null;
  /** The fewest flows that close a cycle, in its order. Null if there is a proof. */
  readonly fewest: readonly NamedFlow[] | null;
  /** False if flows have several paths, so that still fewer may close one. */
  readonly fewestIsExact: boolean;
  /** Every link that a flow can take, the busiest first. */
  readonly links: readonly LinkLoad[];
  /** The flows over the busiest link, with what each adds to its load. */
  readonly throughBusiest: readonly (NamedFlow & { readonly load: number })[];
}

export interface CheckResult {
  readonly verdict: 'deadlock-free' | 'can-deadlock' | 'unreachable' | 'unknown';
  readonly explanation: string;
  readonly proof: 'channel-order' | 'escape-channels' | 'bubble' | null;
  readonly channels: number;
  readonly dependencies: number | null;
  /** The channels of a shortest cycle of dependencies. */
  readonly cycle: readonly string[] | null;
  readonly findings: readonly string[];
  readonly notes: readonly string[];
  /** These counts are left out if the design is too large to check. A pair is a source and a destination. */
  readonly usedChannels?: number;
  readonly paths?: number;
  readonly unreachablePairs?: number;
  readonly deadEndPairs?: number;
  readonly loopingPairs?: number;
  readonly nonMinimalPairs?: number;
  /** For `can-deadlock`: a scenario that deadlocks when run. */
  readonly witness?: Scenario;
  /** If they were asked for: the cures, and why any others were not tried. */
  readonly cures?: readonly Cure[];
  readonly untriedCures?: readonly string[];
  /** For a design with flows. */
  readonly flows?: FlowReport;
}

/** Terminals go by their names or numbers, as in a file of flows. Results count the flows as lines, from 1. */
export type Flow = readonly [source: string | number, destination: string | number, rate?: number];

export interface FlowSetResult extends Pick<CheckResult, 'verdict' | 'proof' | 'notes'> {
  readonly flows: FlowReport;
}

/** A network that is built once. */
export interface Design {
  readonly notes: readonly string[];
  /** Follows just these flows' paths. It runs nothing, so the verdict on a cycle is `unknown`. */
  check(flows: readonly Flow[]): FlowSetResult;
  /** All that `check` gives for a file of these flows, with a witness if one is found. It builds the network again. */
  findWitness(flows: readonly Flow[]): Promise<CheckResult>;
}

/** A clock edge of a dump: its number in the page, and its time. */
export interface Moment {
  readonly tick: number;
  readonly ns: number;
}

/** The `receiver` of this link takes no more, or its `sender` has left a packet unfinished. */
export interface LinkEnd {
  readonly link: string;
  readonly side: 'receiver' | 'sender';
}

/** Nothing moves here from `since` to the dump's end, which is so many `cycles`. */
export interface Wait extends LinkEnd {
  readonly packet: number | null;
  readonly since: Moment;
  readonly cycles: number;
  /** It could go on if any of these links did. */
  readonly waitsFor: readonly string[];
  /** All but `seen` are inferred. Null at the end of a chain, which has a `fault` instead. */
  readonly evidence: 'seen' | 'route' | 'endpoint' | 'guess' | null;
  readonly fault: 'not-ready' | 'credits-kept' | 'credits-lost' | 'not-forwarding' | 'unfinished' | null;
  readonly text: string;
}

export interface Hang {
  readonly verdict: 'deadlocked' | 'stuck';
  /** For `deadlocked`: links, each waiting for the next. */
  readonly cycle: readonly string[] | null;
  /** For `stuck`: the end of the chain. */
  readonly cause: LinkEnd | null;
  readonly since: Moment;
  readonly cycles: number;
  /** The cycles without movement that it took to call this a hang. */
  readonly patience: number;
  readonly otherTrafficFlows: boolean;
  /** The cycle, or the longest chain, in order. */
  readonly waits: readonly Wait[];
  readonly waitsBehind: readonly Wait[];
  /** By their numbers in the page. */
  readonly packetsIn: readonly number[];
  readonly packetsBehind: readonly number[];
}

/** Something odd at the dump's end that is no hang. */
export interface Doubt extends LinkEnd {
  readonly kind: 'starved' | 'too-short' | 'credits-missing';
  readonly since: Moment;
  readonly cycles: number;
  readonly text: string;
}

export interface BrokenHandshake {
  readonly kind: 'valid-dropped' | 'data-changed' | 'credit-overdrawn' | 'credit-not-owed' | 'unknown-control';
  readonly link: string;
  readonly signal: string;
  readonly first: Moment;
  readonly count: number;
  readonly text: string;
}

export interface DumpLink {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** Every name that its valid signal has in the dump. */
  readonly names: readonly string[];
  readonly transfers: number;
  readonly lastTransfer: Moment | null;
  /** `valid`, `ready` and the rest, as a map has them. */
  readonly signals: Readonly<Record<string, string | readonly string[]>>;
}

/** `cycle` and `cause` are those of the first hang. */
export interface DiagnoseResult extends Pick<Hang, 'cycle' | 'cause'> {
  readonly verdict: Hang['verdict'] | 'flowing' | 'drained';
  readonly detail: string;
  /** Those delivered, and their mean latency in cycles. */
  readonly packets: number;
  readonly packetLatency: number | null;
  readonly end: Moment;
  readonly hangs: readonly Hang[];
  readonly doubts: readonly Doubt[];
  readonly brokenHandshakes: readonly BrokenHandshake[];
  readonly links: readonly DumpLink[];
  readonly blocks: readonly { readonly name: string; readonly role: 'router' | 'endpoint' | 'mixed' }[];
  /** What looked like a link, or a part of one, and is not among the links. */
  readonly leftOut: readonly { readonly name: string; readonly reason: string }[];
  readonly notes: readonly string[];
  /** What `--save-map` writes. */
  readonly map: string;
}

export interface SweepOptions extends RunOptions {
  /** For each key, its values: a list, or a range such as `0.1:0.5:0.1`. A ready study brings its own. */
  readonly vary?: Readonly<Record<string, string | readonly Value[]>>;
  /** Runs for each combination. */
  readonly seeds?: number;
  /** Threads. One for each core, unless stated. */
  readonly jobs?: number;
}

export interface SweepRow {
  readonly values: Readonly<Record<string, Value>>;
  readonly seed: number;
  readonly status: string;
  readonly metrics: Readonly<Record<string, number>>;
  readonly detail?: string;
  /** What `run` says of this row's design. */
  readonly notes: readonly string[];
}

/** Bad input. Its message names the cause. */
export class InputError extends Error {}

/** `target` is a system, a preset, a file's path or a link, as on the command line; or a scenario itself. */
export function run(target: string | Scenario, options?: RunOptions): Promise<RunResult>;

/** A row for each tick, as `flitscope trace --json` prints. */
export function trace(target: string | Scenario, options?: TraceOptions): Promise<TraceRow[]>;

/** Decides whether the routing can deadlock. */
export function check(target: string | Scenario, options?: CheckOptions): Promise<CheckResult>;

/** Says whether the design in a waveform dump hung, and why. A map's path goes in `keys.map`. */
export function diagnose(dump: string | Scenario, options?: Options): Promise<DiagnoseResult>;

/** Builds a network, for any number of sets of flows to be checked on it. */
export function openDesign(target: string | Scenario, options?: Options): Promise<Design>;

/** Runs every combination. `target` may also be a study. */
export function sweep(target: string, options?: SweepOptions): Promise<SweepRow[]>;
