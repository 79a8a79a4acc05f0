import { createStreams, type Streams } from '../../../engine/random';
import { createTags, createTagsSpec, type Tags, type TagsSpec } from '../cache/tags';
import { createCursor, type Cursor } from './program';

export const NO_MISS = -1;
/** An instruction number that no run reaches. */
export const NO_LOAD = 2 ** 52;

/** Why no instruction entered the window in a cycle. */
export const RUNNING = 0;
export const WINDOW_FULL = 1;
export const MSHRS_FULL = 2;
export const CHASING = 3;
export const HELD = 4;
export const WRITING_BACK = 5;
export const SUSPENDED = 6;
export const STALLS = [
  'running',
  'window full',
  'MSHRs full',
  'needs a pointer',
  'miss held',
  'writing back',
  'suspended',
] as const;

export const WRITE_BACK_ROOM = 8;

export interface CoreOptions {
  /** Its thing, such as `node0/core1`, and the start of the names of its other things and signals. */
  readonly path: string;
  /** As it is called in a sentence. */
  readonly name: string;
  /** The number that picks its colour. */
  readonly identity: number;
  /** Instructions that enter, and that retire, in a cycle. */
  readonly width: number;
  readonly window: number;
  readonly mshrs: number;
  readonly l1Bytes: number;
  readonly l1Ways: number;
  /** Added to the program's addresses. */
  readonly base: number;
  /** No address in this range is cached. `share` of the accesses go to a random line of it, in place of their own. */
  readonly uncached: { readonly base: number; readonly bytes: number; readonly share: number };
}

/** What never changes, but for the program. Plain data, so it is also the scene of a drawing. */
export interface CoreSpec extends CoreOptions {
  readonly l1: TagsSpec;
}

/** A miss status holding register: one line that the core waits for. */
export interface Miss {
  /** Counts the core's misses from 0; `NO_MISS` while the register is free. */
  serial: number;
  address: number;
  /** Cached, it fetches the line, which will be dirty. Uncached, it is a store, and waits for an acknowledgement. */
  isWrite: boolean;
  isUncached: boolean;
  /** The number of the oldest instruction that needs its data, or `NO_LOAD`. */
  firstLoad: number;
  missedAt: number;
  sentAt: number;
}

export interface Core {
  now: number;
  readonly cursor: Cursor;
  /** Draws the accesses that go uncached. */
  readonly random: Streams;
  /** Instructions so far. The window holds the difference. */
  inserted: number;
  retired: number;
  /** The oldest load that lacks its data. Nothing retires from there on. */
  oldestLoad: number;
  readonly l1: Tags;
  readonly misses: Miss[];
  inFlight: number;
  /** How many MSHRs it may use; a throttle can lower it with `setQuota`. */
  quota: number;
  /** The MSHR whose miss has yet to be sent, and that of the latest load; or `NO_MISS`. */
  offered: number;
  lastLoad: number;
  /** Addresses of dirty lines, oldest first. */
  writeBacks: number[];
  stall: number;
  /** Nothing can change until a port is used. */
  isAsleep: boolean;
  /** By stall. */
  readonly cycles: Float64Array;
  missCount: number;
  answered: number;
  missCycles: number;
}

const USUAL: CoreOptions = {
  path: 'core0',
  name: 'core 0',
  identity: 1,
  width: 4,
  window: 128,
  mshrs: 8,
  l1Bytes: 32 * 1024,
  l1Ways: 4,
  base: 0,
  uncached: { base: 0, bytes: 0, share: 0 },
};

/** Zhou and Wentzlaff's core, unless told otherwise. Throws `InputError`, which blames `key`. */
export function createCoreSpec(given: Partial<CoreOptions> = {}, key?: string): CoreSpec {
  const options = { ...USUAL, ...given };
  const { path, name, l1Bytes: bytes, l1Ways: ways } = options;
  const l1 = createTagsSpec({ path: `${path}/l1`, name: `the L1 of ${name}`, bytes, ways, owners: 1 }, key);
  return { ...options, l1 };
}

function freeMiss(): Miss {
  return { serial: NO_MISS, address: 0, isWrite: false, isUncached: false, firstLoad: NO_LOAD, missedAt: 0, sentAt: 0 };
}

/** With its cursor before the program's first access. */
export function blankCore(spec: CoreSpec, seed: number): Core {
  return {
    now: 0,
    cursor: createCursor(seed, `program of ${spec.path}`),
    random: createStreams(seed, `uncached accesses of ${spec.path}`),
    inserted: 0,
    retired: 0,
    oldestLoad: NO_LOAD,
    l1: createTags(spec.l1),
    misses: Array.from({ length: spec.mshrs }, freeMiss),
    inFlight: 0,
    quota: spec.mshrs,
    offered: NO_MISS,
    lastLoad: NO_MISS,
    writeBacks: [],
    stall: RUNNING,
    isAsleep: false,
    cycles: new Float64Array(STALLS.length),
    missCount: 0,
    answered: 0,
    missCycles: 0,
  };
}
