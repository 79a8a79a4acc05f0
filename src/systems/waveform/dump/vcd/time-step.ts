// The changes at one time. They are held back until the next time begins, since the file may be cut off among them.
import { maxOf } from '../../../../lib/numbers';
import type { ChangeSink } from '../dump';
import { wordsFor } from '../history';

const [ZERO, ONE, X, Z, INVALID] = [0, 1, 2, 3, 4];
const [UNCHANGED, KNOWN, PARTLY_UNKNOWN] = [0, 1, 2];

/** A level's low bit goes into the value, and its high bit into the unknown bits. VHDL's weak L and H are known. */
const LEVELS = new Uint8Array(256).fill(INVALID);
['0lL', '1hH', 'xXuUwW-', 'zZ'].forEach((letters, at) => {
  for (const letter of letters) LEVELS[letter.charCodeAt(0)] = [ZERO, ONE, X, Z][at];
});

export function isLevel(letter: number): boolean {
  return LEVELS[letter] !== INVALID;
}

/** Up to 32 digits, each 0 or 1. One multiplication gathers the low bits of four. */
function packDigits(text: DataView, from: number, to: number): number {
  let word = 0;
  for (; from + 4 <= to; from += 4)
    word = (word << 4) | (Math.imul(text.getInt32(from, true) & 0x01010101, 0x08040201) >>> 24);
  for (; from < to; from++) word = (word << 1) | (text.getUint8(from) & 1);
  return word;
}

export class TimeStep {
  /** Where each wanted signal's words begin in `values` and `unknown`. */
  private readonly starts: Int32Array;
  private readonly values: Uint32Array;
  private readonly unknown: Uint32Array;
  private readonly states: Uint8Array;
  private readonly changed: Int32Array;
  private count = 0;
  private readonly heardValue: Uint32Array;
  private readonly heardUnknown: Uint32Array;

  constructor(
    private readonly widths: Int32Array,
    private readonly sink: ChangeSink,
  ) {
    this.starts = new Int32Array(widths.length + 1);
    widths.forEach((width, at) => (this.starts[at + 1] = this.starts[at] + (sink.wanted[at] ? wordsFor(width) : 0)));
    this.values = new Uint32Array(this.starts[widths.length]);
    this.unknown = new Uint32Array(this.values.length);
    this.states = new Uint8Array(widths.length);
    this.changed = new Int32Array(widths.length);
    this.heardValue = new Uint32Array(wordsFor(maxOf(widths)));
    this.heardUnknown = new Uint32Array(this.heardValue.length);
  }

  /** For digits that are all 0 or 1. Of more than fit, the rightmost count. */
  setBinary(signal: number, text: DataView, from: number, to: number): void {
    from = Math.max(from, to - this.widths[signal]);
    for (let word = this.starts[signal]; word < this.starts[signal + 1]; word++, to -= 32)
      this.values[word] = packDigits(text, Math.max(from, to - 32), to);
    this.mark(signal, KNOWN);
  }

  /** For any letters, if they are levels. A short value grows leftward with its first x or z, or else with 0. */
  setLevels(signal: number, text: Uint8Array, from: number, to: number): boolean {
    const width = this.widths[signal];
    const filler = from < to && LEVELS[text[from]] !== ONE ? LEVELS[text[from]] : ZERO;
    let seen = 0;
    for (let word = this.starts[signal], lowest = 0; lowest < width; word++, lowest += 32) {
      let [value, unknown] = [0, 0];
      for (let bit = Math.min(width, lowest + 32) - 1; bit >= lowest; bit--) {
        const level = bit < to - from ? LEVELS[text[to - 1 - bit]] : filler;
        value = (value << 1) | (level & 1);
        unknown = (unknown << 1) | ((level >>> 1) & 1);
        seen |= level;
      }
      this.values[word] = value;
      this.unknown[word] = unknown;
    }
    this.mark(signal, seen & X ? PARTLY_UNKNOWN : KNOWN);
    return seen < INVALID;
  }

  setReal(signal: number, real: number): void {
    if (this.widths[signal] !== 64) return;
    this.values.set(new Uint32Array(Float64Array.of(real).buffer), this.starts[signal]);
    this.mark(signal, KNOWN);
  }

  /** Tells the sink the last value of each signal that changed. */
  release(time: number): void {
    const { starts, states, values, unknown, heardValue, heardUnknown } = this;
    for (let at = 0; at < this.count; at++) {
      const signal = this.changed[at];
      const start = starts[signal];
      const words = starts[signal + 1] - start;
      const isKnown = states[signal] === KNOWN;
      for (let word = 0; word < words; word++) heardValue[word] = values[start + word];
      if (!isKnown) for (let word = 0; word < words; word++) heardUnknown[word] = unknown[start + word];
      states[signal] = UNCHANGED;
      this.sink.change(signal, time, heardValue, isKnown ? undefined : heardUnknown);
    }
    this.count = 0;
  }

  private mark(signal: number, state: number): void {
    if (this.states[signal] === UNCHANGED) this.changed[this.count++] = signal;
    this.states[signal] = state;
  }
}
