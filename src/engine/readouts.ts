// The readout kit: short ways for a model to write its inspections, statuses, metrics, signals and events.
import { bitsFor } from '../lib/bits';
import { toBars, type Histogram } from '../lib/histogram';
import { formatNumber } from '../lib/numbers';
import type { Breakdown, Field, Inspection, MetricInfo, Metrics, Offer, Section, Status, Trend } from './readout-types';
import { listOf, say, type Mention, type Sentence, type ThingId } from './sentence';
import type { Signal, SignalInfo } from './signals';
import type { EventLog } from './system';

type Text = string | Mention | Sentence;
/** An entry of a list, or what `condition && entry` leaves in its place. */
type Optional<Entry> = Entry | false | null | undefined;
export type Fields = readonly Optional<Field>[] | Readonly<Record<string, Optional<Text | number>>>;
type Read<State, Value = number> = (state: State) => Value;

function present<Entry>(entry: Optional<Entry>): entry is Entry {
  return entry !== false && entry !== null && entry !== undefined;
}

// Things and figures

/** The number in `<kind>/<number>`, if the thing is of that kind and the number is below `count`. */
export function numberOf(thing: ThingId | undefined, kind: string, count = Infinity): number | undefined {
  const digits = thing?.startsWith(`${kind}/`) ? thing.slice(kind.length + 1) : '';
  return /^(0|[1-9]\d*)$/.test(digits) && Number(digits) < count ? Number(digits) : undefined;
}

export function listOrNone(mentions: readonly Mention[], most?: number): Sentence {
  return mentions.length > 0 ? listOf(mentions, 'and', most) : ['none'];
}

/** Nothing out of nothing is 0. */
export function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}

/** "12.5%". */
export function percent(part: number, whole: number): string {
  return `${ratio(100 * part, whole).toFixed(1)}%`;
}

/** "13%". */
export function roundPercent(part: number, whole = 1): string {
  return `${Math.round(ratio(100 * part, whole))}%`;
}

// Inspections

/** A number gets its commas, so give an address or a code as a string. */
export function field(label: string, value: Text | number, help?: string): Field {
  return { label, value: say`${typeof value === 'number' ? formatNumber(value) : value}`, help };
}

/** From a list of fields, or from a record of their labels and values. */
export function section(heading: string, fields: Fields): Section {
  if (Array.isArray(fields)) return { heading, fields: fields.filter(present<Field>) };
  const entries = Object.entries(fields as Exclude<Fields, readonly unknown[]>);
  return { heading, fields: entries.flatMap(([label, value]) => (present(value) ? field(label, value) : [])) };
}

/** A section with no fields is left out. */
export function leading(plain: Section): Section {
  return { ...plain, leads: true };
}

export function inspection(
  context: string,
  title: Text,
  explanation: Text,
  sections: readonly Optional<Section>[] = [],
  actions?: Inspection['actions'],
): Inspection {
  const filled = sections.filter(present).filter(({ fields }) => fields.length > 0);
  return { context, title: say`${title}`, explanation: say`${explanation}`, sections: filled, actions };
}

// Statuses

export function status(
  word: string,
  tone: Status['tone'],
  headline: string,
  detail: Text,
  more?: Pick<Status, 'offers' | 'subject' | 'sections'>,
): Status {
  return { word, tone, headline, detail: say`${detail}`, ...more };
}

export function running(headline: string, detail: Text): Status {
  return status('running', 'quiet', headline, detail);
}

export function done(headline: string, detail: Text, offers?: readonly Offer[]): Status {
  return status('done', 'good', headline, detail, { offers });
}

/** A dump with no hang ends as `flowing` or `drained`. */
export function isGoodEnding(word: string): boolean {
  return word === 'done' || word === 'flowing' || word === 'drained';
}

export function saturated(headline: string, detail: Text): Status {
  return status('saturated', 'warning', headline, detail);
}

// Metrics, trends and breakdowns

export function metric(label: string, unit: string, definition: string): MetricInfo {
  return { label, unit, definition };
}

/** Leaves out each value that there is not yet, such as a mean of nothing. */
export function finiteOnly(values: Readonly<Record<string, number | undefined>>): Metrics {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => Number.isFinite(value))) as Metrics;
}

