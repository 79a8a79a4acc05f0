// What a flip-flop would see: a signal's value just before each edge of a clock. A cycle here is an index into `edges`.
import { bitsAt, nextChange, type Bits, type History } from '../dump/history';
import type { SignalStore } from '../dump/signal-store';
import type { Condition } from '../map/link-map';
import { both, either, NO_SPANS, SpanList, type Spans } from './spans';

/** The cycles in which a condition holds, and those in which one of its bits is x or z. */
export interface Sampled {
  readonly holds: Spans;
  readonly unknown: Spans;
}

/** The first index from `start` on whose value is above `value`. It gallops, since the answer is mostly near. */
export function firstAbove(sorted: Float64Array, value: number, start: number): number {
  let low = start;
  let high = start;
  for (let stride = 1; high < sorted.length && sorted[high] <= value; stride *= 2) {
    low = high + 1;
    high += stride;
  }
  high = Math.min(high, sorted.length);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The times at which a clock goes from its other level to the one that its condition names. */
export function edgesOf(store: SignalStore, [{ field, equals }]: Condition): Float64Array {
  const history = store.get(field[0].signal);
  const edges = new Float64Array(history.times.length >>> 1);
  let [count, before] = [0, NaN];
  for (let change = 0; change < history.times.length; change++) {
    const level = bitsAt(history, change, field[0].lowest, 1);
    if (level === equals && before === 1 - equals) edges[count++] = history.times[change];
    before = level;
  }
  return edges.subarray(0, count);
}

function sampleBits(history: History, { lowest, width }: Bits, equals: number, edges: Float64Array): Sampled {
  const [holds, unknown] = [new SpanList(), new SpanList()];
  let from = 0;
  for (let change = -1, next; change < history.times.length; change = next) {
    next = nextChange(history, change, lowest, width);
    const to = next === history.times.length ? edges.length : firstAbove(edges, history.times[next], from);
    const value = bitsAt(history, change, lowest, width);
    if (value === equals) holds.add(from, to);
    else if (Number.isNaN(value)) unknown.add(from, to);
    from = to;
  }
  return { holds: holds.finish(), unknown: unknown.finish() };
}

/** A later term is unknown only while the earlier ones hold: a channel's number means nothing on an idle link. */
export function sample(store: SignalStore, condition: Condition, edges: Float64Array): Sampled {
  let holds: Spans = edges.length > 0 ? Int32Array.of(0, edges.length) : NO_SPANS;
  let unknown = NO_SPANS;
  for (const { field, equals } of condition) {
    let rest = equals;
    for (const bits of field) {
      const part = sampleBits(store.get(bits.signal), bits, rest % 2 ** bits.width, edges);
      rest = Math.floor(rest / 2 ** bits.width);
      unknown = either(unknown, both(holds, part.unknown));
      holds = both(holds, part.holds);
    }
  }
  return { holds, unknown };
}
