// How each link stood when the dump ended.
import { bisectLeft, bisectRight } from 'd3-array';
import { maxOf } from '../../../lib/numbers';
import { heldFlits, passageOf } from '../traffic/look-ups';
import { either, NO_SPANS, spanAt, SpanList, type Spans } from '../traffic/spans';
import { cyclesBetween } from '../traffic/ticks';
import { NONE, type Credits, type Link, type Traffic } from '../traffic/traffic';

export interface LastState {
  /** A flit is on offer, and refused. */
  readonly isOffering: boolean;
  /** The receiver has no room. */
  readonly isFull: boolean;
  /** The credits that the receiver owes. */
  readonly owed: number;
  /** The passage whose last flit has yet to cross, or NONE. */
  readonly open: number;
  /** The flits that the receiver holds, and then the one on offer, oldest first, each as its passage. */
  readonly queue: readonly number[];
  /** How many of those it holds. */
  readonly held: number;
  /** The last transfer or restart. */
  readonly sentAt: number;
  /** The receiver has made no progress with this link after this tick, though it had something to do. */
  readonly stoppedAt: number;
}

/** Cycles of a link's clock from a tick to the end. If that clock has stopped, those that it would have had count. */
export function cyclesSince({ clocks, times, lastTick }: Traffic, link: Link, tick: number): number {
  const clock = clocks[link.clock];
  const lastEdge = Math.max(tick, clock.ticks.at(-1) ?? 0);
  return cyclesBetween(clock, tick, lastTick) + Math.floor((times[lastTick] - times[lastEdge]) / clock.period);
}

/** The tick at which the last of some spans began, if it lasts to the end. */
function lastingSince(spans: Spans, lastTick: number): number | undefined {
  return spans[spanAt(spans, lastTick)];
}

function owingSpans({ credits }: Link, lastTick: number): Spans {
  if (!credits) return NO_SPANS;
  const owing = new SpanList();
  credits.changes.forEach(
    (tick, at) => credits.owed[at] > 0 && owing.add(tick, credits.changes[at + 1] ?? lastTick + 1),
  );
  return owing.finish();
}

/** The credits that can be seen to be spent. Some may have been spent before the dump began. */
function creditsSeen({ lateStarts }: Link, { limit, changes, owed }: Credits, restart: number): number {
  if (!lateStarts.includes(restart)) return limit;
  return Math.min(limit, Math.max(1, maxOf(owed.subarray(bisectLeft(changes, restart)))));
}

export function lastStateOf(traffic: Traffic, link: Link): LastState {
  const { passages, lastTick } = traffic;
  const { transfers, credits } = link;
  const restart = link.restarts.at(-1) ?? 0;
  const sentAt = Math.max(restart, transfers.at(-1) ?? 0);
  const owed = credits?.owed.at(-1) ?? 0;
  const fullSince = lastingSince(link.unready, lastTick);
  const isOffering = !credits && lastingSince(link.stalls, lastTick) !== undefined;
  const latest = link.endPassage - 1;
  const isOpen =
    latest >= link.firstPassage && !passages.isWhole[latest] && passages.flits[latest] > 0 && sentAt > restart;
  const held = heldFlits(link, lastTick);
  const queue = [...held, ...(isOffering ? [transfers.length] : [])].map((flit) => passageOf(traffic, link, flit));
  let stoppedAt = Math.max(sentAt, (fullSince ?? 0) - 1);
  if (held.length > 0) stoppedAt = Math.max(transfers[held[0]], link.departures.at(-1) ?? 0);
  else if (credits)
    stoppedAt = Math.max(lastingSince(owingSpans(link, lastTick), lastTick) ?? sentAt, credits.returns.at(-1) ?? 0);
  return {
    isOffering,
    isFull: credits ? owed >= creditsSeen(link, credits, restart) : fullSince !== undefined,
    owed,
    open: isOpen ? latest : NONE,
    queue,
    held: held.length,
    sentAt,
    stoppedAt: Math.max(stoppedAt, restart),
  };
}

/** The most cycles in a row, after `tick`, in which a link carried no packet though it could have. */
export function longestIdle(traffic: Traffic, link: Link, tick: number): number {
  const { passages, lastTick, clocks } = traffic;
  const { transfers } = link;
  const carrying = new SpanList();
  const first = Math.max(link.firstPassage, passageOf(traffic, link, bisectRight(transfers, tick) - 1));
  for (let passage = first; passage < link.endPassage && passages.flits[passage] > 0; passage++) {
    const [head, flits] = [passages.firstFlit[passage], passages.flits[passage]];
    const cutAt = link.restarts[bisectRight(link.restarts, transfers[head])] ?? lastTick + 1;
    carrying.add(transfers[head], passages.isWhole[passage] ? transfers[head + flits - 1] + 1 : cutAt);
  }
  const busy = either(carrying.finish(), link.credits ? owingSpans(link, lastTick) : link.unready);
  let longest = 0;
  for (let at = 2 * (bisectRight(busy, tick) >> 1); at <= busy.length; at += 2) {
    const [from, to] = [Math.max(tick, (busy[at - 1] ?? 0) - 1), (busy[at] ?? lastTick + 1) - 1];
    longest = Math.max(longest, cyclesBetween(clocks[link.clock], from, to));
  }
  return longest;
}
