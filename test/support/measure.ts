import { spawnSync } from 'node:child_process';
import { expect, type TestContext } from 'vitest';

/** CPU seconds of a whole process, and what it printed. */
export function timed(...command: string[]) {
  const { stdout, stderr } = spawnSync('bash', ['-c', 'TIMEFORMAT="%U %S"; time "$@"', 'timed', ...command], {
    encoding: 'utf8',
  });
  const [user, system] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { stdout, seconds: user + system };
}

const PEERS = {
  BOOKSIM: 'the path of a BookSim 2 binary',
  DRAMSIM3: 'the path of a DRAMsim3 binary',
  MUCHISIM_SECONDS: 'the CPU seconds that MuchiSim takes for the same search on this machine',
};

/** The value of a peer's variable. Without the peer, the comparison is skipped aloud: the dot reporter shows no notes. */
export function peerOrSkip({ task, skip }: TestContext, variable: keyof typeof PEERS) {
  const value = process.env[variable] ?? '';
  const isThere = variable === 'MUCHISIM_SECONDS' ? +value > 0 : spawnSync('which', [value]).status === 0;
  if (isThere) return value;
  const advice = `Set ${variable} to ${PEERS[variable]}${value && `; "${value}" is not that`}.`;
  process.stdout.write(`\nSKIPPED ${task.name}. ${advice}\n`);
  return skip(advice);
}

/** Prints a figure beside its target. A miss fails the benchmark but lets the others run. */
export function report(what: string, value: number, unit: string, target: { least: number } | { most: number }) {
  const holds = 'least' in target ? value >= target.least : value <= target.most;
  const wanted = 'least' in target ? `at least ${target.least}` : `at most ${target.most}`;
  process.stdout.write(`\n${what}: ${+value.toPrecision(3)} ${unit} (${wanted}${holds ? '' : ': MISSED'})`);
  expect.soft(holds, what).toBe(true);
}
