import type { EventLog } from '../../../engine/contract';
import { createStreams, type Streams } from '../../../engine/random';
import type { Sentence } from '../../../engine/sentence';
import { createRouterState, type RouterState } from '../../../parts/nowatzyk/adaptive-router';
import type { Design } from './design';
import type { SyncKind } from './language/code';
import { MOST_NODES, STAMPS_PER_CYCLE } from './params';

/** Writes are ordered by stamp and then by node, and an atomic comes before the plain writes of its stamp. */
export type Order = number;
const RANKS = 2 * MOST_NODES;
export const ATOMIC = -1;
export const LONG_AGO: Order = -1;

export function orderOf(stamp: number, node: number): Order {
  return stamp * RANKS + node + 1;
}

export function stampOf(order: Order): number {
  return Math.floor(order / RANKS);
}

export interface Write {
  readonly address: number;
  readonly value: number;
  readonly order: Order;
}

/** Each is about one word. A `write` goes to the nearest copy, and an `update` from one copy to the next. */
export type Message = { readonly address: number } & (
  | (Write & { readonly kind: 'write' | 'update'; readonly origin: number; readonly depth: number })
  | { readonly kind: 'ack'; readonly order: Order }
  | { readonly kind: 'read'; readonly origin: number; readonly past: number }
  | (CacheLine & { readonly kind: 'data' })
  | { readonly kind: 'sync'; readonly origin: number; readonly operation: SyncKind; readonly value: number }
  | { readonly kind: 'weak' | 'verified'; readonly value: number }
);

export type MessageOf<Kind> = Message & { readonly kind: Kind };

export interface Outgoing {
  readonly destination: number;
  readonly stamp: number;
  readonly message: Message;
}

export interface Snooper {
  readonly request: MessageOf<'sync'>;
  readonly order: Order;
  /** The word as it stood just before the operation, as far as is known, and the write that made it so. */
  value: number;
  seen: Order;
  isFinal: boolean;
  acksDue: number;
  /** The right answer. Only the observer knows it. */
  readonly truth: number;
}

export interface CacheLine {
  readonly address: number;
  readonly value: number;
  readonly fetched: number;
  /** The home's *past* when it read the word. */
  readonly sure: number;
}

export const ACTIVITIES = [
  'running',
  'sleeping',
  'memory',
  'read',
  'own-write',
  'write-buffer',
  'initiate',
  'verify',
  'done',
] as const;
export type Activity = (typeof ACTIVITIES)[number];

export interface Processor {
  pc: number;
  readonly stack: number[];
  readonly variables: number[];
  activity: Activity;
  wakes: number;
  /** *Past* as the program sees it. */
  past: number;
  reading: {
    readonly address: number;
    readonly since: number;
    readonly isRemote: boolean;
    value: number | null;
  } | null;
  /** Its latest synchronizing operation. */
  sync: {
    readonly operation: SyncKind;
    readonly address: number;
    readonly since: number;
    /** Whether the program has taken the weak value. */
    isInitiated: boolean;
    weak: number | null;
    verified: number | null;
  } | null;
}

export interface Node {
  readonly processor: Processor;
  /** The write buffer. */
  readonly unacknowledged: { readonly address: number; readonly order: Order; acksDue: number }[];
  cache: CacheLine[];
  /** The T-buffer. */
  tags: { readonly address: number; order: Order }[];
  readonly snoopers: Snooper[];
  /** Requests that have left the gray zone and wait for a snooper, or for *past*. */
  readonly parked: MessageOf<'read' | 'sync'>[];
  /** Packets for which the router has had no room yet. */
  readonly outbox: Outgoing[];
  /** The stamp in which the memory was last used, and whether the processor has the next turn. */
  busyAt: number;
  isOwedTurn: boolean;
  /** The cycle until which its router sends nothing. */
  stalledUntil: number;
}

/** In packet cycles. */
export interface GrayZone {
  /** The bounds that channels carry, as both ends hold them. */
  readonly bounds: Int32Array;
  readonly past: Int32Array;
  /** For each node: the cycle of the oldest stamp in its possession, or the present one. */
  readonly oldest: Int32Array;
  /** The cycles for which some *past* has stood still with no stall to explain it. */
  readonly stillFor: Int32Array;
}

