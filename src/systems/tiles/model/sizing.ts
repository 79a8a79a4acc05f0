// How a tile's scratchpad is divided among its data, its queues and its P-cache.
import { longestRun } from '../../../lib/digraph';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { hasFrontier, type App } from './apps/app';
import type { TilesParams } from './params';
import type { Placement } from './placement';
import { channelSlot, inputSlot, LOCAL, MESSAGE_WORDS, PORTS, PROXY, SLOTS, T1, T2, T3 } from './tasks';

const WORD_BYTES = 4;
/** T1 starts only with more than 8 words free in its channel queue. */
const T1_RESERVE_WORDS = 9;
/** Tascade's C: how much larger than the P-cache a tile's share of the proxy array may be. */
const MOST_PRESSURE = 16;
const USUAL_REGION = 16;

export interface QueuePlan {
  /** In messages, for each slot. */
  readonly capacity: Int32Array;
  /** For each task: the task that it invokes, or -1, and the free messages in that channel queue that it needs. */
  readonly invokes: Int32Array;
  readonly reserve: Int32Array;
  readonly queueBytes: number;
}

/** In bytes, for the fullest tile. */
export interface Footprint {
  readonly dataBytes: number;
  readonly cacheBytes: number;
  /** Of the P-cache. */
  readonly lines: number;
  readonly smallestRegion: number;
}

/** In words, by the task that a queue feeds. */
function queueWordsOf(params: TilesParams): { input: number[]; channel: number[] } {
  const { app, t1Queue, t2Queue, t2Channel, t3Queue, t3Channel } = params;
  if (params.queueSizes === 'custom')
    return { input: [t1Queue, t2Queue, t3Queue, t3Queue], channel: [0, t2Channel, t3Channel, t3Channel] };
  const [input, channel] = app === 'histogram' ? [1024, 64] : [3072, 384];
  const [deeper, t3Share] = [app === 'spmv' ? 2 : 1, params.proxyRegion > 0 ? 0.5 : 1];
  return {
    input: [64, 288 * deeper, input * deeper * t3Share, input * deeper],
    channel: [0, 36, channel * t3Share, channel],
  };
}

export function queuesOf(params: TilesParams): QueuePlan {
  const { input, channel } = queueWordsOf(params);
  const update = params.proxyRegion > 0 ? PROXY : T3;
  const invokes = Int32Array.of(params.app === 'histogram' ? update : T2, update, -1, T3);
  const capacity = new Int32Array(SLOTS);
  let words = 0;
  for (const task of new Set([T1, invokes[T1], update, T3])) {
    words += input[task] + channel[task];
    capacity[inputSlot(task)] = input[task] / MESSAGE_WORDS[task];
    if (task !== T1) capacity[channelSlot(task)] = channel[task] / MESSAGE_WORDS[task];
  }
  for (const task of [T2, T3, PROXY]) {
    const buffered = Math.floor(params.bufferWords / MESSAGE_WORDS[task]);
    capacity.fill(buffered, channelSlot(task, LOCAL + 1), channelSlot(task, PORTS));
  }
  const wanted = [Math.ceil(T1_RESERVE_WORDS / MESSAGE_WORDS[invokes[T1]]), params.edgesPerTask, 0, 1];
  const reserve = invokes.map((next, task) => (next < 0 ? 0 : Math.min(wanted[task], capacity[channelSlot(next)])));
  return { capacity, invokes, reserve, queueBytes: words * WORD_BYTES };
}

/** Tascade's equation 1, with both sizes in the same unit. */
export function smallestRegion(proxyArray: number, mostCache: number): number {
  return Math.sqrt(proxyArray / (mostCache * MOST_PRESSURE));
}

/** The side that equation 2 assumes. */
export function advisedRegion(smallest: number): number {
  return Math.max(USUAL_REGION, Math.ceil(smallest));
}

/** Tascade's equation 2, for the region that was chosen. */
export function cacheSize(proxyArray: number, region: number, mostCache: number): number {
  return Math.min(proxyArray / (region * region), mostCache);
}

export function footprintOf(params: TilesParams, app: App, placement: Placement, queueBytes: number): Footprint {
  const { perChunk, indexes, firstEdgeOfChunk, tileOfChunk } = placement;
  const { proxyRegion, proxyCacheLines, scratchpad } = params;
  const edges = longestRun(firstEdgeOfChunk);
  const vertexArrays = { bfs: 2, sssp: 2, wcc: 2, pagerank: 3, spmv: 3, histogram: 1 }[params.app];
  const frontierWords = hasFrontier(app) ? 2 * Math.ceil(perChunk / 32) : 0;
  const dataBytes = WORD_BYTES * (perChunk * vertexArrays + edges * (app.weighted ? 2 : 1) + frontierWords);
  const freeLines = Math.max(1, Math.floor((scratchpad * 1024 - dataBytes - queueBytes) / WORD_BYTES));
  const lines = proxyRegion > 0 ? cacheSize(indexes, proxyRegion, proxyCacheLines || freeLines) : 0;
  const cacheBytes = lines * WORD_BYTES;
  const needed = Math.ceil((dataBytes + queueBytes + cacheBytes) / 1024);
  if (needed > scratchpad) {
    const sizes = `the fullest of ${formatCount(tileOfChunk.length)} tiles needs ${formatCount(needed)} KiB, and scratchpad is ${formatCount(scratchpad)} KiB`;
    throw new InputError(`The data does not fit: ${sizes}. Use more tiles or a larger scratchpad.`, 'scratchpad');
  }
  return { dataBytes, cacheBytes, lines, smallestRegion: smallestRegion(indexes, freeLines) };
}
