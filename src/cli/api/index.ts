import { runToEnd } from '../../engine/history/run-to-end';
import { readJobs, readRequest } from '../../features/sweep/cli/request';
import { threadPool } from '../../features/sweep/cli/threads';
// What scripts import from the package. The types that they see are in flitscope.d.ts.
import { conduct } from '../../features/sweep/conduct';
import { inTableOrder } from '../../features/sweep/order';
import { jobOf, type Point, type Row } from '../../features/sweep/plan';
import { sortRows } from '../../features/sweep/summary';
import { InputError, unknownName } from '../../lib/errors';
import { debuggerOf, debugContextOf } from '../../session/debug-context';
import { checkResultOf } from '../check-result';
import { readCycles, resultOf } from '../run-result';
import { openQuietly } from '../target';
import type * as api from './flitscope';

export { InputError };

function wordsOf(keys: Readonly<Record<string, api.Value | readonly api.Value[]>> = {}): string[] {
  return Object.entries(keys).map(([key, value]) => `${key}=${String(value)}`);
}

/** A script has no type checker to catch `params` for `keys`. */
function checkOptions(others: object, ...known: string[]): void {
  const [stray] = Object.keys(others) as [string?];
  if (stray !== undefined) throw new InputError(unknownName('option', stray, ['keys', 'seed', ...known]));
}

export const run: typeof api.run = async (target, { keys, seed, cycles, ...others } = {}) => {
  checkOptions(others, 'cycles');
  const goal = readCycles(cycles?.toString(), 'cycles');
  const { machine, notes } = await openQuietly(target, wordsOf(keys), seed?.toString());
  // Between slices the script's timers get their turn.
  return resultOf(await runToEnd(machine, goal, () => new Promise(setImmediate)), notes);
};

export const check: typeof api.check = async (target, { keys, seed, ...others } = {}) => {
  checkOptions(others);
  const { machine, notes, host } = await openQuietly(target, wordsOf(keys), seed?.toString());
  const report = await (await debuggerOf(machine)).check(debugContextOf(machine, host, true));
  return { ...checkResultOf(report, notes), ...(report.witness && { witness: report.witness }) };
};

export const sweep: typeof api.sweep = async (target, options = {}) => {
  const { keys, vary, seed, seeds, cycles, jobs, ...others } = options;
  checkOptions(others, 'vary', 'seeds', 'cycles', 'jobs');
  const { plan, places } = await readRequest(target, wordsOf(keys), {
    vary: wordsOf(vary),
    seed: seed?.toString(),
    seeds: seeds?.toString(),
    cycles: cycles?.toString(),
  });
  const pool = threadPool(readJobs(jobs?.toString()), places);
  const runPoint = async (point: Point): Promise<Row> => ({ ...point, ...(await pool.run(jobOf(plan.study, point))) });
  try {
    const rows = await conduct(plan, () => inTableOrder(plan), { width: pool.size, run: runPoint });
    return sortRows(plan, rows).map((row) => ({ ...row, notes: [...new Set([...plan.notes, ...(row.notes ?? [])])] }));
  } finally {
    pool.stop();
  }
};
