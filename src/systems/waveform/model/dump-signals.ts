// Any signal of the dump, by its name. After a tick it reads as a flip-flop sees it at the next tick's edge.
import { bisectRight } from 'd3-array';
import { plural } from '../../../engine/sentence';
import type { Signal, SignalInfo, StoredSignals, TimeUnit } from '../../../engine/signals';
import { EXACT_BITS } from '../../../engine/signals/digits';
import { attempt, InputError } from '../../../lib/errors';
import { memoize } from '../../../lib/memo';
import { formatCount, sumOf } from '../../../lib/numbers';
import type { Dump } from '../dump/dump';
import { bitsAt, changeAt, wordsFor, type Bits, type Field, type History } from '../dump/history';
import type { SignalNames } from '../dump/signal-names';
import { SignalStore } from '../dump/signal-store';
import { edgesOf, firstAbove } from '../traffic/sampling';
import type { Clock, Traffic } from '../traffic/traffic';
import { scaled, type WaveformState } from './things';

const MOST_BITS = 4096;
const SELECT = /\[-?\d+(:-?\d+)?\]$/;

type DumpSignal = Signal<WaveformState>;

interface Named {
  readonly info: SignalInfo;
  readonly field: Field;
}

/** Some bits, with the history of their signal. */
interface Part extends Bits {
  readonly history: History;
}

/** Signals that were read only to be shown. They outlast a change of the map or of a key. */
const shownStoreOf = memoize((dump: Dump) => new SignalStore(dump), new WeakMap());

/** The change that the edge after `tick` sees. After the last edge, it is the dump's last. */
function changeSeen(history: History, times: Float64Array, tick: number): number {
  const edge = times.at(tick + 1) ?? Infinity;
  const change = changeAt(history, edge);
  return history.times[change] === edge ? change - 1 : change;
}

/** NaN if any bit is x or z. */
function numberAt({ history, lowest, width }: Part, change: number): number {
  const low = bitsAt(history, change, lowest, Math.min(width, 32));
  return width > 32 ? low + 2 ** 32 * bitsAt(history, change, lowest + 32, width - 32) : low;
}

function digitsAt({ history, lowest, width }: Part, change: number): string {
  if (change < 0) return 'x'.repeat(width);
  const first = change * wordsFor(history.width);
  const bitOf = (words: Uint32Array | undefined, bit: number): number =>
    words ? (words[first + (bit >>> 5)] >>> (bit & 31)) & 1 : 0;
  let digits = '';
  for (let bit = lowest + width - 1; bit >= lowest; bit--)
    digits += '01xz'[bitOf(history.values, bit) + 2 * bitOf(history.unknown, bit)];
  return digits;
}

function differs(part: Part, earlier: number, later: number): boolean {
  const { history, lowest, width } = part;
  for (let done = 0; done < width; done += 32) {
    const [from, count] = [lowest + done, Math.min(32, width - done)];
    const [before, after] = [bitsAt(history, earlier, from, count), bitsAt(history, later, from, count)];
    if (Number.isNaN(before + after)) return digitsAt(part, earlier) !== digitsAt(part, later);
    if (before !== after) return true;
  }
  return false;
}

/** The ticks after which some part reads differently than before, in rising order. */
function turnsOf(parts: readonly Part[], times: Float64Array): Int32Array {
  const turns = [0];
  for (const part of parts) {
    const changes = part.history.times;
    for (let change = 0, seen = -1, edge = 1; change < changes.length; change++) {
      edge = firstAbove(times, changes[change], edge);
      const isOvertaken = change + 1 < changes.length && changes[change + 1] < (times.at(edge) ?? Infinity);
      if (isOvertaken) continue;
      if (differs(part, seen, change)) turns.push(edge - 1);
      seen = change;
    }
  }
  return Int32Array.from(turns).sort();
}

/** A value that no number holds has for its code the tick at which it began, less than 0. */
function vectorSignal(info: SignalInfo, parts: readonly Part[], { times }: Traffic): DumpSignal {
  let turns: Int32Array | undefined;
  const isWide = sumOf(parts, ({ width }) => width) > EXACT_BITS;
  const read = ({ tick }: WaveformState): number =>
    isWide
      ? NaN
      : parts.reduceRight(
          (high, part) => high * 2 ** part.width + numberAt(part, changeSeen(part.history, times, tick)),
          0,
        );
  const codeOf = (state: WaveformState): number => {
    const value = read(state);
    if (!Number.isNaN(value)) return value;
    turns ??= turnsOf(parts, times);
    return -1 - turns[bisectRight(turns, state.tick) - 1];
  };
  const digitsOf = (code: number): string =>
    parts.reduce((low, part) => digitsAt(part, changeSeen(part.history, times, -1 - code)) + low, '');
  return { ...info, read, codeOf, digitsOf };
}

function realSignal(info: SignalInfo, history: History, { times }: Traffic): DumpSignal {
  const { buffer, byteOffset } = history.values;
  const doubles = new DataView(buffer, byteOffset);
  const read = ({ tick }: WaveformState): number => {
    const change = changeSeen(history, times, tick);
    return Number.isNaN(bitsAt(history, change, 0, 32)) ? NaN : doubles.getFloat64(8 * change, true);
  };
  return { ...info, read };
}

