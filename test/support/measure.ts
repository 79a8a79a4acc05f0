import { execFileSync, spawnSync } from 'node:child_process';
import { expect, type TestContext } from 'vitest';

/** CPU seconds of a whole process, and what it printed. */
export function timed(...command: string[]) {
  const { stdout, stderr } = spawnSync('bash', ['-c', 'TIMEFORMAT="%U %S"; time "$@"', 'timed', ...command], {
    encoding: 'utf8',
  });
  const [user, system] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { stdout, seconds: user + system };
}

const USAGE = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** A Node program's CPU time in microseconds, its peak memory in KiB, and what it printed. */
export function usageOf(...words: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', USAGE, ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1)!);
  return { time: userCPUTime + systemCPUTime, memory: maxRSS, stdout };
}

/** The resident memory of the largest renderer among this process's descendants. It holds a page and its workers. */
export function rendererMegabytes() {
  const rows = execFileSync('ps', ['-eww', '-o', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' }).trim().split('\n');
  const processes = rows.map((row) => row.trim().split(/\s+/));
  const parents = new Map(processes.map(([pid, parent]) => [pid, parent]));
  const isOurs = (pid?: string): boolean => pid !== undefined && (+pid === process.pid || isOurs(parents.get(pid)));
  const renderers = processes.filter((words) => words.includes('--type=renderer') && isOurs(words[0]));
  if (renderers.length === 0) throw new Error('No renderer was found.');
  return Math.max(...renderers.map(([, , kibibytes]) => +kibibytes / 1024));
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
