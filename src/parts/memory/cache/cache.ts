/** A shared cache: a pipeline of look-ups in front of the tags.
 *
 *   enter ──▶ [ look-ups, `latency` cycles ] ──▶ takeOutcome: a hit is answered; a miss goes on to memory
 *   fill, acceptWriteBack ──▶ [ tags ] ──▶ [ evicted ] ──▶ takeEvicted
 *
 * In each cycle: `clockCache`, `takeOutcome` if there is room for one, and `enter` if `canEnter`.
 */
import { takeAt } from '../dram/state';
import { createTags, createTagsSpec, install, lookUp, NO_LINE, type Tags, type TagsSpec } from './tags';

export interface CacheSpec extends TagsSpec {
  readonly latency: number;
}

export interface Probe {
  readonly address: number;
  /** Who sent it, and the sender's own handle for it. */
  readonly source: number;
  readonly tag: number;
  /** It passes through and always misses. Do not `fill` its answer. */
  readonly isUncached: boolean;
  readonly dueAt: number;
  isHit: boolean;
}

export interface Evicted {
  readonly address: number;
  readonly source: number;
}

export interface Cache {
  now: number;
  enteredAt: number;
  readonly tags: Tags;
  /** Oldest first. */
  pipeline: Probe[];
  /** Dirty lines on their way to memory. */
  evicted: Evicted[];
}

/** With this many dirty lines waiting, nothing enters. Fills are never refused, so it may be passed by those in flight. */
const EVICTED_ROOM = 16;

const USUAL = { path: 'llc', name: 'the shared cache', bytes: 2 ** 20, ways: 8, owners: 1, latency: 20 };

/** 1 MB in 8 ways with a latency of 20 cycles, unless told otherwise. Throws `InputError`, which blames `key`. */
export function createCacheSpec(given: Partial<typeof USUAL> = {}, key?: string): CacheSpec {
  const options = { ...USUAL, ...given };
  return { ...options, ...createTagsSpec(options, key) };
}

export function createCache(spec: CacheSpec): Cache {
  return { now: 0, enteredAt: -1, tags: createTags(spec), pipeline: [], evicted: [] };
}

export function clockCache(cache: Cache): void {
  cache.now++;
}

export function canAcceptWriteBack(cache: Cache): boolean {
  return cache.evicted.length < EVICTED_ROOM;
}

/** One look-up starts in a cycle. */
export function canEnter(spec: CacheSpec, cache: Cache): boolean {
  return cache.enteredAt < cache.now && cache.pipeline.length < spec.latency && canAcceptWriteBack(cache);
}

export function enter(
  spec: CacheSpec,
  cache: Cache,
  address: number,
  source: number,
  tag: number,
  isUncached = false,
): void {
  cache.enteredAt = cache.now;
  cache.pipeline.push({ address, source, tag, isUncached, dueAt: cache.now + spec.latency, isHit: false });
}

/** The oldest look-up, once it has finished. While it is not taken, those behind it wait. */
export function takeOutcome(spec: CacheSpec, cache: Cache): Probe | undefined {
  if (cache.pipeline.length === 0 || cache.pipeline[0].dueAt > cache.now) return undefined;
  const probe = takeAt(cache.pipeline, 0);
  probe.isHit = !probe.isUncached && lookUp(spec, cache.tags, probe.address, false, probe.source);
  return probe;
}

function place(spec: CacheSpec, cache: Cache, address: number, isDirty: boolean, source: number): void {
  const victim = install(spec, cache.tags, address, isDirty, source);
  if (victim !== NO_LINE) cache.evicted.push({ address: victim, source: cache.tags.evictedOwner });
}

/** Memory has answered a miss. */
export function fill(spec: CacheSpec, cache: Cache, address: number, source: number): void {
  place(spec, cache, address, false, source);
}

/** A whole dirty line from a core, so nothing is fetched for it. */
export function acceptWriteBack(spec: CacheSpec, cache: Cache, address: number, source: number): void {
  place(spec, cache, address, true, source);
}

export function takeEvicted(cache: Cache): Evicted | undefined {
  return cache.evicted.length > 0 ? takeAt(cache.evicted, 0) : undefined;
}
