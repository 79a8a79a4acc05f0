// The packets as a trace: when each was first on offer, and how long it is.
import { maxOf } from '../../../lib/numbers';
import { writeInputTable } from '../../../lib/tables/csv';
import { offerTick, pathOf } from '../traffic/look-ups';
import type { Traffic } from '../traffic/traffic';

/** More would make the scenario too large for a browser to keep. */
const MOST_TRACED = 100_000;
/** A longer wait for the first packet is cut out. Otherwise the trace has the dump's own ticks. */
const MOST_IDLE_CYCLES = 1000;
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
function offerCycle(traffic: Traffic, packet: number): number {
  const { clocks, times, packets } = traffic;
  const tick = offerTick(traffic, packets.firstPassage[packet]);
  if (clocks.length === 1) return tick;
  const fastest = clocks.reduce((least, { period }) => (period > 0 ? Math.min(least, period) : least), Infinity);
  return Math.round((times[tick] - times[0]) / fastest);
}

export interface Trace {
  readonly text: string;
  /** The earlier packets that it leaves out, and the cycles by which its own come early. */
  readonly dropped: number;
  readonly skipped: number;
}

/** `cellsOf` gives a packet's source, destination and size. */
export function traceOf(traffic: Traffic, sent: Int32Array, cellsOf: (packet: number) => (string | number)[]): Trace {
  const kept = Array.from(sent.subarray(-MOST_TRACED), (packet) => ({ packet, time: offerCycle(traffic, packet) }));
  kept.sort((a, b) => a.time - b.time);
  const skipped = kept[0].time > MOST_IDLE_CYCLES ? kept[0].time : 0;
  const rows = kept.map(({ packet, time }) => [time - skipped, ...cellsOf(packet)]);
  const text = writeInputTable([['time', 'source', 'destination', 'size'], ...rows]);
  return { text, dropped: sent.length - kept.length, skipped };
}
