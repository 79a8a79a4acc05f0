// One cycle of the whole machine, and the host's part: the first tasks, idle detection and barriers.
import { countWiredLoop } from '../../../engine/wired-loops';
import { setBit } from '../../../lib/bits';
import { memoize } from '../../../lib/memo';
import { wireDatapath, type Datapath } from './datapath';
import type { Design } from './design';
import { insert, takeNext } from './frontier';
import { METER_CYCLES, readMeters } from './meters';
import { indexesOn } from './placement';
import { wireProcessors, type StepProcessors } from './processors';
import { wireRouters } from './routers';
import { createState, type TilesState } from './state';

/** The idle signal's way to the host and back, for each tile of the grid's longer side. */
const BARRIER_CYCLES = 3;

interface Wiring {
  readonly datapath: Datapath;
  readonly stepProcessors: StepProcessors;
  readonly stepRouters: () => void;
}

function wire(state: TilesState, design: Design): Wiring {
  countWiredLoop();
  const datapath = wireDatapath(design, state);
  return { datapath, stepProcessors: wireProcessors(design, state, datapath), stepRouters: wireRouters(design, state) };
}

/** A rewind keeps a state's arrays, so its wiring stays good. */
const wiringOf = memoize(wire, new WeakMap());

function wakeAll({ grid }: Design, { processors }: TilesState): void {
  for (let tile = 0; tile < grid.tiles; tile++) setBit(processors.awake, tile);
}

export function initialState(design: Design): TilesState {
  const state = createState(design);
  const { running, invokeT1 } = wiringOf(state, design).datapath;
  const { indexOf, owner, perChunk, tileOfChunk, firstEdgeOfChunk } = design.placement;
  const invoke = (tile: number, first: number, count: number): void => {
    running.tile = tile;
    if (count > 0) invokeT1(first, count);
  };
  const { start } = design.app;
  if (start === 'root') invoke(owner[indexOf[design.root]], indexOf[design.root], 1);
  else if (start === 'every-vertex')
    for (const index of indexOf) insert(state.frontier, owner[index], index % perChunk);
  else {
    tileOfChunk.forEach((tile, chunk) => {
      if (start === 'edges')
        invoke(tile, firstEdgeOfChunk[chunk], firstEdgeOfChunk[chunk + 1] - firstEdgeOfChunk[chunk]);
      else invoke(tile, chunk * perChunk, indexesOn(design.placement, tile).length);
    });
  }
  wakeAll(design, state);
  return state;
}

function isIdle({ mergesAtBarrier }: Design, { now, busyUntil, phase, queues, frontier, caches }: TilesState): boolean {
  const hasLinesToFlush = caches.allDirtyLines > 0 && (!mergesAtBarrier || phase === 'merging');
  return queues.pool.live === 0 && busyUntil <= now && frontier.vertices === 0 && !hasLinesToFlush;
}

function passBarrier(design: Design, state: TilesState): void {
  const { frontier, nextFrontier } = state;
  if (state.caches.allDirtyLines > 0) state.phase = 'merging';
  else if (nextFrontier.vertices === 0) state.phase = 'done';
  else {
    state.phase = 'working';
    state.epochs++;
    for (let tile = 0; tile < design.grid.tiles; tile++)
      while (nextFrontier.blocks[tile] > 0) insert(frontier, tile, takeNext(nextFrontier, tile));
  }
  wakeAll(design, state);
}

export function tick(design: Design, state: TilesState, onStart?: (tile: number) => void): void {
  const { stepProcessors, stepRouters } = wiringOf(state, design);
  stepProcessors(onStart);
  stepRouters();
  state.now++;
  if (state.now % METER_CYCLES === 0) readMeters(state, design.grid.tiles);
  if (state.now === state.barrierEndsAt) passBarrier(design, state);
  else if (state.now > state.barrierEndsAt && state.phase !== 'done' && isIdle(design, state))
    state.barrierEndsAt = state.now + BARRIER_CYCLES * Math.max(design.grid.width, design.grid.height);
}
