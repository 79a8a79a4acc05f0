// One of many runs in a thread, as in a sweep or a script, at the speed of the first. See wired-loops.ts.
import { restoreData } from '../../lib/plain-data';
import type { Machine } from '../machine';
import { wiredLoops } from '../wired-loops';
import { LEAN_HISTORY } from './checkpoints';
import { Timeline, type History } from './timeline';

const SLICE_MS = 25;
/** Until the compiler has caught up, a run seems several times as long as it is. */
const WARM_UP_MS = 100;
/** A shorter run would not make up for a thread's start and warm-up. */
const LONG_RUN_MS = 800;
/** A fresh thread parses the inputs again, so a run must last this many times as long as that takes. */
const SET_UPS_IN_LONG_RUN = 4;

export interface Moving {
  readonly mayMove?: boolean;
  /** How far the run had come in the thread that it left. */
  readonly from?: History;
}

/** A run that is to go on in a fresh thread. */
export interface Moved {
  readonly from: History;
}

export interface BatchRun<Result> extends Moving {
  readonly goal: number;
  /** How long the machine took to build. */
  readonly setUpMs?: number;
  /** Awaited after each slice of time. */
  readonly pause?: () => Promise<unknown>;
  /** Must keep no part of the state, which the next run may take over. */
  readonly read: (timeline: Timeline) => Result;
}

/** The last run's state, if a loop is wired to it, while no other run is using it. */
let spare: { readonly design: string; readonly state: unknown; readonly isSlowed: boolean } | undefined;
/** Systems keep what they have parsed, so only the slowest set-up from these inputs shows what a fresh thread would pay. */
let slowestSetUp = { source: '', ms: 0 };

/**
 * A run of the same design as the last starts in that one's arrays, and so keeps its loop. A long run whose loop is not
 * the thread's first stops early, since a fresh thread would finish it sooner.
 */
export async function batchRun<Result>(machine: Machine, run: BatchRun<Result>): Promise<Result | Moved> {
  const { system, scenario, model } = machine;
  const { goal, setUpMs = 0, mayMove, from, pause, read } = run;
  const source = JSON.stringify([system.id, scenario.inputs]);
  if (slowestSetUp.source !== source || slowestSetUp.ms < setUpMs) slowestSetUp = { source, ms: setUpMs };
  const longMs = Math.max(LONG_RUN_MS, SET_UPS_IN_LONG_RUN * slowestSetUp.ms);

  // Live parameters and the seed belong to the state, so no loop is wired to them.
  const design = source + JSON.stringify(Object.entries(scenario.params).filter(([key]) => !system.params[key].live));
  const reused = spare?.design === design ? spare : undefined;
  spare = undefined;
  const loopsBefore = wiredLoops();
  const initial = (seed: number): unknown => restoreData(reused?.state, model.initial(seed));
  const timeline = new Timeline(reused ? { ...model, initial } : model, scenario, LEAN_HISTORY);
  if (from) timeline.restore(from);

  let isOver = timeline.seek(goal, SLICE_MS);
  // A machine with several loops, or none, runs at the same speed in any thread.
  const hasOwnLoop = wiredLoops() === loopsBefore + 1;
  const isSlowed = hasOwnLoop ? loopsBefore > 0 : reused?.isSlowed === true;
  const likelyEnd = (): number => Math.min(goal, model.likelyEnd(timeline.run.state));
  const firstGuess = likelyEnd();
  const isLong = (spentMs: number): boolean => {
    // A run far past its likely end, as when a backlog drains, may go on for any time.
    if (timeline.tick > 2 * firstGuess) return spentMs > longMs;
    const leftMs = spentMs * (likelyEnd() / timeline.tick - 1);
    return leftMs * Math.min(1, spentMs / WARM_UP_MS) > longMs;
  };
  for (let spentMs = SLICE_MS; !isOver; spentMs += SLICE_MS) {
    if (mayMove && isSlowed && isLong(spentMs)) return { from: timeline.save() };
    await pause?.();
    isOver = timeline.seek(goal, SLICE_MS);
  }
  if (hasOwnLoop || reused) spare = { design, state: timeline.run.state, isSlowed };
  return read(timeline);
}
