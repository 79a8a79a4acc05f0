// The part of the contract that a run needs. The engine's tools import it from here, as `contract.ts` names them.
import type { ByteSource, InputFile } from '../lib/input-file';
import type { DumpReport } from './dump-report';
import type { Control, ParamTable, ParamValues } from './params';
import type { Breakdown, Inspection, Journey, MeasuredWindow, MetricInfo, Metrics } from './readout-types';
import type { ModelEvent, Status, Trend } from './readout-types';
import type { SandboxJob } from './sandbox/job';
import type { Action, InputSource, Scenario, ScenarioDocument } from './scenario/scenario';
import type { ThingId } from './sentence';
import type { SignalSource, WavePreset } from './signals';
import type { Knot, WaitGraph } from './wait-graph';

export interface OpenedFile extends ByteSource {
  /** In hexadecimal. It takes a pass over the file, unless the host knows it. */
  sha256(progress?: (share: number) => void): Promise<string>;
  /** The same in another thread, which `signal` ends. Undefined if that fails. */
  sha256Aside?(signal: AbortSignal, progress: (share: number) => void): Promise<string | undefined>;
}

/** What the page or the command line provides to the engine. */
export interface Host {
  /** Throws `MissingFileError` if there is no such file. One that is `namedBy` another lies where that was found. */
  readFile(name: string, namedBy?: string): Promise<Uint8Array>;
  /** For a streamed input. Without it, the file is read whole. */
  openFile?(name: string): Promise<OpenedFile>;
  progress?(this: void, task: string, share: number): void;
  /** Its user can complete a design in place, so one that lacks a part may open, with a status that says so. */
  readonly opensUnfinished?: boolean;
  /** Does the job under a watchdog. Without it, the job is done in this thread with its step budget alone. */
  sandbox?(job: SandboxJob): Promise<string[]>;
}

export type InputFiles = Readonly<Partial<Record<string, InputFile>>>;

export interface NamedFile {
  readonly name: string;
  readonly line: number;
}

export interface InputInfo {
  readonly label: string;
  readonly help: string;
  readonly group?: string;
  /** The parameter that it follows in the form. */
  readonly after?: string;
  /** On the command line, this parameter takes the file's path too. */
  readonly alias?: string;
  /** It says how the machine decides, not what it works on. So it leaves a preset's scripted actions in place. */
  readonly isPolicy?: boolean;
  /** It comes as `bytes`, and never travels inside a scenario. The same file comes as the same object. */
  readonly isStreamed?: boolean;
  /** A dropped file whose name or first lines match is meant for such an input, though others could read it too. */
  readonly marks?: { readonly name?: RegExp; readonly text?: RegExp };
  /** The files that such a file names. They are read from beside it, and then travel with it. */
  readonly filesNamedBy?: (file: InputFile) => Promise<readonly NamedFile[]>;
}

export interface Preset extends WavePreset {
  readonly id: string;
  /** The question that it answers. */
  readonly title: string;
  /** What to watch for. */
  readonly summary: string;
  readonly params: ParamValues;
  readonly seed?: number;
  readonly inputs?: Readonly<Record<string, InputSource>>;
  readonly actions?: readonly Action[];
  /** The pace at which it is best watched. */
  readonly ticksPerSecond?: number;
  /** The thing on which the camera opens, if not the whole machine. */
  readonly closeUp?: ThingId;
  /** The tick that its picture in the gallery shows. */
  readonly pictureTick?: number;
}

/**
 * How the form differs from the parameter table for the present values. `false` says that a key has no effect: the form
 * hides its field, and whoever gives it a value is told.
 */
export type Tailoring = Readonly<Partial<Record<string, false | Control>>>;

export interface System<Params = ParamValues, Prepared = unknown, State = unknown> {
  readonly id: string;
  /** Goes up when a corrected model gives other results for the same scenario. */
  readonly version: number;
  /** Restates a scenario that an earlier version saved, where this one would no longer take it as it stands. */
  migrate?(scenario: Scenario, version: number): Scenario;
  readonly params: ParamTable;
  readonly inputs: Readonly<Record<string, InputInfo>>;
  readonly metrics: Readonly<Record<string, MetricInfo>>;
  /** The file that its models' `output` makes, if they have one. The Export menu offers it under this label. */
  readonly output?: { readonly label: string; readonly extension: string };
  /** The formats in which its models' `networkFile` writes, if they have one. */
  readonly networkFormats?: readonly { readonly label: string; readonly extensions: readonly string[] }[];
  /** Moves parameters that no longer suit the `chosen` ones, as routing follows topology. Never moves a chosen one. */
  fit?(params: Params, chosen: ReadonlySet<string>, inputs?: Scenario['inputs']): Params;
  /** For keys that follow what a file says: the `fit` to use once these files have been read, if it is another. */
  fitFor?(files: InputFiles): Promise<System<Params>['fit']>;
  tailor?(params: Params, inputs: Scenario['inputs']): Tailoring;
  /** Checks the design as a whole, parses the inputs and builds what never changes. Throws `InputError`. */
  prepare(params: Params, inputs: InputFiles, host: Host): Prepared | Promise<Prepared>;
  build(params: Params, prepared: Prepared): Model<State>;
}

