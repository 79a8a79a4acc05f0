// Made-up programs, each with one manner of using memory. None stands for a real benchmark.
import type { Habit, SyntheticProgram } from './program';

const PLAIN: Habit = { gap: 20, burst: 1, pause: 0, run: 1, reuse: 0, hotBytes: 0, writes: 0, isChasing: false };
const STREAM: Habit = { ...PLAIN, gap: 6, run: 4096, writes: 0.2 };
const BURSTY: Habit = { ...PLAIN, gap: 4, burst: 16, pause: 6000, run: 4 };

export const SYNTHETIC = {
  stream: { label: 'Streaming', summary: 'reads and writes line after line, as fast as it can', habits: [STREAM] },
  chase: {
    label: 'Pointer-chasing',
    summary: 'follows pointers, so each load waits for the one before',
    habits: [{ ...PLAIN, gap: 100, isChasing: true }],
  },
  bursty: { label: 'Bursty', summary: 'computes for long, then misses 16 times at once', habits: [BURSTY] },
  reuse: {
    label: 'Reusing',
    summary: 'makes nine accesses in ten to the same 256 KB',
    habits: [{ ...PLAIN, gap: 30, reuse: 0.9, hotBytes: 256 * 1024, writes: 0.1 }],
  },
  random: {
    label: 'Random',
    summary: 'touches random lines, many at a time',
    habits: [{ ...PLAIN, gap: 12, writes: 0.1 }],
  },
  light: { label: 'Light', summary: 'misses twice in 1,000 instructions', habits: [{ ...PLAIN, gap: 500, run: 2 }] },
  phased: {
    label: 'Phased',
    summary: 'is bursty and streaming by turns',
    habits: [BURSTY, { ...STREAM, gap: 30 }],
  },
} as const satisfies Record<string, { label: string; summary: string; habits: readonly Habit[] }>;

export type SyntheticName = keyof typeof SYNTHETIC;
export const SYNTHETIC_NAMES = Object.keys(SYNTHETIC) as SyntheticName[];

const PHASE_INSTRUCTIONS = 100_000;

/** `changes` apply to each of its habits. */
export function syntheticProgram(
  name: SyntheticName,
  footprintBytes: number,
  changes: Partial<Habit> = {},
): SyntheticProgram {
  const habits = SYNTHETIC[name].habits.map((habit) => ({ ...habit, ...changes }));
  return { kind: 'synthetic', name, footprintBytes, habits, phaseLength: PHASE_INSTRUCTIONS };
}
