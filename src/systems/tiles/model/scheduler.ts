// The task scheduling unit: which task a free processor runs next, and why.
import { lowestBit } from '../../../lib/bits';
import type { Design } from './design';
import { headOf, lengthOf, READY_AT } from './queues';
import type { TilesState } from './state';
import { channelSlot, inputSlot, PROXY, SLOT_BITS, T1, T2 } from './tasks';

/** Why a task was chosen. The first three are also the paper's priorities, lowest first. */
const LARGEST_QUEUE = 0;
const OUTPUT_NEARLY_EMPTY = 1;
const INPUT_NEARLY_FULL = 2;
const ONLY_ONE = 3;
const IN_TURN = 4;
const FIRST_IN_ORDER = 5;
export const NOTHING_ELSE = 6;
export const REASONS = [
  'none was urgent, and it has the largest queue',
  'the queue that it feeds was nearly empty',
  'its input queue was nearly full',
  'no other task could run',
  'it was its turn',
  'it comes first, and no later task was urgent',
  'no queue held a task that could run',
] as const;

export interface Scheduler {
  /** Whether the channel queue that a task fills has the room that the task may need. */
  readonly hasOutputRoom: (tile: number, task: number) => boolean;
  /** A bit for each task that has a whole message and room for its output. */
  readonly runnable: (tile: number) => number;
  /** Also records the reason. */
  readonly choose: (tile: number, runnable: number) => number;
}

export function wireScheduler({ params, capacity, invokes, reserve }: Design, state: TilesState): Scheduler {
  const { fields, pool } = state.queues;
  const { reason, task: lastTask } = state.processors;
  const waiting = (tile: number, task: number): number => lengthOf(fields, (tile << SLOT_BITS) + inputSlot(task));
  const unsent = (tile: number, task: number): number =>
    lengthOf(fields, (tile << SLOT_BITS) + channelSlot(invokes[task]));
  const outputCapacity = (task: number): number => capacity[channelSlot(invokes[task])];
  const isNearlyFull = (tile: number, task: number): boolean =>
    waiting(tile, task) > 0 && 4 * waiting(tile, task) >= 3 * capacity[inputSlot(task)];
  const hasOutputRoom = (tile: number, task: number): boolean =>
    invokes[task] < 0 || outputCapacity(task) - unsent(tile, task) >= reserve[task];

  function byOccupancy(tile: number, runnable: number): number {
    let best = -1;
    let bestRank = -1;
    for (let tasks = runnable; tasks !== 0; tasks &= tasks - 1) {
      const task = lowestBit(tasks);
      let priority = LARGEST_QUEUE;
      if (isNearlyFull(tile, task)) priority = INPUT_NEARLY_FULL;
      else if (invokes[task] >= 0 && 4 * unsent(tile, task) <= outputCapacity(task)) priority = OUTPUT_NEARLY_EMPTY;
      const rank =
        (priority << 24) + (priority === OUTPUT_NEARLY_EMPTY ? outputCapacity(task) : capacity[inputSlot(task)]);
      if (rank < bestRank) continue;
      best = task;
      bestRank = rank;
    }
    reason[tile] = bestRank >> 24;
    return best;
  }

  function inTurn(tile: number, runnable: number): number {
    const later = runnable & (-2 << lastTask[tile]);
    reason[tile] = IN_TURN;
    return lowestBit(later !== 0 ? later : runnable);
  }

  /** The first runnable task, unless a later one is nearly full or T2 is about to starve the network. */
  function byScan(tile: number, runnable: number): number {
    reason[tile] = FIRST_IN_ORDER;
    for (let tasks = runnable; ; tasks &= tasks - 1) {
      const task = lowestBit(tasks);
      if (tasks === 1 << task) return task;
      let yields = task === T1 && waiting(tile, T2) > 0 && unsent(tile, T2) === 0;
      reason[tile] = yields ? OUTPUT_NEARLY_EMPTY : reason[tile];
      for (let later = task + 1; later <= PROXY && !yields; later++) {
        yields = isNearlyFull(tile, later);
        if (yields) reason[tile] = INPUT_NEARLY_FULL;
      }
      if (!yields) return task;
    }
  }

  const policy = { occupancy: byOccupancy, 'round-robin': inTurn, muchisim: byScan }[params.scheduler];
  return {
    hasOutputRoom,
    runnable(tile) {
      let tasks = 0;
      for (let task = T1; task <= PROXY; task++) {
        const message = headOf(fields, (tile << SLOT_BITS) + inputSlot(task));
        if (message !== 0 && pool.words[message + READY_AT] <= state.now && hasOutputRoom(tile, task))
          tasks |= 1 << task;
      }
      return tasks;
    },
    choose(tile, runnable) {
      if ((runnable & (runnable - 1)) !== 0) return policy(tile, runnable);
      reason[tile] = ONLY_ONE;
      return lowestBit(runnable);
    },
  };
}