export interface EventLog {
  /** When set, only this thing's events are wanted, and a model may skip the rest. */
  readonly subject?: ThingId;
  /** `describe` is called only for events that are kept, perhaps later: it must not read the state. */
  record(describe: () => ModelEvent): void;
}

/** For things that travel, such as packets. */
export interface Journeys<State> {
  /** Never goes backward as time passes. Undefined for a thing that does not travel. */
  age(state: State, thing: ThingId): 'unborn' | 'travelling' | 'arrived' | undefined;
  /** From the thing's own events up to `time`. */
  chart(events: readonly ModelEvent[], time: number): Journey;
}

/** For machines that can lock. The engine finds the knot, and the first tick at which it held. */
export interface Waits<State> {
  draw(state: State, graph: WaitGraph): void;
  explain(state: State, knot: Knot): Status;
  /** Whether this action could untie a knot. A knot ends the run only if it would outlast all those still to come. */
  mayUntie?(action: Action): boolean;
}

/** For a model whose tick is one unit of time, and which may have long stretches in which only time passes. */
export interface Idling<State> {
  /** Asked before every tick, so it must be cheap. */
  isIdle(state: State): boolean;
  /** Passes over up to `most` such ticks at once, and returns how many. The state must be the same as after ticking. */
  skip(state: State, most: number): number;
}

export interface Model<State = unknown> extends SignalSource<State> {
  /** What the view needs that never changes, such as wiring. A record of plain data. */
  readonly scene: unknown;
  /** Things that the user should know about this design, though it is valid. */
  readonly notes?: readonly string[];
  /** The tick from which a file that the user has just given is best watched. The page plays from there. */
  readonly openingTick?: number;
  /** Values that its files give in place of parameters. The scenario takes them, so that it says what runs. */
  readonly paramsFromFiles?: ParamValues;
  initial(seed: number): State;
  tick(state: State, log?: EventLog): void;
  /** A whole number of the model's time unit. */
  time(state: State): number;
  /** Throws `InputError` for an action that this machine cannot take. */
  checkAction(action: Action): void;
  act(state: State, action: Action): void;
  /** The thing that an action has just sent. Null while it has no name yet: it is then asked again after each tick. */
  sentBy?(state: State, action: Action): ThingId | null | undefined;
  /** Asked after every tick, so it must be cheap. */
  finished(state: State): boolean;
  /** Whether the time or the traffic that its parameters allow has run out, so that an action may come too late. */
  isOutOfTime?(state: State): boolean;
  /** The best guess at the tick at which the run will end. */
  likelyEnd(state: State): number;
  status(state: State): Status;
  /** What the view needs for its present `focus`, and no more. Plain data. */
  frame(state: State, focus: unknown, selection: ThingId | undefined, knot: Knot | undefined): unknown;
  /** Undefined if there is no such thing. */
  inspect(state: State, thing: ThingId): Inspection | undefined;
  /** Charts over time. The first is also drawn on the scrubber. */
  readonly trends: readonly Trend[];
  metrics(state: State): Metrics;
  /** For a model whose metrics leave out part of the run, such as a warm-up. */
  measuredWindow?(state: State): MeasuredWindow;
  breakdowns?(state: State): Breakdown[];
  /** What `run --output` writes. */
  output?(state: State): string;
  /** What `export --network` writes to a file with this extension. */
  networkFile?(extension: string): string;
  /** For a model of a recorded run: what `flitscope diagnose` prints. */
  diagnose?(): DumpReport;
  /** For the same: a scenario of another system that simulates its design. Throws `InputError` if none can. */
  simulation?(): ScenarioDocument;
  /** Broken invariants: something lost, doubled or overdrawn. */
  audit(state: State): string[];
  readonly journeys?: Journeys<State>;
  readonly waits?: Waits<State>;
  readonly idling?: Idling<State>;
}
