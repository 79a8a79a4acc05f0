// Stretches of ticks, or of one clock's cycles.
import { bisectRight } from 'd3-array';

/** Pairs of a first tick and the tick after the last, rising. No two touch. */
export type Spans = Int32Array;

export const NO_SPANS: Spans = new Int32Array(0);

/** The index of the first tick of the span that holds `tick`, or -1. */
export function spanAt(spans: Spans, tick: number): number {
  const passed = bisectRight(spans, tick);
  return passed % 2 === 1 ? passed - 1 : -1;
}

export function holdsAt(spans: Spans, tick: number): boolean {
  return spanAt(spans, tick) >= 0;
}

function totalLength(spans: Spans): number {
  let length = 0;
  for (let at = 0; at < spans.length; at += 2) length += spans[at + 1] - spans[at];
  return length;
}

function combine(a: Spans, b: Spans, holds: (inA: boolean, inB: boolean) => boolean): Spans {
  const bounds = new Int32Array(a.length + b.length);
  let [i, j, count] = [0, 0, 0];
  while (i < a.length || j < b.length) {
    const bound = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === bound) i++;
    if (j < b.length && b[j] === bound) j++;
    if (holds(i % 2 === 1, j % 2 === 1) !== (count % 2 === 1)) bounds[count++] = bound;
  }
  return bounds.slice(0, count);
}

export function both(a: Spans, b: Spans): Spans {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function either(a: Spans, b: Spans): Spans {
  return combine(a, b, (inA, inB) => inA || inB);
}

export function except(a: Spans, b: Spans): Spans {
  return combine(a, b, (inA, inB) => inA && !inB);
}

/** Every tick in them. */
export function ticksIn(spans: Spans): Int32Array {
  const ticks = new Int32Array(totalLength(spans));
  for (let at = 0, count = 0; at < spans.length; at += 2)
    for (let tick = spans[at]; tick < spans[at + 1]; tick++) ticks[count++] = tick;
  return ticks;
}

/** Gathers spans that come in order, and joins those that touch. */
export class SpanList {
  private readonly bounds: number[] = [];

  add(from: number, to: number): void {
    const { bounds } = this;
    if (to <= from) return;
    if (bounds.length > 0 && bounds[bounds.length - 1] === from) bounds[bounds.length - 1] = to;
    else bounds.push(from, to);
  }

  finish(): Spans {
    return Int32Array.from(this.bounds);
  }
}
