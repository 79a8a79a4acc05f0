// What a core runs: accesses to memory, each after so many other instructions. A program never ends.
import { createStreams, nextBelow, nextFraction, type Streams } from '../../../engine/random';
import { NO_LINE } from '../cache/tags';
import { LINE_BYTES } from '../dram/address-map';

/** One manner of using memory. Counts of instructions are means: each is drawn between half and one and a half times that. */
export interface Pattern {
  /** Other instructions before each access. */
  readonly gap: number;
  /** Accesses in a burst, and the further instructions between bursts. */
  readonly burst: number;
  readonly pause: number;
  /** The mean number of consecutive lines before a jump to a random one. */
  readonly run: number;
  /** The share of accesses that go to a random line of the first `hotBytes`. */
  readonly reuse: number;
  readonly hotBytes: number;
  readonly writes: number;
  /** Each load needs the data of the one before, as in a linked list. */
  readonly isChasing: boolean;
}

export interface SyntheticProgram {
  readonly kind: 'synthetic';
  readonly name: string;
  readonly footprintBytes: number;
  /** Taken in turn, each for `phaseLength` instructions. */
  readonly patterns: readonly Pattern[];
  readonly phaseLength: number;
}

/** Accesses of a real program, with the write-back that each caused. */
export interface TraceProgram {
  readonly kind: 'trace';
  readonly name: string;
  readonly footprintBytes: number;
  readonly gaps: Float64Array;
  readonly addresses: Float64Array;
  readonly writes: Uint8Array;
  readonly writeBacks: Float64Array;
  /** Each lap of the trace moves this far on, so that caches do not remember the last. */
  readonly lapBytes: number;
}

export type Program = SyntheticProgram | TraceProgram;

/** A place in a program, and the access that comes next. */
export interface Cursor {
  readonly random: Streams;
  accesses: number;
  instructions: number;
  line: number;
  /** Other instructions still to come before it. */
  gap: number;
  address: number;
  isWrite: boolean;
  isChasing: boolean;
  /** A dirty line that the trace says it evicts, or `NO_LINE`. */
  writeBack: number;
}

function about(mean: number, random: Streams): number {
  return Math.round(mean * (0.5 + nextFraction(random, 0)));
}

function nextSynthetic({ patterns, phaseLength, footprintBytes }: SyntheticProgram, cursor: Cursor): void {
  const { random } = cursor;
  const pattern =
    patterns.length === 1 ? patterns[0] : patterns[Math.floor(cursor.instructions / phaseLength) % patterns.length];
  const lines = footprintBytes / LINE_BYTES;
  cursor.gap = about(pattern.gap, random);
  if (pattern.pause > 0 && cursor.accesses > 0 && cursor.accesses % pattern.burst === 0)
    cursor.gap += about(pattern.pause, random);
  cursor.isWrite = nextFraction(random, 0) < pattern.writes;
  cursor.isChasing = pattern.isChasing;
  if (nextFraction(random, 0) < pattern.reuse) {
    cursor.address = nextBelow(random, 0, Math.min(lines, pattern.hotBytes / LINE_BYTES)) * LINE_BYTES;
    return;
  }
  const jumps = cursor.line === NO_LINE || nextFraction(random, 0) * pattern.run < 1;
  cursor.line = jumps ? nextBelow(random, 0, lines) : (cursor.line + 1) % lines;
  cursor.address = cursor.line * LINE_BYTES;
}

function nextTraced(program: TraceProgram, cursor: Cursor): void {
  const { gaps, addresses, writes, writeBacks, lapBytes, footprintBytes } = program;
  const index = cursor.accesses % gaps.length;
  const shift = Math.floor(cursor.accesses / gaps.length) * lapBytes;
  cursor.gap = gaps[index];
  cursor.isWrite = writes[index] === 1;
  cursor.address = (addresses[index] + shift) % footprintBytes;
  cursor.writeBack = writeBacks[index] === NO_LINE ? NO_LINE : (writeBacks[index] + shift) % footprintBytes;
}

/** Addresses run from 0 up to the program's footprint. */
export function advance(program: Program, cursor: Cursor): void {
  if (program.kind === 'synthetic') nextSynthetic(program, cursor);
  else nextTraced(program, cursor);
  cursor.accesses++;
  cursor.instructions += cursor.gap + 1;
}

/** Before the first access. Cursors of one seed and purpose meet the same accesses, whatever machine runs them. */
export function createCursor(seed: number, purpose: string): Cursor {
  return {
    random: createStreams(seed, purpose),
    accesses: 0,
    instructions: 0,
    line: NO_LINE,
    gap: 0,
    address: 0,
    isWrite: false,
    isChasing: false,
    writeBack: NO_LINE,
  };
}
