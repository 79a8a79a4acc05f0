// A waveform dump, whatever its format. A signal is one stream of values, and a variable is one name for it.

export interface Scope {
  /** The scopes from the top, joined by dots. */
  readonly path: string;
  readonly name: string;
  /** An index into `scopes`, or -1 at the top. */
  readonly parent: number;
  /** As the file has it: `module`, `begin`, `struct`, `interface` and so on. Simulators differ. */
  readonly kind: string;
}

export interface Variable {
  /** Its scopes and its own name, joined by dots, with an array's index but with no range: `tb.a.data[2]`. */
  readonly name: string;
  /** An index into `scopes`, or -1. */
  readonly scope: number;
  readonly signal: number;
  /** The indexes of its leftmost and rightmost bits as declared: 31 and 0, or 0 and 31. */
  readonly left: number;
  readonly right: number;
  /** A real comes as the 64 bits of a double. A string has no values here. */
  readonly kind: 'bits' | 'real' | 'string';
  readonly isParameter: boolean;
  /** Only some files say. */
  readonly direction?: 'input' | 'output';
}

/**
 * Hears one signal's changes in order of time, but different signals' in any order. It may hear a value twice, or
 * several at one time, of which the last stands.
 */
export interface ChangeSink {
  /** 1 for each signal that it wants to hear. */
  readonly wanted: Uint8Array;
  /**
   * Words of 32 bits, the rightmost bit lowest, with nothing above the width. They are the reader's own, and may be
   * longer than the signal needs. `unknown` is given if any bit is x or z, which have 0 and 1 in `value`.
   */
  change(signal: number, time: number, value: Uint32Array, unknown: Uint32Array | undefined): void;
}

/** What is known once a dump has been read to its end. Times are in its own unit. */
export interface DumpExtent {
  readonly start: number;
  /** The last time whose changes are all there. No sink hears a later one. */
  readonly end: number;
  /** From each `$dumpoff` to its `$dumpon`, or to `end`. */
  readonly gaps: readonly (readonly [from: number, to: number])[];
  /** For the user: that it was cut off, say. */
  readonly notes: readonly string[];
}

export interface Dump {
  readonly name: string;
  /** Its unit of time is 10 to this power of a second: -9 for ns. A unit of 10 ps is -11. */
  readonly timescale: number;
  /** A parent comes before its children. */
  readonly scopes: readonly Scope[];
  readonly variables: readonly Variable[];
  /** The bits of each signal. */
  readonly widths: Int32Array;
  /** Reads the values from start to end. For VCD, each call is a pass over the whole file. */
  stream(sink: ChangeSink, progress?: (share: number) => void): Promise<DumpExtent>;
}
