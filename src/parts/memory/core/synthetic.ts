// Made-up programs, each with one manner of using memory. None stands for a real benchmark.
import type { Pattern, SyntheticProgram } from './program';

const PLAIN: Pattern = { gap: 20, burst: 1, pause: 0, run: 1, reuse: 0, hotBytes: 0, writes: 0, isChasing: false };
const STREAM: Pattern = { ...PLAIN, gap: 6, run: 4096, writes: 0.2 };
const BURSTY: Pattern = { ...PLAIN, gap: 4, burst: 16, pause: 6000, run: 4 };

export const SYNTHETIC = {
  stream: { label: 'Streaming', summary: 'reads and writes line after line, as fast as it can', patterns: [STREAM] },
  chase: {
    label: 'Pointer-chasing',
    summary: 'follows pointers, so each load waits for the one before',
    patterns: [{ ...PLAIN, gap: 100, isChasing: true }],
  },
  bursty: { label: 'Bursty', summary: 'computes for long, then misses 16 times at once', patterns: [BURSTY] },
  reuse: {
    label: 'Reusing',
    summary: 'makes nine accesses in ten to the same 256 KB',
    patterns: [{ ...PLAIN, gap: 30, reuse: 0.9, hotBytes: 256 * 1024, writes: 0.1 }],
  },
  random: {
    label: 'Random',
    summary: 'touches random lines, many at a time',
    patterns: [{ ...PLAIN, gap: 12, writes: 0.1 }],
  },
  light: { label: 'Light', summary: 'misses twice in 1,000 instructions', patterns: [{ ...PLAIN, gap: 500, run: 2 }] },
  phased: {
    label: 'Phased',
    summary: 'is bursty and streaming by turns',
    patterns: [BURSTY, { ...STREAM, gap: 30 }],
  },
} as const satisfies Record<string, { label: string; summary: string; patterns: readonly Pattern[] }>;

export type SyntheticName = keyof typeof SYNTHETIC;
export const SYNTHETIC_NAMES = Object.keys(SYNTHETIC) as SyntheticName[];

const PHASE_INSTRUCTIONS = 100_000;

/** `changes` apply to each of its patterns. */
export function syntheticProgram(
  name: SyntheticName,
  footprintBytes: number,
  changes: Partial<Pattern> = {},
): SyntheticProgram {
  const patterns = SYNTHETIC[name].patterns.map((pattern) => ({ ...pattern, ...changes }));
  return { kind: 'synthetic', name, footprintBytes, patterns, phaseLength: PHASE_INSTRUCTIONS };
}
