// Where flits and packets are at a tick. Each answer takes a search or two, however long the dump is.
import { bisectLeft, bisectRight } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { maxOf, range } from '../../../lib/numbers';
import { spanAt } from './spans';
import { NEVER, NONE, type Link, type LinkTrace, type Passages, type Traffic } from './traffic';

/** The search for a buffer's flits skips so many at a time, if all of them have left. */
const CHUNK = 256;

/** The edge that ends the cycle which a link is in just after `tick`, or NEVER. */
export function edgeAfter({ clocks }: Traffic, link: Link, tick: number): number {
  const { ticks } = clocks[link.clock];
  return ticks.at(bisectRight(ticks, tick)) ?? NEVER;
}

/** The edge whose sample stands for that cycle. After a link's last edge, it is that one. */
export function sampledAt(traffic: Traffic, link: Link, tick: number): number {
  return Math.min(edgeAfter(traffic, link, tick), traffic.clocks[link.clock].ticks.at(-1) ?? 0);
}

/** It is also the number of the next flit to cross. */
export function flitsCrossed(link: Link, tick: number): number {
  return bisectRight(link.transfers, tick);
}

/** The link's flits that are in its receiver. */
export function flitsHeld(link: Link, tick: number): number {
  return flitsCrossed(link, tick) - bisectRight(link.departures, tick);
}

const lastLeavesOf = memoize(
  ({ leaves }: Link) =>
    range(Math.ceil(leaves.length / CHUNK)).map((chunk) => maxOf(leaves.subarray(chunk * CHUNK, (chunk + 1) * CHUNK))),
  new WeakMap(),
);

/** Flits may overtake each other in a block, so those that it holds need not be the latest. */
export function heldFlits(link: Link, tick: number): number[] {
  const [count, flits] = [flitsHeld(link, tick), [] as number[]];
  for (let flit = flitsCrossed(link, tick) - 1; flit >= 0 && flits.length < count; flit--) {
    if (link.leaves[flit] > tick) flits.push(flit);
    else if (flit % CHUNK === CHUNK - 1 && lastLeavesOf(link)[Math.floor(flit / CHUNK)] <= tick) flit -= CHUNK - 1;
  }
  return flits.reverse();
}

/** Whether a flit crosses in the cycle after `tick`. */
export function isCrossing(traffic: Traffic, link: Link, tick: number): boolean {
  return link.transfers.at(flitsCrossed(link, tick)) === edgeAfter(traffic, link, tick);
}

/** The first tick of the stall that a link is in after `tick`, and the tick after its last. */
export function stallAt(traffic: Traffic, link: Link, tick: number): [from: number, to: number] | undefined {
  const at = spanAt(link.stalls, sampledAt(traffic, link, tick));
  return at < 0 ? undefined : [link.stalls[at], link.stalls[at + 1]];
}

export function creditsLeft({ credits }: Link, tick: number): number {
  return credits ? credits.limit - (credits.owed[bisectRight(credits.changes, tick) - 1] ?? 0) : NaN;
}

/** The passage of a flit. One past the last that crossed may belong to a packet that is on offer or unfinished. */
export function passageOf({ passages }: Traffic, link: Link, flit: number): number {
  const passage = bisectRight(passages.firstFlit, flit, link.firstPassage, link.endPassage) - 1;
  if (passage < link.firstPassage) return NONE;
  return flit < passages.firstFlit[passage] + passages.flits[passage] || !passages.isWhole[passage] ? passage : NONE;
}

/** The tick at which a passage's head crossed, or NEVER. */
export function headTick(
  { links, passages }: { links: readonly LinkTrace[]; passages: Passages },
  passage: number,
): number {
  return passages.flits[passage] > 0 ? links[passages.link[passage]].transfers[passages.firstFlit[passage]] : NEVER;
}

/** The tick at which a passage's last flit crossed, or NEVER. */
export function tailTick({ links, passages }: Traffic, passage: number): number {
  const last = passages.firstFlit[passage] + passages.flits[passage] - 1;
  return passages.isWhole[passage] ? links[passages.link[passage]].transfers[last] : NEVER;
}

/** The passage that has begun on a link by `tick` and has not ended, or NONE. */
export function openPassage(traffic: Traffic, link: Link, tick: number): number {
  const passage = passageOf(traffic, link, flitsCrossed(link, tick));
  if (passage === NONE || headTick(traffic, passage) > tick) return NONE;
  return wasForgotten(link, headTick(traffic, passage), tick) ? NONE : passage;
}

/** Whether a reset or a gap in the dump came after one tick and by another. */
export function wasForgotten({ restarts }: Link, from: number, to: number): boolean {
  return bisectRight(restarts, to) > bisectRight(restarts, from);
}

/** The passage whose flit is on offer during a stall that ends before tick `to`. NONE if it was withdrawn. */
export function offeredPassage(traffic: Traffic, link: Link, to: number): number {
  const [flit, edge] = [flitsCrossed(link, to - 1), edgeAfter(traffic, link, to - 1)];
  return !link.credits && (link.transfers.at(flit) ?? NEVER) === edge ? passageOf(traffic, link, flit) : NONE;
}

/** The first edge at which a passage's head was on offer. */
export function offerTick(traffic: Traffic, passage: number): number {
  const link = traffic.links[traffic.passages.link[passage]];
  const head = headTick(traffic, passage);
  const after = bisectRight(link.stalls, head) & ~1;
  const hasWaited = after > 0 && offeredPassage(traffic, link, link.stalls[after - 1]) === passage;
  return hasWaited ? link.stalls[after - 2] : Math.min(head, traffic.lastTick);
}

/** A packet's passages, from its source on. */
export function pathOf({ passages, packets }: Traffic, packet: number): number[] {
  const path: number[] = [];
  for (let at = packets.firstPassage[packet]; at !== NONE; at = passages.next[at]) path.push(at);
  return path;
}

/** The first of some rising ticks from `tick` on, or NEVER. */
export function firstFrom(ticks: Int32Array, tick: number): number {
  return ticks.at(bisectLeft(ticks, tick)) ?? NEVER;
}