/** Plots a signal as it is. */
export function trend(label: string, unit: string, definition: string, signal: string): Trend {
  return { label, unit, definition, signal };
}

/** Plots the growth of a running total in each tick. */
export function rateTrend(label: string, unit: string, definition: string, total: string, scale?: number): Trend {
  return { label, unit, definition, signal: total, per: 'tick', scale };
}

/** Plots the growth of a running total over that of a running count. */
export function meanTrend(label: string, unit: string, definition: string, total: string, count: string): Trend {
  return { label, unit, definition, signal: total, per: count };
}

export function histogram(label: string, unit: string, definition: string, values: Histogram, bars = 40): Breakdown {
  return { kind: 'histogram', label, unit, definition, ...toBars(values, bars) };
}

export function breakdown(
  label: string,
  unit: string,
  definition: string,
  parts: readonly { readonly label: string; readonly value: number }[],
): Breakdown {
  return { kind: 'parts', label, unit, definition, parts };
}

// Signals

export function signal<State>(name: string, definition: string, read: Read<State>): Signal<State> {
  return { name, definition, read };
}

/** A signal with a unit. */
export function level<State>(name: string, unit: string, definition: string, read: Read<State>): Signal<State> {
  return { name, unit, definition, read };
}

export function bit<State>(name: string, definition: string, read: Read<State, boolean>): Signal<State> {
  return { name, definition, kind: 'bit', read: (state) => Number(read(state)) };
}

export function bus<State>(name: string, bits: number, definition: string, read: Read<State>): Signal<State> {
  return { name, definition, kind: 'bus', bits, read };
}

/** A bus that holds a count or an index. */
export function decimalBus<State>(name: string, bits: number, definition: string, read: Read<State>): Signal<State> {
  return { ...bus(name, bits, definition, read), radix: 'decimal' };
}

/** A bus whose value is an index into `states`. */
export function stateBus<State>(
  name: string,
  states: readonly string[],
  definition: string,
  read: Read<State>,
): Signal<State> {
  return { ...bus(name, bitsFor(states.length), definition, read), states };
}

/** A bus that holds the number of a thing with a colour of its own, such as a packet. */
export function idBus<State>(name: string, bits: number, definition: string, read: Read<State>): Signal<State> {
  return { ...decimalBus(name, bits, definition, read), identifies: true };
}

/** Signals that have `shared` in common, unless they say otherwise. */
export function signalsWith<State>(
  shared: Partial<SignalInfo>,
  signals: readonly Optional<Signal<State>>[],
): Signal<State>[] {
  return signals.filter(present).map((each) => ({ ...shared, ...each }));
}

/** The signals of one thing, each named `<thing>.<word>`. */
export function signalsOn<State>(thing: ThingId, signals: readonly Optional<Signal<State>>[]): Signal<State>[] {
  return signalsWith({ thing }, signals).map((each) => ({ ...each, name: `${thing}.${each.name}` }));
}

/** A part's signals as those of a whole machine, each named `<path>.<word>`, or just the word if the path is empty. */
export function signalsUnder<Slice, State>(
  path: string,
  signals: readonly Signal<Slice>[],
  sliceIn: Read<State, Slice>,
): Signal<State>[] {
  return signals.map((each) => ({
    ...each,
    name: path ? `${path}.${each.name}` : each.name,
    read: (state) => each.read(sliceIn(state)),
    period: each.period && ((state) => each.period?.(sliceIn(state)) ?? NaN),
    codeOf: each.codeOf && ((state) => each.codeOf?.(sliceIn(state)) ?? NaN),
  }));
}

/** Features the named signals and no others. */
export function featuring<State>(names: readonly string[], signals: readonly Signal<State>[]): Signal<State>[] {
  return signals.map((each) => ({ ...each, featured: names.includes(each.name) }));
}

// Events

/**
 * Call it behind `if (log)`, so that a run with no log builds nothing for it. `text` is called only for an event that
 * is kept, perhaps later: it must not read the state.
 */
export function logEvent(
  log: EventLog,
  time: number,
  kind: string,
  subject: Mention,
  place: Mention,
  text: () => Text,
  since?: number,
): void {
  if (log.subject !== undefined && log.subject !== subject.thing && log.subject !== place.thing) return;
  log.record(() => ({ time, since, kind, subject: subject.thing, place, text: say`${text()}` }));
}
