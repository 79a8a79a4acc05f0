// What scripts import from the package. The types that they see are in flitscope.d.ts.
import { LIMITS } from '../../engine/limits';
import type { ParamValue } from '../../engine/params';
import { valueSchema } from '../../engine/scenario/scenario';
import { readSeeds } from '../../features/sweep/cli/options';
import { planTarget } from '../../features/sweep/cli/plan-target';
import { threadPool } from '../../features/sweep/cli/threads';
import { jobOf, type Point, type Row } from '../../features/sweep/plan';
import { runStudy } from '../../features/sweep/run-study';
import { sortRows } from '../../features/sweep/summary';
import { InputError, unknownName } from '../../lib/errors';
import { mapValues } from '../../lib/records';
import { debuggerOf, debugContextOf } from '../../session/debug-context';
import { notesOf } from '../../session/open';
import { readJobs, ticks } from '../options';
import { checkResultOf, curesOf, dumpReportOf } from '../results';
import { dumpTargetOf, givenKeys, openQuietly, type GivenKeys } from '../target';
import { signalsToTrace, tracePieces } from '../trace';
import type * as api from './flitscope';
import { runTarget } from './run';

export { InputError };

const readCycles = ticks('cycles');

/** A script has no type checker to catch `params` for `keys`. */
function checkOptions(others: object, ...known: string[]): void {
  const [stray] = Object.keys(others) as [string?];
  if (stray !== undefined) throw new InputError(unknownName('option', stray, ['keys', 'seed', ...known]));
}

/** What is no value, such as NaN or undefined, goes on as its name, and its key then refuses it. */
function valueOf(given: unknown): ParamValue {
  return valueSchema.safeParse(given).data ?? String(given);
}

function ifGiven<Value>(given: unknown, read: (given: unknown) => Value): Value | undefined {
  return given === undefined || given === null ? undefined : read(given);
}

function keysOf(keys: api.Options['keys'] = {}, seed?: number): GivenKeys {
  return givenKeys(Object.entries(mapValues(keys, valueOf)), ifGiven(seed, valueOf));
}

export const run: typeof api.run = async (target, { keys, seed, cycles, ...others } = {}) => {
  checkOptions(others, 'cycles');
  return runTarget(target, keysOf(keys, seed), readCycles(cycles ?? LIMITS.ticks));
};

export const trace: typeof api.trace = async (target, { keys, seed, cycles, signals = [], ...others } = {}) => {
  checkOptions(others, 'cycles', 'signals');
  if (!Array.isArray(signals)) throw new InputError('signals must be a list of names.');
  const goal = readCycles(cycles ?? LIMITS.ticks);
  const { machine } = await openQuietly(target, keysOf(keys, seed));
  const rows: api.TraceRow[] = [];
  // Each row has a line of its own, and the whole may be too long for a string.
  for (const piece of tracePieces(machine, 'json', await signalsToTrace(machine.model, signals.map(String)), goal))
    for (const row of piece.match(/^\{.*\}/gm) ?? []) rows.push(JSON.parse(row) as api.TraceRow);
  return rows;
};

export const check: typeof api.check = async (target, { keys, seed, cures, ...others } = {}) => {
  checkOptions(others, 'cures');
  const { machine, notes, host } = await openQuietly(target, keysOf(keys, seed));
  const [tools, context] = [await debuggerOf(machine), debugContextOf(machine, host, true)];
  const report = await tools.check(context);
  const found = cures ? await curesOf(tools, context, true) : {};
  return { ...checkResultOf(report, notes), ...(report.witness && { witness: report.witness }), ...found };
};

export const diagnose: typeof api.diagnose = async (target, { keys, seed, ...others } = {}) => {
  checkOptions(others);
  const dump = typeof target === 'string' ? dumpTargetOf(target) : target;
  const { machine, notes } = await openQuietly(dump, keysOf(keys, seed));
  const { result, map } = dumpReportOf(machine);
  return { ...result, notes, map } as api.DiagnoseResult;
};

export const openDesign: typeof api.openDesign = async (target, { keys, seed, ...others } = {}) => {
  checkOptions(others);
  const { machine, notes, host } = await openQuietly(target, keysOf(keys, seed));
  const tools = await debuggerOf(machine);
  const checker = tools.flowSets?.(machine, Object.keys(keys ?? {}));
  if (!checker) throw new InputError(`${machine.system.id} takes no flows.`);
  return {
    notes,
    check: (flows) => checker.check(flows),
    async findWitness(flows) {
      const withFlows = await debugContextOf(machine, host, true).rebuild(checker.editFor(flows));
      const report = await tools.check(debugContextOf(withFlows, host, true));
      return { ...checkResultOf(report, notesOf(withFlows)), ...(report.witness && { witness: report.witness }) };
    },
  };
};

export const sweep: typeof api.sweep = async (target, options = {}) => {
  const { keys, vary = {}, seed, seeds, cycles, jobs, ...others } = options;
  checkOptions(others, 'vary', 'seeds', 'cycles', 'jobs');
  const { plan, host } = await planTarget(target, keysOf(keys, seed), {
    vary: mapValues(vary, (values) => (Array.isArray(values) ? values.map(valueOf) : String(values))),
    seeds: ifGiven(seeds, readSeeds),
    cycles: ifGiven(cycles, ticks('--cycles')),
  });
  const pool = threadPool(host, ifGiven(jobs, readJobs));
  const runPoint = async (point: Point): Promise<Row> => ({ ...point, ...(await pool.run(jobOf(plan.study, point))) });
  const rows = await runStudy(plan, { width: pool.size, run: runPoint }).finally(() => pool.stop());
  return sortRows(plan, rows).map((row) => ({ ...row, notes: [...new Set([...plan.notes, ...(row.notes ?? [])])] }));
};
