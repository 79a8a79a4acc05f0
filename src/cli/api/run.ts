// A script's run: in the script's own thread, unless a fresh one would finish it sooner.
import { availableParallelism } from 'node:os';
import { batchRun, type Moved } from '../../engine/history/batch-run';
import { runToEnd } from '../../engine/history/run-to-end';
import type { Timeline } from '../../engine/history/timeline';
import type { Scenario } from '../../engine/scenario/scenario';
import { resultOf } from '../results';
import { openQuietly, type FileLookup, type GivenKeys } from '../target';
import { NodeThread } from '../thread';
import type { RunResult } from './flitscope';

export interface MovedRun extends Moved {
  readonly scenario: Scenario;
  readonly lookup: FileLookup;
  readonly goal: number;
  readonly notes: readonly string[];
}

const underWay = new Set<Promise<unknown>>();

/** Lets the script's timers have their turn. */
const pause = (): Promise<void> => new Promise(setImmediate);

/** Undefined if it failed there. A script may start any number of runs at once, so they wait for a core. */
async function runInFreshThread(run: MovedRun): Promise<RunResult | undefined> {
  while (underWay.size >= availableParallelism()) await Promise.race(underWay);
  const thread = new NodeThread<MovedRun, RunResult>('./run-thread.js');
  const result = thread.run(run).catch(() => undefined);
  underWay.add(result);
  return result.finally(() => {
    thread.stop();
    underWay.delete(result);
  });
}

export async function runTarget(target: string | object, given: GivenKeys, goal: number): Promise<RunResult> {
  const startedAt = performance.now();
  const { machine, withPaths, host, notes } = await openQuietly(target, given);
  const setUpMs = performance.now() - startedAt;
  const read = (timeline: Timeline): RunResult => resultOf(timeline, notes);
  const result = await batchRun(machine, { goal, setUpMs, mayMove: true, pause, read });
  if (!('from' in result)) return result;
  const moved = await runInFreshThread({ ...result, scenario: withPaths, lookup: host.lookup, goal, notes });
  // An error comes again here, with its class and fields, and a file that has changed since is not read again.
  return moved ?? read(await runToEnd(machine, goal, pause));
}
