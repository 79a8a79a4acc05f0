// Why a queue's head cannot move. A node of the wait graph is a queue.
import type { WaitGraph } from '../../../../engine/wait-graph';
import type { Design } from '../design';
import { headOf, lengthOf } from '../queues';
import { wireRouting } from '../routing';
import { wireScheduler } from '../scheduler';
import type { TilesState } from '../state';
import { channelSlot, FIRST_INPUT, inputSlot, PROXY, SLOT_BITS, SLOTS } from '../tasks';

/** For a queue: those of which one must give up a message before its head can move. None if it is free to. */
export function blockersIn(design: Design, state: TilesState): (queue: number) => number[] {
  const { fields, pool } = state.queues;
  const { queueAhead, hasRoom, mayCapture, captures } = wireRouting(design, fields);
  const { hasOutputRoom } = wireScheduler(design, state);
  return (queue) => {
    const [tile, slot, message] = [queue >> SLOT_BITS, queue & (SLOTS - 1), headOf(fields, queue)];
    if (message === 0) return [];
    const here = tile << SLOT_BITS;
    if (slot >= FIRST_INPUT)
      return hasOutputRoom(tile, slot - FIRST_INPUT) ? [] : [here + channelSlot(design.invokes[slot - FIRST_INPUT])];
    const ahead = queueAhead(pool.words, message, tile);
    if (hasRoom(slot, ahead)) return [];
    if (!mayCapture(pool.words, message, tile, slot)) return [ahead];
    return captures(tile, true) ? [] : [ahead, here + inputSlot(PROXY)];
  };
}

/** With a channel for each task and a bubble in each ring, no waits can form a cycle. */
export function canLock({ params, grid }: Design): boolean {
  return params.sharedChannel || (grid.wraps && !params.bubble);
}

export function drawWaits(design: Design, state: TilesState, graph: WaitGraph): void {
  const blockersOf = blockersIn(design, state);
  const queues = design.grid.tiles * SLOTS;
  graph.reserve(queues);
  for (let queue = 0; queue < queues; queue++) {
    if (lengthOf(state.queues.fields, queue) > 0)
      for (const blocker of blockersOf(queue)) graph.waitsForAny(queue, blocker);
  }
}
