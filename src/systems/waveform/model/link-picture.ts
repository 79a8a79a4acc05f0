// A link in the cycle of its own clock that is under way just after a tick. All of it is found by binary search.
import { bisectRight } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { maxOf, range } from '../../../lib/numbers';
import { holdsAt } from '../traffic/spans';
import { NEVER, NONE, type Link, type Traffic } from '../traffic/traffic';
import { creditsLeft, flitsHeld, wasForgotten } from './look-ups';

/** The search for a buffer's flits skips so many at a time, if all of them have left. */
const CHUNK = 256;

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
  /** The ticks at which this cycle of its clock began and will end. */
  readonly cycle: readonly [start: number, end: number];
  /** `paused`: the receiver would take more of a packet, and the sender offers none. */
  readonly activity: 'idle' | 'moving' | 'stalled' | 'paused';
  readonly sending?: Sending;
  /** What the receiver holds of it, the oldest first, less a flit that is leaving. */
  readonly held: readonly HeldRun[];
  /** The credits that the sender has, and whether one is on its way back. */
  readonly credits?: { readonly left: number; readonly isReturning: boolean };
}

/** After a clock's last edge, its cycle never ends. */
function cycleAt({ clocks }: Traffic, link: Link, tick: number): [start: number, end: number] {
  const { ticks } = clocks[link.clock];
  const passed = bisectRight(ticks, tick);
  return [ticks[passed - 1] ?? 0, ticks[passed] ?? NEVER];
}

/** The last passage that begins at or before a flit. It is below `firstPassage` if there is none. */
function passageOf({ passages }: Traffic, link: Link, flit: number): number {
  return bisectRight(passages.firstFlit, flit, link.firstPassage, link.endPassage) - 1;
}

function linkOf({ passages }: Traffic, passage: number): number {
  return passage === NONE ? NONE : passages.link[passage];
}

const lastLeavesOf = memoize(
  ({ leaves }: Link) =>
    range(Math.ceil(leaves.length / CHUNK)).map((chunk) => maxOf(leaves.subarray(chunk * CHUNK, (chunk + 1) * CHUNK))),
  new WeakMap(),
);

/** Flits may overtake each other in a block, so those that it holds need not be the latest. */
export function heldFlits(link: Link, tick: number): number[] {
  const [count, flits] = [flitsHeld(link, tick), [] as number[]];
  for (let flit = bisectRight(link.transfers, tick) - 1; flit >= 0 && flits.length < count; flit--) {
    if (link.leaves[flit] > tick) flits.push(flit);
    else if (flit % CHUNK === CHUNK - 1 && lastLeavesOf(link)[Math.floor(flit / CHUNK)] <= tick) flit -= CHUNK - 1;
  }
  return flits.reverse();
}

function heldRuns(traffic: Traffic, link: Link, tick: number): HeldRun[] {
  const { packet, firstFlit, next } = traffic.passages;
  const runs: (HeldRun & { count: number })[] = [];
  for (const flit of heldFlits(link, tick)) {
    const passage = passageOf(traffic, link, flit);
    const output = linkOf(traffic, next[passage]);
    if (output !== NONE && link.leaves[flit] < NEVER) {
      if (link.leaves[flit] === cycleAt(traffic, traffic.links[output], tick)[1]) continue;
    }
    const last = runs.at(-1);
    if (last?.packet === packet[passage]) last.count++;
    else runs.push({ packet: packet[passage], first: flit - firstFlit[passage], count: 1, output });
  }
  return runs;
}

function sendingOn(traffic: Traffic, link: Link, tick: number, isOffered: boolean): Sending | undefined {
  const { packet, firstFlit, flits, isWhole, previous } = traffic.passages;
  const sent = bisectRight(link.transfers, tick);
  const passage = passageOf(traffic, link, sent);
  if (passage < link.firstPassage) return undefined;
  const flit = sent - firstFlit[passage];
  const wasReset = wasForgotten(link, link.transfers[sent - 1], tick);
  const hasLink = flit === 0 ? isOffered : flit < flits[passage] || !(isWhole[passage] || wasReset);
  return hasLink ? { packet: packet[passage], flit, input: linkOf(traffic, previous[passage]) } : undefined;
}

function includes(ticks: Int32Array, tick: number): boolean {
  return ticks[bisectRight(ticks, tick) - 1] === tick;
}

export function linkPicture(traffic: Traffic, index: number, tick: number): LinkPicture {
  const link = traffic.links[index];
  const cycle = cycleAt(traffic, link, tick);
  const [start, end] = cycle;
  const isMoving = includes(link.transfers, end);
  const isStalled = !isMoving && holdsAt(link.stalls, end === NEVER ? start : end);
  // A sender without credits offers nothing that a dump could show.
  const sending = sendingOn(traffic, link, tick, isMoving || (isStalled && !link.credits));
  const credits = link.credits && {
    left: creditsLeft(link, tick),
    isReturning: includes(link.credits.returns, end),
  };
  const activity = isMoving ? 'moving' : isStalled ? 'stalled' : sending ? 'paused' : 'idle';
  return { link: index, cycle, activity, sending, held: heldRuns(traffic, link, tick), credits };
}
