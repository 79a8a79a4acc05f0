// Every tile's processing unit. A task takes effect when it starts, and then holds the processor for its cycles.
import { lowestBit, setBit } from '../../../lib/bits';
import { bucketAt, schedule } from '../../../lib/timing-wheel';
import type { Datapath } from './datapath';
import type { Design } from './design';
import { takeNext } from './frontier';
import { noteRun } from './ledger';
import { COUNT, headOf, INDEX, lengthOf, MESSAGE_BITS, pop, READY_AT, release, SERIAL, SOURCE } from './queues';
import { wakeSleepers } from './routers';
import { NOTHING_ELSE, wireScheduler } from './scheduler';
import { LONGEST_SLEEP, type TilesState } from './state';
import {
  APPLIED,
  channelSlot,
  FILTERED,
  FLUSH,
  inputSlot,
  MESSAGE_WORDS,
  PROXY,
  RAN,
  SLOT_BITS,
  T1,
  T2,
  T3,
  T4,
} from './tasks';

/** MuchiSim's costs of T4. */
const T4_CYCLES = 6;
const BLOCK_CYCLES = 6;
const VERTEX_CYCLES = 8;

/** `onStart` hears of each task after it has taken effect. */
export type StepProcessors = (onStart?: (tile: number) => void) => void;

