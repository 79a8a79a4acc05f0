import { range } from '../lib/numbers';

/** Independent sfc32 generators, four words each. They are state: a checkpoint holds their place. */
export type Streams = Int32Array;

const WORDS = 4;
const TWO_TO_32 = 2 ** 32;

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Restarts one stream. Streams that differ in seed, purpose or index are unrelated. */
export function seedStream(streams: Streams, stream: number, seed: number, purpose: string): void {
  let salt = 0x9e3779b9;
  for (let i = 0; i < purpose.length; i++) salt = scramble(salt + purpose.charCodeAt(i));
  const at = stream * WORDS;
  streams[at] = scramble(seed ^ 0x243f6a88);
  streams[at + 1] = salt;
  streams[at + 2] = scramble(stream ^ 0x13198a2e);
  streams[at + 3] = 1;
  for (let i = 0; i < 12; i++) nextWord(streams, stream);
}

export function createStreams(seed: number, purpose: string, count = 1): Streams {
  const streams = new Int32Array(count * WORDS);
  for (let stream = 0; stream < count; stream++) seedStream(streams, stream, seed, purpose);
  return streams;
}

function nextWord(streams: Streams, stream: number): number {
  const at = stream * WORDS;
  const b = streams[at + 1];
  const c = streams[at + 2];
  const word = (streams[at] + b + streams[at + 3]) | 0;
  streams[at] = b ^ (b >>> 9);
  streams[at + 1] = c + (c << 3);
  streams[at + 2] = ((c << 21) | (c >>> 11)) + word;
  streams[at + 3]++;
  return word;
}

/** Uniform on the open interval (0, 1). */
export function nextFraction(streams: Streams, stream: number): number {
  return ((nextWord(streams, stream) >>> 0) + 0.5) / TWO_TO_32;
}

export function nextBelow(streams: Streams, stream: number, bound: number): number {
  return (nextFraction(streams, stream) * bound) | 0;
}

/** The numbers below `count` in a random order (Fisher and Yates). `drawBelow` gives a number below its bound. */
export function shuffled(count: number, drawBelow: (bound: number) => number): number[] {
  const order = range(count);
  for (let last = count - 1; last > 0; last--) {
    const other = drawBelow(last + 1);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

/** An index drawn in proportion to its weight. */
export function nextWeighted(streams: Streams, stream: number, weights: readonly number[]): number {
  let total = 0;
  for (const weight of weights) total += weight;
  let rest = nextFraction(streams, stream) * total;
  let index = 0;
  while (index < weights.length - 1 && rest >= weights[index]) rest -= weights[index++];
  return index;
}

/** How many trials fail before one succeeds: a whole run of Bernoulli trials for the price of one draw. */
export function nextFailures(streams: Streams, stream: number, chance: number): number {
  if (chance >= 1) return 0;
  if (1 - chance === 1) return Infinity;
  return Math.floor(portableLog(nextFraction(streams, stream)) / portableLog(1 - chance));
}

/** The natural logarithm of a positive number from + − × ÷ alone, which every engine rounds alike. */
export function portableLog(x: number): number {
  let doublings = 0;
  for (; x < Math.SQRT1_2; doublings--) x *= 2;
  for (; x > Math.SQRT2; doublings++) x /= 2;
  const z = (x - 1) / (x + 1);
  const s = z * z;
  const tail = 1 / 9 + s * (1 / 11 + s * (1 / 13 + s * (1 / 15 + s / 17)));
  return doublings * Math.LN2 + 2 * z * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * tail))));
}
