import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** CPU seconds of a whole process, and what it printed. */
export function timed(...command: string[]) {
  const { stdout, stderr } = spawnSync('bash', ['-c', 'TIMEFORMAT="%U %S"; time "$@"', 'timed', ...command], {
    encoding: 'utf8',
  });
  const [user, system] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { stdout, seconds: user + system };
}

/** Prints a figure beside its target. A miss fails the benchmark but lets the others run. */
export function report(what: string, value: number, unit: string, target: { least: number } | { most: number }) {
  const holds = 'least' in target ? value >= target.least : value <= target.most;
  const wanted = 'least' in target ? `at least ${target.least}` : `at most ${target.most}`;
  process.stdout.write(`\n${what}: ${+value.toPrecision(3)} ${unit} (${wanted}${holds ? '' : ': MISSED'})`);
  expect.soft(holds, what).toBe(true);
}
