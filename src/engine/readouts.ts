import { formatCount } from '../lib/numbers';
import type { Field } from './readings';
import { say, type Mention, type Sentence, type ThingId } from './sentence';
import type { Signal } from './signals';
// Short ways for a part to name its things, log its events, fill an inspection and list its signals.
import type { EventLog } from './system';

export function record(
  log: EventLog,
  time: number,
  kind: string,
  subject: Mention,
  place: Mention,
  text: () => Sentence,
): void {
  if (log.subject !== undefined && log.subject !== subject.thing && log.subject !== place.thing) return;
  log.record(() => ({ time, kind, subject: subject.thing, place, text: text() }));
}

export function field(label: string, value: string | number | Sentence | Mention, help?: string): Field {
  return { label, value: say`${typeof value === 'number' ? formatCount(value) : value}`, help };
}

/** "12.5%". Nothing out of nothing is 0%. */
export function percent(part: number, whole: number): string {
  return `${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%`;
}

/** The number in `<stem>/<number>`, if the id has that form. */
export function numberUnder(stem: string, id: ThingId | undefined): number | undefined {
  const rest = id?.startsWith(`${stem}/`) ? id.slice(stem.length + 1) : '';
  return /^\d+$/.test(rest) ? Number(rest) : undefined;
}

/** A part's signals as those of a whole machine, each named `<path>.<word>`, or just the word if the path is empty. */
export function signalsUnder<Slice, State>(
  path: string,
  signals: readonly Signal<Slice>[],
  sliceIn: (state: State) => Slice,
): Signal<State>[] {
  return signals.map((signal) => ({
    ...signal,
    name: path ? `${path}.${signal.name}` : signal.name,
    read: (state) => signal.read(sliceIn(state)),
    period: undefined,
  }));
}
