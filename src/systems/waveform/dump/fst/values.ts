// Turns a signal's stored values into words, and hands them to the sink.
import type { ChangeSink } from '../dump';
import { wordsFor } from '../history';
import { FormatError, type Cursor } from './cursor';

/** How a signal is stored. Written out, a value has a character for each bit, or the 8 bytes of a real. */
export interface Encoding {
  readonly kind: 'bits' | 'real' | 'string';
  readonly length: number;
}

const codesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const [X, ZERO] = codesOf('x0');
/** The states of a lone bit other than 0 and 1, by their number in the file. */
const OTHER_STATES = codesOf('xzhuwl-?');
/** For each character: its value in bit 0, and in bit 1 whether it is unknown. VHDL's weak levels count as levels. */
const STATES = new Uint8Array(256).fill(2);
['0lL', '1hH', 'x', 'zZ'].forEach((letters, state) => codesOf(letters).forEach((code) => (STATES[code] = state)));

export class ValueDecoder {
  private readonly value: Uint32Array;
  private readonly unknown: Uint32Array;
  private readonly real = new DataView(new ArrayBuffer(8));

  constructor(
    private readonly sink: ChangeSink,
    mostBits: number,
    private readonly isLittleEndian: boolean,
  ) {
    this.value = new Uint32Array(wordsFor(mostBits) + 2);
    this.unknown = new Uint32Array(this.value.length);
  }

  /** From the values with which a block starts. A signal that has had none yet is x there, or NaN. */
  first(signal: number, { kind }: Encoding, time: number, stored: Uint8Array): void {
    if (kind === 'bits' && stored.some((code) => code !== X)) this.characters(signal, time, stored, 0, stored.length);
    else if (kind === 'real' && !Number.isNaN(this.setReal(stored)))
      this.sink.change(signal, time, this.value, undefined);
  }

  /** Each change starts with a number: the steps through `times` since the last, above the bits that say its form. */
  changes(signal: number, { kind, length }: Encoding, times: Float64Array, input: Cursor): void {
    const { bytes } = input;
    for (let step = 0; !input.isAtEnd;) {
      const code = input.varint();
      const isBinary = (code & 1) === 0;
      step += Math.floor(code / (length > 1 ? 2 : isBinary ? 4 : 16));
      if (step >= times.length) throw new FormatError('a value changes after the last time of its block');
      const time = times[step];
      if (kind === 'real') this.setReal(isBinary ? spelledOut(input.byte()) : input.take(8));
      else if (length === 1 && isBinary) this.value[0] = (code >> 1) & 1;
      else if (isBinary) this.setPacked(bytes, input.skip((length + 7) >> 3), length);
      if (kind === 'real' || isBinary) this.sink.change(signal, time, this.value, undefined);
      else if (length === 1) this.characters(signal, time, OTHER_STATES, (code >> 1) & 7, 1);
      else this.characters(signal, time, bytes, input.skip(length), length);
    }
  }

  private characters(signal: number, time: number, bytes: Uint8Array, start: number, width: number): void {
    const { value, unknown } = this;
    let anyUnknown = 0;
    for (let word = 0, at = start + width - 1; at >= start; word++) {
      let [ones, unknowns] = [0, 0];
      for (let bit = 0; bit < 32 && at >= start; bit++) {
        const state = STATES[bytes[at--]];
        ones |= (state & 1) << bit;
        unknowns |= (state >> 1) << bit;
      }
      value[word] = ones;
      anyUnknown |= unknown[word] = unknowns;
    }
    this.sink.change(signal, time, value, anyUnknown ? unknown : undefined);
  }

  /** Eight bits in a byte, from the leftmost on, so that the last byte may have spare low bits. */
  private setPacked(bytes: Uint8Array, start: number, width: number): void {
    const { value } = this;
    let at = start + ((width - 1) >> 3);
    let filled = ((width - 1) & 7) + 1;
    let bits = bytes[at] >> (8 - filled);
    let word = 0;
    while (--at >= start) {
      bits |= bytes[at] << filled;
      if ((filled += 8) < 32) continue;
      value[word++] = bits;
      filled -= 32;
      bits = bytes[at] >> (8 - filled);
    }
    value[word] = bits;
  }

  private setReal(stored: Uint8Array): number {
    const { real, value } = this;
    for (let at = 0; at < 8; at++) real.setUint8(this.isLittleEndian ? 7 - at : at, stored[at]);
    [value[1], value[0]] = [real.getUint32(0), real.getUint32(4)];
    return real.getFloat64(0);
  }
}

/** A real whose eight bytes happen to be the characters 0 and 1 is packed as if they were bits. */
function spelledOut(bits: number): Uint8Array {
  return Uint8Array.from({ length: 8 }, (_, at) => ZERO + ((bits >> (7 - at)) & 1));
}
