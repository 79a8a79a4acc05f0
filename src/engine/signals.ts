// Numbers that can be watched over time: in charts, waveforms, traces and breakpoints.
import { InputError, unknownName } from '../lib/errors';
import type { ThingId } from './sentence';

export type Radix = 'hex' | 'decimal' | 'binary';
export type TimeUnit = 'cycle' | 'ps';

/** What the page knows of a signal. Plain data. */
export interface SignalInfo {
  readonly name: string;
  readonly definition: string;
  /**
   * A `level` is any number, and is the default. The others are whole numbers of `bits` bits, 1 unless stated.
   * A `clock` reads 1 on each tick at which it rises and 0 on the others; waveforms add its falling edges.
   */
  readonly kind?: 'clock' | 'bit' | 'bus' | 'level';
  readonly bits?: number;
  /** For a vector of a dump: the indexes of its leftmost and rightmost bits. */
  readonly range?: readonly [left: number, right: number];
  /** For a level that is not always a whole number. A VCD file must declare that before the first value. */
  readonly fractional?: boolean;
  /** For a bus that holds a state: the name of each value. */
  readonly states?: readonly string[];
  /** How a bus is first shown: in binary up to 5 bits and in hex beyond, unless stated. */
  readonly radix?: Radix;
  /** For a bus that holds the number of a thing with a colour of its own, such as a packet. */
  readonly identifies?: boolean;
  /** The number that picks its colour, so that the signals of one clock domain match. */
  readonly identity?: number;
  readonly unit?: string;
  /** Selecting this thing offers the signal. */
  readonly thing?: ThingId;
  /** Among those that a waveform or a trace starts with. */
  readonly featured?: boolean;
}

export interface Signal<State = unknown> extends SignalInfo {
  /** NaN where there is no value, as on an idle link. */
  read(state: State): number;
  /** For a clock: the time from its latest rise to its next. */
  period?(state: State): number;
  /** For one whose value is not always a number. The same as `read` while it is, and else a code below 0. */
  codeOf?(this: void, state: State): number;
  /** What such a code stands for: 0, 1, x or z for each bit, the highest first. */
  digitsOf?(this: void, code: number): string;
}

/** Signals that lie in a file. They are too many to list, and are read when they are wanted. */
export interface StoredSignals<State = unknown> {
  /** Those whose names hold the words of the query, the best first. */
  search(query: string, most: number): SignalInfo[];
  /** Undefined if there is no such signal. */
  describe(name: string): SignalInfo | undefined;
  /** Throws `InputError` then, with the reason. */
  check(name: string): void;
  /** Undefined until it has been read, too. */
  find(name: string): Signal<State> | undefined;
  /** Reads these in one pass, and may forget all others. It passes over a name that it lacks. */
  load(names: readonly string[], progress?: (task: string, share: number) => void): Promise<void>;
}

export interface SignalSource<State = unknown> {
  /** What `time` counts: cycles, unless the model has several clocks. */
  readonly timeUnit?: TimeUnit;
  readonly signals: readonly Signal<State>[];
  /** For a machine with too many signals to list: those of one thing, each named `<thing>.<word>`. */
  signalsOf?(thing: ThingId): readonly Signal<State>[];
  readonly stored?: StoredSignals<State>;
}

export interface WavePreset {
  /** The names of the signals with which the waveform panel opens. Without them it starts closed. */
  readonly waves?: readonly string[];
  /** The ticks that the panel spans, for a story longer than its usual window. */
  readonly waveTicks?: number;
}

const PICOSECONDS_IN_NS = 1000;

export function signalsOfThing(source: SignalSource, thing: ThingId): Signal[] {
  return [...source.signals.filter((signal) => signal.thing === thing), ...(source.signalsOf?.(thing) ?? [])];
}

function candidatesFor(source: SignalSource, name: string): Signal[] {
  const dot = name.lastIndexOf('.');
  return [...(source.signalsOf?.(dot < 0 ? name : name.slice(0, dot)) ?? []), ...source.signals];
}

export function findSignal(source: SignalSource, name: string): Signal | undefined {
  return candidatesFor(source, name).find((signal) => signal.name === name) ?? source.stored?.find(name);
}

/** Throws `InputError`, with the nearest name, if there is no such signal. */
export function signalNamed(source: SignalSource, name: string): Signal {
  const signal = findSignal(source, name);
  if (signal) return signal;
  source.stored?.check(name);
  const known = candidatesFor(source, name).map((candidate) => candidate.name);
  throw new InputError(unknownName('signal', name, known));
}

/** The featured signals or, if none is, all that are listed. */
export function usualSignals({ signals }: SignalSource): readonly Signal[] {
  const featured = signals.filter((signal) => signal.featured);
  return featured.length > 0 ? featured : signals;
}

export function describeSignal(signal: Signal): SignalInfo {
  const fields = Object.entries(signal).filter(([, value]) => typeof value !== 'function');
  return Object.fromEntries(fields) as unknown as SignalInfo;
}

/** Time as people read it: in cycles, or in ns where there are several clocks. */
export function shownTime(time: number, unit: TimeUnit | undefined): number {
  return unit === 'ps' ? time / PICOSECONDS_IN_NS : time;
}
