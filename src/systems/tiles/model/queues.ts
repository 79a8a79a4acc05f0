// Messages, and the queues that hold them. A queue is a chain through one pool, so an empty one costs no memory.
import { createBitSet, type BitSet } from '../../../lib/bits';
import { SLOTS } from './tasks';

/** A message is the place of its first word in the pool. 0 is none. */
const NEXT = 0;
/** The first cycle in which it may leave its queue. */
export const READY_AT = 1;
/** Row in the upper half, column in the lower. */
export const DESTINATION = 2;
export const TASK = 3;
/** The task's first parameter: a vertex's index, or the first of `COUNT` edges or elements. */
export const INDEX = 4;
export const COUNT = 5;
export const SERIAL = 6;
export const SOURCE = 7;
export const MESSAGE_BITS = 3;
const MESSAGE_SIZE = 1 << MESSAGE_BITS;

/** A queue is its tile's number times `SLOTS`, plus its slot. */
export const HEAD = 0;
const TAIL = 1;
export const LENGTH = 2;
/** The slots, in the tile that feeds this queue, whose heads wait for room here. */
export const SLEEPERS = 3;
/** The cycle after its last message's tail has left. */
export const DRAINED_AT = 4;
export const QUEUE_SIZE = 5;

const FIRST_MESSAGES = 64;

export interface Pool {
  words: Int32Array;
  /** The value that each message carries. */
  values: Float64Array;
  firstFree: number;
  /** Words that have ever been handed out. */
  used: number;
  live: number;
}

export interface Queues {
  readonly pool: Pool;
  readonly fields: Int32Array;
  /** For each tile: the router's slots whose heads are to be looked at, and those that sleep until there is room. */
  readonly awake: Int32Array;
  readonly asleep: Int32Array;
  /** Tiles with any slot awake. */
  readonly routersAwake: BitSet;
}

export function createQueues(tiles: number): Queues {
  const words = new Int32Array(FIRST_MESSAGES * MESSAGE_SIZE);
  return {
    pool: { words, values: new Float64Array(FIRST_MESSAGES), firstFree: 0, used: MESSAGE_SIZE, live: 0 },
    fields: new Int32Array(tiles * SLOTS * QUEUE_SIZE),
    awake: new Int32Array(tiles),
    asleep: new Int32Array(tiles),
    routersAwake: createBitSet(tiles),
  };
}

/** Read the pool's arrays only afterwards. */
export function allocate(pool: Pool): number {
  pool.live++;
  const message = pool.firstFree;
  if (message !== 0) {
    pool.firstFree = pool.words[message + NEXT];
    return message;
  }
  if (pool.used === pool.words.length) {
    const { words, values } = pool;
    (pool.words = new Int32Array(2 * words.length)).set(words);
    (pool.values = new Float64Array(2 * values.length)).set(values);
  }
  pool.used += MESSAGE_SIZE;
  return pool.used - MESSAGE_SIZE;
}

export function release(pool: Pool, message: number): void {
  pool.words[message + NEXT] = pool.firstFree;
  pool.firstFree = message;
  pool.live--;
}

/** Returns whether the message is now the head. */
export function push(fields: Int32Array, words: Int32Array, queue: number, message: number): boolean {
  const at = queue * QUEUE_SIZE;
  const wasEmpty = fields[at + LENGTH]++ === 0;
  words[message + NEXT] = 0;
  if (wasEmpty) fields[at + HEAD] = message;
  else words[fields[at + TAIL] + NEXT] = message;
  fields[at + TAIL] = message;
  return wasEmpty;
}

export function pop(fields: Int32Array, words: Int32Array, queue: number): number {
  const at = queue * QUEUE_SIZE;
  const message = fields[at + HEAD];
  fields[at + HEAD] = words[message + NEXT];
  fields[at + LENGTH]--;
  return message;
}

export function lengthOf(fields: Int32Array, queue: number): number {
  return fields[queue * QUEUE_SIZE + LENGTH];
}

export function headOf(fields: Int32Array, queue: number): number {
  return fields[queue * QUEUE_SIZE + HEAD];
}

/** Head first. Not for the cycle loop. */
export function messagesIn({ fields, pool }: Queues, queue: number, most = Infinity): number[] {
  const messages = [];
  for (let at = headOf(fields, queue); at !== 0 && messages.length < most; at = pool.words[at + NEXT])
    messages.push(at);
  return messages;
}
