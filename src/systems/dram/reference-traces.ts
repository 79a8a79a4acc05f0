// The seeded traces on which DRAMsim3 was measured.
import { LINE_BYTES } from '../../parts/memory/dram/address-map';

export interface Access {
  readonly address: number;
  readonly isWrite: boolean;
  readonly due: number;
}

export interface TraceRecipe {
  readonly pattern: string;
  readonly count: number;
  readonly gap: number;
  readonly seed: number;
}

const [ROWS, BANKS, COLUMNS] = [2 ** 14, 8, 128];
const LINES = ROWS * BANKS * COLUMNS;
const START_BOUNDS: Readonly<Record<string, readonly number[]>> = {
  stream: [ROWS * BANKS],
  random: [],
  conflict: [BANKS, ROWS],
  mixed: [LINES, LINES],
};

function mulberry32(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (seed + 0x6d2b79f5) >>> 0;
    let word = Math.imul(seed ^ (seed >>> 15), seed | 1);
    word ^= word + Math.imul(word ^ (word >>> 7), word | 61);
    return Math.floor((((word ^ (word >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

export function referenceTrace({ pattern, count, gap, seed }: TraceRecipe): Access[] {
  const below = mulberry32(seed);
  const starts = START_BOUNDS[pattern].map(below);
  const lineOf = (index: number, isWrite: boolean): number => {
    if (pattern === 'stream') return starts[0] * COLUMNS + index;
    if (pattern === 'conflict') return (((starts[1] + index) % ROWS) * BANKS + starts[0]) * COLUMNS + below(COLUMNS);
    return pattern === 'mixed' && below(2) === 1 ? starts[Number(isWrite)]++ : below(LINES);
  };
  return Array.from({ length: count }, (_, index) => {
    const isWrite = pattern === 'mixed' && below(3) === 0;
    return { address: (lineOf(index, isWrite) % LINES) * LINE_BYTES, isWrite, due: index * gap };
  });
}

const ROW_STEP = BANKS * COLUMNS * LINE_BYTES;

/** A full write buffer whose first write is to a line with a read that cannot yet move. */
export const LOCK_UP_TRACE: readonly Access[] = [
  ...Array.from({ length: 20 }, (_, row) => ({ address: row * ROW_STEP, isWrite: false, due: 0 })),
  ...Array.from({ length: 32 }, (_, line) => ({ address: 19 * ROW_STEP + line * LINE_BYTES, isWrite: true, due: 0 })),
];

export function traceText(trace: readonly Access[]): string {
  return trace
    .map(({ address, isWrite, due }) => `0x${address.toString(16)} ${isWrite ? 'WRITE' : 'READ'} ${due}\n`)
    .join('');
}