export function wireProcessors(design: Design, state: TilesState, datapath: Datapath): StepProcessors {
  const { app, params, placement, hasBarriers, mergesAtBarrier } = design;
  const { value, rank, cause, queues, frontier, caches, ledger, totals, processors } = state;
  const { fields, pool, asleep } = queues;
  const { awake, alarms, busyUntil, quietSince, resumeAt, resumeEnd, reads, writes } = processors;
  const { running, roomIn, invokeT1, resumeEdges, flushLine } = datapath;
  const { t1, t2, t3, t3Proxy } = app.tasks({ ...placement, value, rank, tolerance: params.tolerance }, datapath);
  const { runnable, choose } = wireScheduler(design, state);
  const t1Output = channelSlot(design.invokes[T1]);

  function sleepUntil(tile: number, time: number): void {
    const at = schedule(alarms, Math.min(time, state.now + LONGEST_SLEEP), 1);
    alarms.words[at] = tile;
  }

  /** T1 takes elements for as long as its channel queue has room. Returns whether it has taken them all. */
  function runT1(tile: number, message: number): boolean {
    running.cycles += app.t1Cycles;
    if (resumeAt[tile] < resumeEnd[tile]) resumeEdges();
    while (pool.words[message + COUNT] > 0 && roomIn(t1Output) > 0) {
      pool.words[message + COUNT]--;
      if (app.start !== 'edges') reads[tile] += 3;
      t1(pool.words[message + INDEX]++);
    }
    return pool.words[message + COUNT] === 0 && resumeAt[tile] === resumeEnd[tile];
  }

  function runT3(vertex: number): void {
    const before = value[vertex];
    t3(vertex, running.value);
    if (app.reduction === 'min' && value[vertex] === before) {
      running.outcome = FILTERED;
      running.met = cause[vertex];
    } else {
      running.outcome = APPLIED;
      cause[vertex] = running.serial;
    }
  }

  function runQueued(tile: number, task: number): void {
    const queue = (tile << SLOT_BITS) + inputSlot(task);
    const message = headOf(fields, queue);
    const index = pool.words[message + INDEX];
    running.serial = pool.words[message + SERIAL];
    running.value = pool.values[message >> MESSAGE_BITS];
    if (pool.words[message + SOURCE] !== tile) running.cycles += params.interruptCycles;
    let isSpent = true;
    if (task === T1) isSpent = runT1(tile, message);
    else if (task === T2) t2(index, index + pool.words[message + COUNT], running.value);
    else {
      if (task === T3) runT3(index);
      else {
        t3Proxy(index, running.value);
        totals.proxyOutcomes[running.outcome]++;
      }
      reads[tile]++;
      if (running.outcome !== FILTERED) writes[tile]++;
    }
    noteRun(ledger, running.serial, task, tile, state.now, state.now + running.cycles, running.outcome, running.met);
    if (!isSpent) return;
    reads[tile] += MESSAGE_WORDS[task];
    if (task !== T1) writes[tile] += MESSAGE_WORDS[task];
    release(pool, pop(fields, pool.words, queue));
    wakeSleepers(queues, queue, tile);
  }

  function runT4(tile: number): void {
    let lastBlock = -1;
    running.cycles += T4_CYCLES;
    while (frontier.blocks[tile] > 0 && roomIn(inputSlot(T1)) > 0) {
      const local = takeNext(frontier, tile);
      running.cycles += VERTEX_CYCLES + (local >> 5 === lastBlock ? 0 : BLOCK_CYCLES);
      lastBlock = local >> 5;
      invokeT1(placement.tileOfChunk[tile] * placement.perChunk + local, 1);
    }
  }

  /** With no task runnable: returns FLUSH, T4 or -1, and sees to it that the tile is woken when that may change. */
  function chooseIdleTask(tile: number, now: number): number {
    let queued = 0;
    for (let task = T1; task <= PROXY; task++) {
      const message = headOf(fields, (tile << SLOT_BITS) + inputSlot(task));
      if (message !== 0 && pool.words[message + READY_AT] > now) setBit(awake, tile);
      queued |= message | (task === T1 ? 0 : lengthOf(fields, (tile << SLOT_BITS) + channelSlot(task)));
    }
    const mayFlush = !mergesAtBarrier || state.phase === 'merging';
    if (queued === 0 && mayFlush && caches.dirtyLines[tile] > 0) return FLUSH;
    if (frontier.blocks[tile] === 0) return -1;
    if (hasBarriers) return headOf(fields, (tile << SLOT_BITS) + inputSlot(T1)) === 0 ? T4 : -1;
    if (queued !== 0) return -1;
    // Waiting for quiet lets several updates to a vertex arrive before it is explored.
    if (asleep[tile] !== 0) quietSince[tile] = now;
    if (now >= quietSince[tile] + params.frontierDelay) return T4;
    sleepUntil(tile, quietSince[tile] + params.frontierDelay);
    return -1;
  }

  /** Returns whether a task started. */
  function dispatch(tile: number, now: number): boolean {
    const ready = runnable(tile);
    const task = ready !== 0 ? choose(tile, ready) : chooseIdleTask(tile, now);
    if (task < 0) return false;
    running.tile = tile;
    running.serial = running.cycles = running.met = 0;
    running.outcome = RAN;
    if (task < T4) runQueued(tile, task);
    else {
      processors.reason[tile] = NOTHING_ELSE;
      if (task === T4) runT4(tile);
      else {
        flushLine();
        running.cycles = 1;
      }
    }
    const end = now + running.cycles;
    processors.task[tile] = task;
    processors.serial[tile] = running.serial;
    processors.outcome[tile] = running.outcome;
    processors.startedAt[tile] = now;
    processors.busyCycles[tile] += running.cycles;
    totals.tasks[task]++;
    totals.taskCycles[task] += running.cycles;
    busyUntil[tile] = quietSince[tile] = end;
    state.busyUntil = Math.max(state.busyUntil, end);
    sleepUntil(tile, end);
    return true;
  }

  return (onStart) => {
    const { now } = state;
    const bucket = bucketAt(alarms, now);
    for (let i = 0; i < alarms.used[bucket]; i++) setBit(awake, alarms.words[bucket * alarms.capacity + i]);
    alarms.used[bucket] = 0;
    for (let group = 0; group < awake.length; group++) {
      let tiles = awake[group];
      for (awake[group] = 0; tiles !== 0; tiles &= tiles - 1) {
        const tile = (group << 5) + lowestBit(tiles);
        if (busyUntil[tile] > now) sleepUntil(tile, busyUntil[tile]);
        else if (dispatch(tile, now)) onStart?.(tile);
      }
    }
  };
}
