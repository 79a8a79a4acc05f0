import { createBitSet, type BitSet } from '../../../lib/bits';
import { createWheel, type TimingWheel } from '../../../lib/timing-wheel';
import type { Design } from './design';
import { createFrontier, type Frontier } from './frontier';
import { createLedger, type Ledger } from './ledger';
import { createProxyCaches, type ProxyCaches } from './proxies';
import { createQueues, type Queues } from './queues';
import { FLUSH, OUTCOME_NAMES, PORTS } from './tasks';

/** A processor that is busy for longer is woken early, and goes back to sleep. */
export const LONGEST_SLEEP = 63;

/** An entry for each tile. */
export interface Processors {
  readonly awake: BitSet;
  readonly alarms: TimingWheel;
  /** The latest task: its type, its message, what became of that, why it was chosen, and its span. */
  readonly task: Uint8Array;
  readonly serial: Int32Array;
  readonly outcome: Uint8Array;
  readonly reason: Uint8Array;
  readonly startedAt: Int32Array;
  readonly busyUntil: Int32Array;
  /** The last cycle with work in the tile's queues or a conflict in its router. */
  readonly quietSince: Int32Array;
  /** The edges that an interrupted T1 has still to send, and the value that goes with them. */
  readonly resumeAt: Int32Array;
  readonly resumeEnd: Int32Array;
  readonly resumeValue: Float64Array;
  /** A task is counted whole when it starts. */
  readonly busyCycles: Float64Array;
  readonly reads: Float64Array;
  readonly writes: Float64Array;
}

/** An entry for each tile and output port. */
export interface Links {
  readonly freeAt: Int32Array;
  readonly lastGranted: Uint8Array;
  readonly words: Float64Array;
}

export interface Totals {
  /** By task type. */
  readonly tasks: Float64Array;
  readonly taskCycles: Float64Array;
  /** Of T3′, by outcome. */
  readonly proxyOutcomes: Float64Array;
  wordHops: number;
  messageHops: number;
  edges: number;
  captured: number;
  evictions: number;
}

/** The last two readings of each counter, one array after the other. */
export interface Meters {
  readonly busyCycles: Float64Array;
  readonly routedWords: Float64Array;
}

export interface TilesState {
  now: number;
  /** Between `working` or `merging` and what follows, idle detection takes until `barrierEndsAt`. */
  phase: 'working' | 'merging' | 'done';
  barrierEndsAt: number;
  epochs: number;
  /** When the last busy processor will be free. */
  busyUntil: number;
  readonly value: Float64Array;
  readonly rank: Float64Array;
  /** For each index: the update that last changed it. */
  readonly cause: Int32Array;
  readonly frontier: Frontier;
  /** With barriers, the next epoch's frontier. */
  readonly nextFrontier: Frontier;
  readonly caches: ProxyCaches;
  readonly queues: Queues;
  readonly links: Links;
  readonly processors: Processors;
  readonly ledger: Ledger;
  readonly meters: Meters;
  readonly totals: Totals;
}

/** With the data loaded, but no task yet invoked. */
export function createState({ app, params, root, grid: { tiles }, placement, footprint }: Design): TilesState {
  const { indexes, perChunk, vertexAt, neighbour } = placement;
  const bytes = (): Uint8Array => new Uint8Array(tiles);
  const words = (): Int32Array => new Int32Array(tiles);
  const sums = (length = tiles): Float64Array => new Float64Array(length);
  return {
    now: 0,
    phase: 'working',
    barrierEndsAt: 0,
    epochs: 1,
    busyUntil: 0,
    value: sums(indexes).map((_, index) => app.initial(vertexAt[index], root)),
    rank: sums(params.app === 'pagerank' ? indexes : 0),
    cause: new Int32Array(indexes),
    frontier: createFrontier(tiles, perChunk),
    nextFrontier: createFrontier(tiles, perChunk),
    caches: createProxyCaches(tiles, footprint.lines),
    queues: createQueues(tiles),
    links: {
      freeAt: new Int32Array(tiles * PORTS),
      lastGranted: new Uint8Array(tiles * PORTS),
      words: sums(tiles * PORTS),
    },
    processors: {
      awake: createBitSet(tiles),
      alarms: createWheel(LONGEST_SLEEP),
      task: bytes(),
      serial: words(),
      outcome: bytes(),
      reason: bytes(),
      startedAt: words(),
      busyUntil: words(),
      quietSince: words().fill(-params.frontierDelay),
      resumeAt: words(),
      resumeEnd: words(),
      resumeValue: sums(),
      busyCycles: sums(),
      reads: sums(),
      writes: sums(),
    },
    ledger: createLedger(neighbour.length),
    meters: { busyCycles: sums(2 * tiles), routedWords: sums(2 * tiles) },
    totals: {
      tasks: sums(FLUSH + 1),
      taskCycles: sums(FLUSH + 1),
      proxyOutcomes: sums(OUTCOME_NAMES.length),
      wordHops: 0,
      messageHops: 0,
      edges: 0,
      captured: 0,
      evictions: 0,
    },
  };
}
