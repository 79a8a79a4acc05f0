// A link in the cycle of its own clock that is under way just after a tick. All of it is found by binary search.
import { bisectRight } from 'd3-array';
import {
  heldFlits,
  creditsLeft,
  edgeAfter,
  firstFrom,
  flitsCrossed,
  isCrossing,
  offeredPassage,
  openPassage,
  passageOf,
  stallAt,
} from '../traffic/look-ups';
import { NEVER, NONE, type Link, type Traffic } from '../traffic/traffic';

/** Of a fuller buffer, which is drawn as a bar, only so many flits are looked up. Each stands for those behind it. */
const MOST_RUNS = 64;

/** Flits `first` to `first + count - 1` of a packet, in a buffer. */
export interface HeldRun {
  readonly packet: number;
  readonly first: number;
  readonly count: number;
  /** The link by which the dump shows it leaving, or NONE. */
  readonly output: number;
}

/** The packet that has a link: it is on offer, or has begun to cross and not ended. */
export interface Sending {
  readonly packet: number;
  /** The place in the packet of its next flit. */
  readonly flit: number;
  /** The link by which it entered the sender, or NONE. */
  readonly input: number;
}

export interface LinkPicture {
  readonly link: number;
  /** The ticks at which this cycle of its clock began and will end. After the last edge it ends at NEVER. */
  readonly cycle: readonly [start: number, end: number];
  /** `paused`: the receiver would take more of a packet, and the sender offers none. */
  readonly activity: 'idle' | 'moving' | 'stalled' | 'paused';
  readonly sending?: Sending;
  /** What the receiver holds of it, the oldest first, less a flit that is leaving. */
  readonly held: readonly HeldRun[];
  /** The credits that the sender has, and whether one is on its way back. */
  readonly credits?: { readonly left: number; readonly isReturning: boolean };
}

function linkOf({ passages }: Traffic, passage: number): number {
  return passage === NONE ? NONE : passages.link[passage];
}

function heldRuns(traffic: Traffic, link: Link, tick: number): HeldRun[] {
  const { packet, firstFlit, next } = traffic.passages;
  const runs: (HeldRun & { count: number })[] = [];
  const flits = heldFlits(link, tick);
  const stride = Math.ceil(flits.length / MOST_RUNS);
  for (let at = 0; at < flits.length; at += stride) {
    const flit = flits[at];
    const passage = passageOf(traffic, link, flit);
    const output = linkOf(traffic, next[passage]);
    const nextEdge = output === NONE ? NEVER : edgeAfter(traffic, traffic.links[output], tick);
    const count = Math.min(stride, flits.length - at) - Number(nextEdge < NEVER && link.leaves[flit] === nextEdge);
    const last = runs.at(-1);
    if (last?.packet === packet[passage]) last.count += count;
    else if (count > 0) runs.push({ packet: packet[passage], first: flit - firstFlit[passage], count, output });
  }
  return runs;
}

/** The passage that has a link in the cycle after `tick`, or NONE. */
function passageOn(traffic: Traffic, link: Link, tick: number): number {
  if (isCrossing(traffic, link, tick)) return passageOf(traffic, link, flitsCrossed(link, tick));
  const [open, stall] = [openPassage(traffic, link, tick), stallAt(traffic, link, tick)];
  return open === NONE && stall ? offeredPassage(traffic, link, stall[1]) : open;
}

function sendingOn(traffic: Traffic, link: Link, tick: number): Sending | undefined {
  const { packet, firstFlit, previous } = traffic.passages;
  const passage = passageOn(traffic, link, tick);
  if (passage === NONE) return undefined;
  const flit = flitsCrossed(link, tick) - firstFlit[passage];
  return { packet: packet[passage], flit, input: linkOf(traffic, previous[passage]) };
}

export function linkPicture(traffic: Traffic, index: number, tick: number): LinkPicture {
  const link = traffic.links[index];
  const { ticks } = traffic.clocks[link.clock];
  const [start, end] = [ticks[bisectRight(ticks, tick) - 1] ?? 0, edgeAfter(traffic, link, tick)];
  const sending = sendingOn(traffic, link, tick);
  const atRest = stallAt(traffic, link, tick) ? 'stalled' : sending ? 'paused' : 'idle';
  const isReturning = link.credits !== undefined && end < NEVER && firstFrom(link.credits.returns, end) === end;
  return {
    link: index,
    cycle: [start, end],
    activity: isCrossing(traffic, link, tick) ? 'moving' : atRest,
    sending,
    held: heldRuns(traffic, link, tick),
    credits: link.credits && { left: creditsLeft(link, tick), isReturning },
  };
}
