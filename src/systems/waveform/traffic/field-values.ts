// The values of a field of any width, just before some edges.
import { wordAt, wordsFor, type Field } from '../dump/history';
import type { SignalStore } from '../dump/signal-store';
import { widthOf } from '../map/conditions';

/** `stride` words for each edge, the lowest first. An x reads 0, and a z 1. */
export interface FieldValues {
  readonly width: number;
  readonly stride: number;
  readonly words: Uint32Array;
}

/** `edges` are times, and rise. */
export function readField(store: SignalStore, field: Field, edges: Float64Array): FieldValues {
  const width = widthOf(field);
  const stride = wordsFor(width);
  const words = new Uint32Array(edges.length * stride);
  let placed = 0;
  for (const bits of field) {
    const { times, values, width: signalWidth } = store.get(bits.signal);
    const bitsInChange = 32 * wordsFor(signalWidth);
    for (let edge = 0, change = -1; edge < edges.length; edge++) {
      while (change + 1 < times.length && times[change + 1] < edges[edge]) change++;
      for (let done = 0; change >= 0 && done < bits.width;) {
        const shift = (placed + done) & 31;
        const count = Math.min(32 - shift, bits.width - done);
        const piece = wordAt(values, change * bitsInChange + bits.lowest + done, count);
        words[edge * stride + ((placed + done) >>> 5)] |= piece << shift;
        done += count;
      }
    }
    placed += bits.width;
  }
  return { width, stride, words };
}

/** For a field of up to 53 bits. */
export function numberAt({ stride, words }: FieldValues, index: number): number {
  return stride === 1 ? words[index] : words[index * stride] + words[index * stride + 1] * 2 ** 32;
}

/** Up to 32 of a value's bits. */
export function bitsOf({ stride, words }: FieldValues, index: number, lowest: number, width: number): number {
  return wordAt(words, 32 * index * stride + lowest, width);
}

/** A hash of each value. Leading zeros do not count, so a value keeps its hash on a wider link. */
export function digestsOf({ stride, words }: FieldValues, count: number): Int32Array {
  const digests = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    let digest = 0;
    for (let word = stride - 1; word >= 0; word--) {
      digest = Math.imul(digest ^ words[index * stride + word], 0x9e3779b1);
      digest ^= digest >>> 15;
    }
    digests[index] = digest;
  }
  return digests;
}
