// What a running task can do: spend cycles, send messages, and use the frontier and the P-cache.
import { setBit } from '../../../lib/bits';
import type { Instructions } from './apps/app';
import type { Design } from './design';
import { insert } from './frontier';
import { noteSent } from './ledger';
import { EMPTY_LINE, markDirty, regionsOf, takeDirty } from './proxies';
import {
  allocate,
  COUNT,
  DESTINATION,
  INDEX,
  lengthOf,
  MESSAGE_BITS,
  push,
  READY_AT,
  SERIAL,
  SOURCE,
  TASK,
} from './queues';
import { packedPlace } from './routing';
import type { TilesState } from './state';
import {
  APPLIED,
  channelSlot,
  COALESCED,
  FILTERED,
  inputSlot,
  MESSAGE_WORDS,
  PROXY,
  SLOT_BITS,
  T1,
  T2,
  T3,
} from './tasks';

/** MuchiSim's costs of the code that every application shares. */
const SPLIT_CYCLES = 6;
const EDGE_TILE_CYCLES = 9;
const RANGE_CYCLES = 6;
const INSERT_CYCLES = 10;
const NEW_BLOCK_CYCLES = 6;

/** The task being carried out. It lasts only for the instant at which the task starts, so it is not state. */
export interface Running {
  tile: number;
  serial: number;
  /** What its message carries. */
  value: number;
  cycles: number;
  outcome: number;
  met: number;
}

export interface Datapath extends Instructions {
  readonly running: Running;
  /** Free messages in one of the running tile's queues. */
  readonly roomIn: (slot: number) => number;
  readonly invokeT1: (index: number, count: number) => void;
  /** Goes on with the edges that `sendEdges` could not send. */
  readonly resumeEdges: () => void;
  readonly flushLine: () => void;
}

export function wireDatapath(design: Design, state: TilesState): Datapath {
  const { app, params, grid, capacity, writesBack } = design;
  const { owner, perChunk, firstEdge, edgesPerChunk, tileOfChunk } = design.placement;
  const { lines } = design.footprint;
  const { proxyOf, lineOf } = regionsOf(design);
  const { ledger, caches, totals, cause } = state;
  const { fields, pool, awake, routersAwake } = state.queues;
  const { resumeAt, resumeEnd, resumeValue, reads, writes } = state.processors;
  const frontier = design.hasBarriers ? state.nextFrontier : state.frontier;
  const identity = app.reduction === 'min' ? Infinity : 0;
  const edgesPerTask = design.reserve[T2];
  const running: Running = { tile: 0, serial: 0, value: 0, cycles: 0, outcome: 0, met: 0 };

  const roomIn = (slot: number): number => capacity[slot] - lengthOf(fields, (running.tile << SLOT_BITS) + slot);

  function send(task: number, destination: number, index: number, count: number, value: number, parent: number): void {
    const { tile } = running;
    const message = allocate(pool);
    const { words } = pool;
    const sentAt = state.now + (params.sendAtStart ? 0 : running.cycles);
    words[message + READY_AT] = sentAt;
    words[message + DESTINATION] = packedPlace(destination, grid.width);
    words[message + TASK] = task;
    words[message + INDEX] = index;
    words[message + COUNT] = count;
    words[message + SOURCE] = tile;
    words[message + SERIAL] = noteSent(ledger, task, parent, index, count, value, tile, destination, sentAt);
    pool.values[message >> MESSAGE_BITS] = value;
    writes[tile] += MESSAGE_WORDS[task];
    if (task === T1) push(fields, words, (tile << SLOT_BITS) + inputSlot(T1), message);
    else {
      reads[tile] += MESSAGE_WORDS[task];
      if (!push(fields, words, (tile << SLOT_BITS) + channelSlot(task), message)) return;
      awake[tile] |= 1 << channelSlot(task);
      setBit(routersAwake, tile);
    }
  }

  /** A range ends at a chunk's border, or at as many edges as T2 can send without waiting. */
  function resumeEdges(): void {
    const { tile } = running;
    let lastChunk = -1;
    running.cycles += SPLIT_CYCLES;
    while (resumeAt[tile] < resumeEnd[tile] && roomIn(channelSlot(T2)) > 0) {
      const begin = resumeAt[tile];
      const chunk = edgesPerChunk > 0 ? (begin / edgesPerChunk) | 0 : tileOfChunk[tile];
      const end = Math.min(resumeEnd[tile], begin + edgesPerTask, design.placement.firstEdgeOfChunk[chunk + 1]);
      running.cycles += RANGE_CYCLES + (chunk === lastChunk ? 0 : EDGE_TILE_CYCLES);
      lastChunk = chunk;
      send(T2, tileOfChunk[chunk], begin, end - begin, resumeValue[tile], running.serial);
      resumeAt[tile] = end;
    }
  }

  function sendLine(at: number): void {
    send(T3, owner[caches.tag[at]], caches.tag[at], 1, caches.value[at], caches.cause[at]);
  }

  return {
    running,
    roomIn,
    resumeEdges,
    spend(cycles) {
      running.cycles += cycles;
    },
    invokeT1(index, count) {
      send(T1, running.tile, index, count, 0, app.start === 'edges' ? 0 : cause[index]);
    },
    sendEdges(vertex, value) {
      resumeAt[running.tile] = firstEdge[vertex];
      resumeEnd[running.tile] = firstEdge[vertex + 1];
      resumeValue[running.tile] = value;
      resumeEdges();
    },
    sendUpdate(vertex, value) {
      const target = lines > 0 ? proxyOf(running.tile, owner[vertex]) : owner[vertex];
      const isDirect = lines === 0 || (target === owner[vertex] && roomIn(channelSlot(T3)) > 0);
      reads[running.tile] += app.weighted ? 2 : 1;
      totals.edges++;
      send(isDirect ? T3 : PROXY, target, vertex, 1, value, running.serial);
    },
    addToFrontier(vertex) {
      running.cycles += INSERT_CYCLES + (insert(frontier, running.tile, vertex % perChunk) ? NEW_BLOCK_CYCLES : 0);
      reads[running.tile]++;
      writes[running.tile]++;
    },
    readProxy(vertex) {
      const at = running.tile * lines + lineOf(vertex);
      const hits = caches.tag[at] === vertex;
      running.outcome = FILTERED;
      running.met = hits ? caches.cause[at] : 0;
      return hits ? caches.value[at] : identity;
    },
    writeProxy(vertex, value) {
      const line = lineOf(vertex);
      const at = running.tile * lines + line;
      const held = caches.tag[at];
      const merges = writesBack && held === vertex;
      if (held !== vertex && held !== EMPTY_LINE) {
        totals.evictions++;
        if (writesBack) sendLine(at);
      } else if (writesBack && !merges) markDirty(caches, lines, running.tile, line);
      caches.tag[at] = vertex;
      caches.value[at] = value;
      running.outcome = merges ? COALESCED : APPLIED;
      if (merges) return;
      running.met = 0;
      caches.cause[at] = running.serial;
      // The update goes on as it came: the owner must not add what the line has already sent.
      if (!writesBack) send(T3, owner[vertex], vertex, 1, running.value, running.serial);
    },
    flushLine() {
      const at = running.tile * lines + takeDirty(caches, lines, running.tile);
      sendLine(at);
      caches.tag[at] = EMPTY_LINE;
    },
  };
}
