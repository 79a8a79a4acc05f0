// The packets as a trace: when each was first on offer, and how long it is.
import { maxOf } from '../../../lib/numbers';
import { offerTick, pathOf } from '../model/look-ups';
import type { Traffic } from '../traffic/traffic';

/** More would make the scenario too large for a browser to keep. */
export const MOST_TRACED = 100_000;
/** The largest that `noc` takes, as a packet and as a buffer. */
export const MOST_FLITS = 1024;

export interface Sizes {
  /** In flits, for each packet. */
  readonly flits: Int32Array;
  /** The packets whose end was never seen, and those that were longer than the limit. */
  readonly open: number;
  readonly clipped: number;
}

/** A packet whose end was never seen is taken to be as long as the longest. */
export function sizesOf(traffic: Traffic): Sizes {
  const { passages, packets } = traffic;
  const isWhole = (packet: number): boolean => passages.isWhole[packets.firstPassage[packet]] === 1;
  const seen = packets.firstPassage.map((_, packet) => maxOf(pathOf(traffic, packet).map((at) => passages.flits[at])));
  const longest = maxOf(seen);
  const flits = seen.map((size, packet) => (isWhole(packet) ? size : Math.max(size + 1, longest)));
  return {
    flits: flits.map((size) => Math.min(size, MOST_FLITS)),
    open: seen.filter((_, packet) => !isWhole(packet)).length,
    clipped: flits.filter((size) => size > MOST_FLITS).length,
  };
}

/** With one clock a cycle of the model is a tick of the dump. With several, it is a period of the fastest. */
export function offerCycle(traffic: Traffic, packet: number): number {
  const { clocks, times, packets } = traffic;
  const tick = offerTick(traffic, packets.firstPassage[packet]);
  if (clocks.length === 1) return tick;
  const fastest = clocks.reduce((least, { period }) => (period > 0 ? Math.min(least, period) : least), Infinity);
  return Math.round((times[tick] - times[0]) / fastest);
}
