// A hash of the times at which each narrow signal's bits toggle. Equal histories are found without holding any.
import { lowestBit } from '../../../lib/bits';
import type { ChangeSink, Variable } from '../dump/dump';
import { wordsFor, type Bits } from '../dump/history';
import type { SignalStore } from '../dump/signal-store';
import { localName, type Modules } from './modules';

/** Wider vectors are mostly data, which is most of a dump. They count only if they are named like a handshake. */
const WIDEST_UNNAMED = 8;
export const MOST_LANES = 4096;

/** One bit of a variable, counted from its rightmost. */
export interface Wire {
  readonly variable: Variable;
  readonly lowest: number;
}

export function bitsOf({ variable, lowest }: Wire): Bits {
  return { signal: variable.signal, lowest, width: 1 };
}

export function mix(hash: number, value: number): number {
  const once = Math.imul(hash ^ value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function hashOfTime(time: number): number {
  return mix(mix(1, time | 0), (time / 2 ** 32) | 0);
}

/** An x or z counts as 0. The hashes are combined by xor, so a glitch within one time cancels itself. */
export class Fingerprints implements ChangeSink {
  readonly wanted: Uint8Array;
  private readonly widths: Int32Array;
  /** Each signal's place in `levels`, and that of its first bit in `records`. */
  private readonly firstWord: Int32Array;
  private readonly firstRecord: Int32Array;
  private readonly levels: Int32Array;
  /** For each bit: two hashes and the number of toggles. */
  private readonly records: Int32Array;
  private isTaken = false;
  private time = NaN;
  private low = 0;
  private high = 0;

  constructor(private readonly modules: Modules) {
    const widths = (this.widths = modules.dump.widths);
    this.wanted = new Uint8Array(widths.length);
    for (const module of modules.all)
      for (const variable of module.variables) {
        const width = widths[variable.signal];
        if (width <= WIDEST_UNNAMED) this.wanted[variable.signal] = 1;
        else if (width <= MOST_LANES && modules.readControl(localName(module, variable)))
          this.wanted[variable.signal] = 1;
      }
    [this.firstWord, this.firstRecord] = [new Int32Array(widths.length), new Int32Array(widths.length)];
    let [words, records] = [0, 0];
    widths.forEach((width, signal) => {
      [this.firstWord[signal], this.firstRecord[signal]] = [words, records];
      if (this.wanted[signal]) [words, records] = [words + wordsFor(width), records + 3 * width];
    });
    [this.levels, this.records] = [new Int32Array(words), new Int32Array(records)];
  }

  /** Loads these signals, and takes the fingerprints in the same pass unless an earlier one has. */
  async takeWith(store: SignalStore, signals: readonly number[], progress?: (share: number) => void): Promise<void> {
    if (this.isTaken) return store.load(signals, progress);
    // A pass may have been cancelled.
    this.levels.fill(0);
    this.records.fill(0);
    await store.load(signals, progress, this);
    this.isTaken = true;
  }

  change(signal: number, time: number, value: Uint32Array, unknown: Uint32Array | undefined): void {
    const { levels, records } = this;
    if (time !== this.time) {
      this.time = time;
      this.low = hashOfTime(time);
      this.high = mix(this.low, time | 0);
    }
    for (let word = 0, words = wordsFor(this.widths[signal]); word < words; word++) {
      const level = unknown ? value[word] & ~unknown[word] : value[word] | 0;
      const at = this.firstWord[signal] + word;
      for (let toggled = level ^ levels[at]; toggled !== 0; toggled &= toggled - 1) {
        const record = this.firstRecord[signal] + 3 * (32 * word + lowestBit(toggled));
        records[record] ^= this.low;
        records[record + 1] ^= this.high;
        records[record + 2]++;
      }
      levels[at] = level;
    }
  }

  /** 0 for a bit that was never high, and NaN for one that was not followed. */
  of({ signal, lowest }: Bits): number {
    if (!this.wanted[signal]) return NaN;
    const record = this.firstRecord[signal] + 3 * lowest;
    return (this.records[record] >>> 0) + (this.records[record + 1] >>> 11) * 2 ** 32;
  }

  toggles({ signal, lowest }: Bits): number {
    return this.wanted[signal] ? this.records[this.firstRecord[signal] + 3 * lowest + 2] : 0;
  }

  /** Whether it rose at this time, and never changed again. */
  isHighFrom(bits: Bits, time: number): boolean {
    return this.of(bits) % 2 ** 32 === hashOfTime(time) >>> 0;
  }

  /** The wires that have each of these fingerprints. */
  holdersOf(fingerprints: Iterable<number>): Map<number, Wire[]> {
    const holders = new Map(Array.from(fingerprints, (fingerprint): [number, Wire[]] => [fingerprint, []]));
    for (const { variables } of this.modules.all)
      for (const variable of variables) {
        const { signal } = variable;
        for (let lowest = 0; this.wanted[signal] && lowest < this.widths[signal]; lowest++)
          holders.get(this.of({ signal, lowest, width: 1 }))?.push({ variable, lowest });
      }
    return holders;
  }
}
