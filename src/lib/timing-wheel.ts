import { bitsFor } from './bits';

/** Things on their way, filed under the cycle in which they arrive. An entry is a few words. */
export interface TimingWheel {
  words: Int32Array;
  /** Words to a bucket. It doubles when one fills. */
  capacity: number;
  /** Words in use, for each bucket. */
  readonly used: Int32Array;
}

const FIRST_CAPACITY = 16;

export function createWheel(longestDelay: number): TimingWheel {
  const buckets = 1 << bitsFor(longestDelay + 1);
  return { words: new Int32Array(buckets * FIRST_CAPACITY), capacity: FIRST_CAPACITY, used: new Int32Array(buckets) };
}

export function bucketAt(wheel: TimingWheel, time: number): number {
  return time & (wheel.used.length - 1);
}

/** Makes room for an entry of `width` words and returns its place. Read `wheel.words` only afterwards. */
export function schedule(wheel: TimingWheel, time: number, width: number): number {
  const bucket = bucketAt(wheel, time);
  const used = wheel.used[bucket];
  if (used + width > wheel.capacity) widen(wheel);
  wheel.used[bucket] = used + width;
  return bucket * wheel.capacity + used;
}

function widen(wheel: TimingWheel): void {
  const { words, capacity, used } = wheel;
  wheel.capacity = 2 * capacity;
  wheel.words = new Int32Array(2 * words.length);
  for (let bucket = 0; bucket < used.length; bucket++) {
    wheel.words.set(words.subarray(bucket * capacity, bucket * capacity + used[bucket]), bucket * wheel.capacity);
  }
}

/** Visits every entry, in order of arrival. Not for the cycle loop. */
export function forEachEntry(
  wheel: TimingWheel,
  now: number,
  width: number,
  visit: (at: number, time: number) => void,
): void {
  for (let time = now; time < now + wheel.used.length; time++) {
    const bucket = bucketAt(wheel, time);
    const first = bucket * wheel.capacity;
    for (let at = first; at < first + wheel.used[bucket]; at += width) visit(at, time);
  }
}
