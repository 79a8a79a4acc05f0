// What crosses between the page and its simulation worker. All of it is plain data.
import type { ParamValues } from '../engine/params';
import type { Breakdown, Inspection, Journey, MetricInfo, Metrics, Status, Trend } from '../engine/readout-types';
import type { Scenario } from '../engine/scenario/scenario';
import type { ThingId } from '../engine/sentence';
import type { SignalInfo, TimeUnit } from '../engine/signals';
import type { EventFilter } from '../engine/signals/event-filter';
import type { Series } from '../engine/signals/overview';
import type { LoggedEvent } from '../engine/signals/recorders';
import type { Condition } from '../engine/signals/search';
import type { Waves } from '../engine/signals/waves';
import type { FormField } from './form-fields';
import type { Moment } from './formats/link';
import type { Misfit } from './misfit';
import type { PresetChanges } from './preset-changes';

export interface Problem {
  readonly message: string;
  /** The field at fault. */
  readonly key?: string;
  /** A file that the page should ask for. */
  readonly missingFile?: string;
  /** Its checksum, if the scenario gives it. */
  readonly sha256?: string;
  readonly misfit?: Misfit;
}

/** How far a slow step of opening has come. */
export interface Progress {
  readonly task: string;
  readonly share: number;
}

export type Outcome<Value> = { readonly value: Value } | { readonly problem: Problem };

/** A machine as the page sees it. */
export interface Opened {
  /** Differs for each new machine, so that a request or a snapshot of an old one can be told. */
  readonly build: string;
  readonly scenario: Scenario;
  readonly notes: readonly string[];
  /** After an edit: the other fields that changed with it, in a sentence. */
  readonly sideEffects?: string;
  /** After an action: what it sent. */
  readonly sent?: ThingId;
  readonly presetChanges?: PresetChanges;
  readonly fields: readonly FormField[];
  readonly metrics: Readonly<Record<string, MetricInfo>>;
  readonly trends: readonly Trend[];
  readonly signals: readonly SignalInfo[];
  /** Whether it has further signals in a file, which can be searched and must be read. */
  readonly hasStoredSignals: boolean;
  /** Another worker would have to read such an input again. */
  readonly hasStreamedInput: boolean;
  /** Whether it is a recorded run, of whose design a model can be made. */
  readonly hasSimulation: boolean;
  readonly openingTick?: number;
  readonly timeUnit?: TimeUnit;
  /** About how much time passes in a tick. */
  readonly tickTime: number;
  /** Left out if the machine is still the same, as after a live edit. */
  readonly scene?: unknown;
  /** The tick that the run is heading for. */
  readonly goal: number;
  /** What a link or a file said of how to show it. */
  readonly moment?: Moment;
}

export interface Until {
  readonly condition: Condition;
  readonly backward: boolean;
}

/** How a search ended. */
export interface Finding {
  readonly found: boolean;
  readonly message: string;
}

export interface WaveReading extends Waves {
  /** Those of the names asked for that the machine has, in the order of `envelopes`, and their values at the cursor. */
  readonly signals: readonly SignalInfo[];
  readonly values: readonly number[];
  /** For each signal: the binary digits of those values that are codes. */
  readonly digits: readonly ReadonlyMap<number, string>[];
}

export interface TracePiece {
  readonly text: string;
  readonly tick: number;
  /** A trace starts again if its run moves to another thread. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** A tick, a time or a condition to head for. `here` stops a run that is under way. */
export type Goal = number | { readonly time: number } | Until | 'here';

/** What the panels show. Events, like readings and the hash, cost time, so the page asks only for what it needs. */
export interface Shown {
  readonly selection?: ThingId;
  readonly events: boolean;
  readonly eventFilter?: EventFilter;
}

export interface SnapshotRequest extends Shown {
  /** The machine that the page has on its stage. */
  readonly build?: string;
  readonly goal?: Goal;
  readonly focus?: unknown;
  readonly readings: boolean;
  readonly hash: boolean;
}

export interface Readings {
  /** Where the run stood. While it plays, readings are taken less often than frames. */
  readonly tick: number;
  readonly horizon: number;
  readonly status: Status;
  readonly metrics: Metrics;
  /** With live changes applied. */
  readonly params: ParamValues;
  readonly series: readonly Series[];
  readonly breakdowns: readonly Breakdown[];
  readonly inspection?: Inspection;
  readonly journey?: Journey;
  /** Those of the selection. */
  readonly signals: readonly SignalInfo[];
  /** Up to the cursor, and after it. */
  readonly events?: readonly LoggedEvent[];
  readonly laterEvents?: readonly LoggedEvent[];
  readonly isSeekingEvents: boolean;
}

export interface Position {
  readonly tick: number;
  readonly time: number;
  /** The furthest tick reached, the last of the run if that is known, and the best guess at it. */
  readonly horizon: number;
  readonly end?: number;
  readonly likelyEnd: number;
  /** Whether the run is at its goal, or as near as it goes. */
  readonly arrived: boolean;
  /** While a search is under way: the tick that it has reached. */
  readonly searched?: number;
  /** If the goal is a time: that of the next tick. */
  readonly nextTime?: number;
}

export interface Snapshot {
  readonly build: string;
  readonly position: Position;
  readonly frame: unknown;
  readonly readings?: Readings;
  readonly stateHash?: string;
  /** Given once, when a search has ended and the run has arrived. */
  readonly finding?: Finding;
  /** False while a replay for the journey or the events is still catching up: ask again. */
  readonly complete: boolean;
  /** Milliseconds that making it took from the run. */
  readonly cost: number;
  /** Given once in a long run that would be faster as the first of a thread. */
  readonly wantsFreshThread: boolean;
}