/** A write as the observer knows it. */
export interface ObservedWrite extends Write {
  readonly by: number;
}

export interface Observer {
  /** For each address: the writes that a read may still return, in order. Empty until it is first written. */
  readonly histories: Record<number, ObservedWrite[]>;
  /** No processor's *past* is earlier. */
  floor: number;
  /** The latest writes, and the stamp at which a T-buffer last dropped each. */
  readonly writes: (ObservedWrite & { droppedAt: number | null })[];
  readonly syncs: {
    readonly node: number;
    readonly operation: SyncKind;
    readonly address: number;
    readonly weak: number;
    readonly verified: number;
    readonly at: number;
  }[];
  firstFault: Sentence | null;
}

const COUNTS = {
  reads: 0,
  remoteReads: 0,
  remoteReadStamps: 0,
  cacheHits: 0,
  writes: 0,
  updates: 0,
  dropped: 0,
  memoryCycles: 0,
  syncs: 0,
  syncStamps: 0,
  wrongGuesses: 0,
  refusals: 0,
  widthSum: 0,
  widest: 0,
  mostTags: 0,
  staleReads: 0,
  wrongVerifies: 0,
  overtaken: 0,
};

export interface CoherenceState {
  /** The present memory cycle. */
  now: number;
  readonly routers: RouterState<Message>;
  readonly zone: GrayZone;
  readonly nodes: Node[];
  readonly memory: Int32Array;
  readonly streams: Streams;
  readonly observer: Observer;
  readonly counts: typeof COUNTS;
  /** For each node: its synchronizing operations, and the stamps that they took. */
  readonly syncs: Int32Array;
  readonly syncStamps: Float64Array;
  /** For each line of the program: the memory cycles that nodes have ended on it. */
  readonly profile: Float64Array;
  readonly printed: string[];
  running: number;
  /** A mistake that stopped the program. */
  failure: { readonly node: number; readonly line: number; readonly problem: string } | null;
}

/** What every stage of a tick is given. */
export interface Step {
  readonly design: Design;
  readonly state: CoherenceState;
  readonly log?: EventLog;
}

/** A node's *past* as a stamp: every packet for it that is older has been dealt with. */
export function pastAt({ zone }: CoherenceState, node: number): number {
  return zone.past[node] * STAMPS_PER_CYCLE;
}

/** Of a node's gray zone, in packet cycles. */
export function widthAt({ routers, zone }: CoherenceState, node: number): number {
  return routers.cycle - zone.past[node];
}

function createNode({ program }: Design): Node {
  const variables = program.variables.map(() => 0);
  return {
    processor: { pc: 0, stack: [], variables, activity: 'running', wakes: 0, past: 0, reading: null, sync: null },
    unacknowledged: [],
    cache: [],
    tags: [],
    snoopers: [],
    parked: [],
    outbox: [],
    busyAt: -1,
    isOwedTurn: false,
    stalledUntil: 0,
  };
}

export function initialState(design: Design, seed: number): CoherenceState {
  const { network, map, program, params } = design;
  const perRouter = (): Int32Array => new Int32Array(network.topology.routers);
  const memory = new Int32Array(map.cells);
  map.firstCell.forEach((cell, address) => {
    memory.fill(program.words[address % program.words.length].initial, cell, cell + map.pageOf[address].holders.length);
  });
  return {
    now: 0,
    routers: createRouterState(network),
    zone: {
      bounds: new Int32Array(design.trees.feeds.length),
      past: perRouter(),
      oldest: perRouter(),
      stillFor: perRouter(),
    },
    nodes: Array.from({ length: params.nodes }, () => createNode(design)),
    memory,
    streams: createStreams(seed, 'program', params.nodes),
    observer: { histories: {}, floor: 0, writes: [], syncs: [], firstFault: null },
    counts: { ...COUNTS },
    syncs: new Int32Array(params.nodes),
    syncStamps: new Float64Array(params.nodes),
    profile: new Float64Array(program.lines.length + 1),
    printed: [],
    running: params.nodes,
    failure: null,
  };
}