/** Whether each of these edges is one of the clock's, and is undone before its next. So a gated clock counts. */
function followsClock(edges: Float64Array, part: Part, level: number, { ticks }: Clock, times: Float64Array): boolean {
  let at = 0;
  return edges.every((edge) => {
    while (at < ticks.length && times[ticks[at]] < edge) at++;
    if (times[ticks[at]] !== edge) return false;
    return at + 1 === ticks.length || numberAt(part, changeSeen(part.history, times, ticks[at + 1] - 1)) === 1 - level;
  });
}

/** A flip-flop would always see its own clock low, so a clock is shown by its edges. Undefined for any other bit. */
function clockSignal(
  info: SignalInfo,
  part: Part,
  store: SignalStore,
  traffic: Traffic,
  unit: TimeUnit,
): DumpSignal | undefined {
  const { times, clocks, links } = traffic;
  const asStated = links.map(({ signals }) => signals.clock[0]).find(({ field }) => field[0].signal === part.signal);
  const level = asStated?.equals ?? 1;
  const edges = edgesOf(store, [{ field: [part], equals: level }]);
  const clock = edges.length > 1 && clocks.find((each) => followsClock(edges, part, level, each, times));
  if (!clock) return undefined;
  const definition = level === 1 ? 'A clock of the dump.' : 'A clock of the dump, inverted: its falling edge counts.';
  const read = ({ tick }: WaveformState): number => Number(edges[bisectRight(edges, times[tick]) - 1] === times[tick]);
  const period = unit === 'ps' ? scaled(clock.period, traffic.timescale + 12) : 1;
  return { ...info, definition, kind: 'clock', read, period: () => period };
}

function lookUp(names: SignalNames, name: string): Named {
  const whole = names.variable(name);
  if (whole?.kind === 'real') {
    const info = { name, definition: 'A real of the dump.', fractional: true };
    return { info, field: [{ signal: whole.signal, lowest: 0, width: 64 }] };
  }
  const field = names.field(name);
  const bits = sumOf(field, ({ width }) => width);
  if (bits > MOST_BITS)
    throw new InputError(`${name} has ${plural(bits, 'bit')}; the limit is ${formatCount(MOST_BITS)}. Name a slice.`);
  const range = whole && field.length === 1 && bits > 1 ? ([whole.left, whole.right] as const) : undefined;
  const definition = `${plural(bits, 'bit')} of the dump${range ? `, [${range.join(':')}]` : ''}.`;
  return { info: { name, definition, kind: bits > 1 ? 'bus' : 'bit', bits, ...(range && { range }) }, field };
}

/** Bits that follow a query, as in `data[7:4]`, are also taken from each vector that the rest of it finds. */
function search(names: SignalNames, query: string, most: number): SignalInfo[] {
  const typed = query.trim();
  const found = (words: string): string[] => names.search(words, most).map(({ name }) => name);
  const select = SELECT.exec(typed);
  const slices = select ? found(typed.slice(0, select.index)).map((name) => name + select[0]) : [];
  const candidates = [...new Set([...(names.has(typed) ? [typed] : []), ...found(typed), ...slices])];
  const named = candidates.map((name) => attempt(() => lookUp(names, name)));
  return named.flatMap((each) => (each instanceof InputError ? [] : each.info)).slice(0, most);
}

interface Source {
  readonly store: SignalStore;
  readonly names: SignalNames;
  readonly traffic: Traffic;
}

/** `unit` is the model's, in which a clock gives its period. */
export function dumpSignals({ store, names, traffic }: Source, unit: TimeUnit): StoredSignals<WaveformState> {
  const shown = shownStoreOf(store.dump);
  const made = new Map<string, DumpSignal>();
  const storeOf = ({ signal }: Bits): SignalStore | undefined => [store, shown].find((each) => each.has(signal));

  function named(name: string): Named | undefined {
    const found = names.has(name) ? attempt(() => lookUp(names, name)) : undefined;
    return found instanceof InputError ? undefined : found;
  }

  function signalOf({ info, field }: Named): DumpSignal | undefined {
    const stores = field.flatMap((bits) => storeOf(bits) ?? []);
    if (stores.length < field.length) return undefined;
    const parts = field.map((bits, i) => ({ ...bits, history: stores[i].get(bits.signal) }));
    if (info.fractional) return realSignal(info, parts[0].history, traffic);
    const clock = info.kind === 'bit' ? clockSignal(info, parts[0], stores[0], traffic, unit) : undefined;
    return clock ?? vectorSignal(info, parts, traffic);
  }

  return {
    search: (query, most) => search(names, query, most),
    describe: (name) => named(name)?.info,
    check: (name) => void lookUp(names, name),
    find(name) {
      const found = made.has(name) ? undefined : named(name);
      const signal = found ? signalOf(found) : made.get(name);
      if (signal) made.set(name, signal);
      return signal;
    },
    async load(wanted, progress) {
      const fields = wanted.flatMap((name) => named(name)?.field ?? []);
      const signals = new Set(fields.flatMap(({ signal }) => (store.has(signal) ? [] : signal)));
      made.clear();
      shown.keepOnly(signals);
      await shown.load(signals, (share) => progress?.(`Reading signals from ${store.dump.name}`, share));
    },
  };
}
