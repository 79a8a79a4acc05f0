// The values of one signal over time.
import { bisectRight } from 'd3-array';

export interface History {
  readonly width: number;
  /** Of each change, rising. Before the first, every bit is x. */
  readonly times: Float64Array;
  /** `wordsFor(width)` words for each change, the rightmost bit lowest. */
  readonly values: Uint32Array;
  /** The bits that are x or z, laid out as `values`. Left out if there never are any. */
  readonly unknown?: Uint32Array;
}

/** Neighbouring bits of one signal. `lowest` counts from its rightmost bit, however it was declared. */
export interface Bits {
  readonly signal: number;
  readonly lowest: number;
  readonly width: number;
}

/** Bits from one or more signals, the least significant first. */
export type Field = readonly Bits[];

export function wordsFor(width: number): number {
  return (width + 31) >>> 5;
}

/** The change that holds at `time`, or -1. */
export function changeAt({ times }: History, time: number): number {
  return bisectRight(times, time) - 1;
}

export function wordAt(words: Uint32Array, bit: number, width: number): number {
  const at = Math.floor(bit / 32);
  const shift = bit & 31;
  const word = shift + width > 32 ? (words[at] >>> shift) | (words[at + 1] << (32 - shift)) : words[at] >>> shift;
  return (width < 32 ? word & ((1 << width) - 1) : word) >>> 0;
}

/** Up to 32 bits of a change. NaN if any is x or z. */
export function bitsAt(history: History, change: number, lowest: number, width: number): number {
  const bit = 32 * change * wordsFor(history.width) + lowest;
  if (change < 0 || (history.unknown && wordAt(history.unknown, bit, width) !== 0)) return NaN;
  return wordAt(history.values, bit, width);
}

/** The next change that may alter these bits, or the number of changes. Most of a vector's leave one lane as it was. */
export function nextChange(history: History, change: number, lowest: number, width: number): number {
  const { times, values, unknown } = history;
  if (change < 0 || (lowest & 31) + width > 32) return change + 1;
  const mask = (-1 >>> (32 - width)) << (lowest & 31);
  const stride = wordsFor(history.width);
  const start = change * stride + (lowest >>> 5);
  for (let at = start + stride; ++change < times.length; at += stride)
    if (((values[at] ^ values[start]) | (unknown ? unknown[at] ^ unknown[start] : 0)) & mask) break;
  return change;
}
