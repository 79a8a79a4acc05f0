// How long nothing must move before it is called a hang. The stalls that cleared show what is normal for the design.
import { maxOf } from '../../../lib/numbers';
import { both, either, except, holdsAt, NO_SPANS, spanAt, SpanList, type Spans } from '../traffic/spans';
import { cyclesBetween } from '../traffic/ticks';
import type { Link, Traffic } from '../traffic/traffic';
import type { LinkEnd, Wait } from './diagnosis';

/** A block may pause for reasons that the dump does not show. A cycle of full buffers has none. */
const LEAST_FOR_BLOCK = 100;
const LEAST_FOR_CYCLE = 32;
/** In a short dump, half of it is enough. */
const LEAST_EVER = 20;
/** Times the longest pause that cleared at the same place, and at any place of its kind. */
const OWN_MARGIN = 2;
const PEER_MARGIN = 1.5;

/** The longest part of a stall that cleared, other than by a reset, for which nothing else is to blame. */
function longestCleared({ clocks, lastTick }: Traffic, link: Link, stalls: Spans, explained = NO_SPANS): number {
  const hasCleared = (end: number): boolean => end <= lastTick && !holdsAt(link.resets, end);
  const spans = except(
    stalls.filter((_, at) => hasCleared(stalls[at | 1])),
    explained,
  );
  let longest = 0;
  for (let at = 0; at < spans.length; at += 2)
    longest = Math.max(longest, cyclesBetween(clocks[link.clock], spans[at] - 1, spans[at + 1] - 1));
  return longest;
}

/** The longest time for which a sender had part of a packet to send, and did not offer it. */
function longestGap({ clocks, passages }: Traffic, link: Link): number {
  const { transfers, stalls } = link;
  let longest = 0;
  for (let passage = link.firstPassage; passage < link.endPassage; passage++) {
    const head = passages.firstFlit[passage];
    for (let flit = head + 1; flit < head + passages.flits[passage]; flit++) {
      if (transfers[flit] - transfers[flit - 1] <= longest + 1) continue;
      const offered = stalls[spanAt(stalls, transfers[flit] - 1)] ?? transfers[flit];
      longest = Math.max(longest, cyclesBetween(clocks[link.clock], transfers[flit - 1], offered - 1));
    }
  }
  return longest;
}

/** The long stalls of an endpoint that takes flits again. They explain why routers stalled then, but not why now. */
function endedPauses({ clocks, lastTick }: Traffic, { stalls, clock, isPassedOn }: Link): Spans {
  const pauses = new SpanList();
  for (let at = 0; !isPassedOn && !holdsAt(stalls, lastTick) && at < stalls.length; at += 2)
    if (cyclesBetween(clocks[clock], stalls[at] - 1, stalls[at + 1] - 1) > LEAST_FOR_CYCLE)
      pauses.add(stalls[at], stalls[at + 1]);
  return pauses.finish();
}

export class Patience {
  /** For each link, the longest pause at each end that cleared. */
  readonly pauses: Readonly<Record<LinkEnd['side'], readonly number[]>>;
  private readonly longest: { readonly sender: number; readonly endpoint: number; readonly router: number };
  private readonly explained: Spans;

  /** @param given The user's, in cycles, or 0. */
  constructor(
    private readonly traffic: Traffic,
    private readonly given: number,
  ) {
    const { links, blocks } = traffic;
    this.explained = links.map((link) => endedPauses(traffic, link)).reduce(either, NO_SPANS);
    const receiver = links.map((link) =>
      longestCleared(traffic, link, link.stalls, link.isPassedOn ? this.explained : NO_SPANS),
    );
    const sender = links.map((link) => longestGap(traffic, link));
    this.pauses = { receiver, sender };
    this.longest = {
      sender: maxOf(sender.filter((_, link) => blocks[links[link].from].role !== 'router')),
      endpoint: maxOf(receiver.filter((_, link) => !links[link].isPassedOn)),
      router: maxOf(receiver.filter((_, link) => links[link].isPassedOn)),
    };
  }

  forBlock({ link: index, side }: LinkEnd): number {
    const link = this.traffic.links[index];
    const peers = this.longest[side === 'sender' ? side : link.isPassedOn ? 'router' : 'endpoint'];
    const transit = side === 'receiver' && link.isPassedOn ? this.ownTransit(link) : 0;
    const learnt = Math.max(OWN_MARGIN * Math.max(this.pauses[side][index], transit), PEER_MARGIN * peers);
    return this.given || Math.ceil(Math.max(this.least(link, LEAST_FOR_BLOCK), learnt));
  }

  /** A wait that is only guessed may be a block's own pause. */
  forCycle(waits: readonly Wait[]): number {
    const links = waits.map(({ link }) => this.traffic.links[link]);
    const allStalled = links.map(({ unready }) => unready).reduce(both);
    const unsure = waits.filter(({ evidence }) => evidence === 'guess' || evidence === 'endpoint');
    const learnt = Math.max(
      OWN_MARGIN * longestCleared(this.traffic, links[0], allStalled, this.explained),
      maxOf(unsure.map((wait) => Math.max(LEAST_FOR_BLOCK, this.forBlock(wait)))),
    );
    return this.given || Math.max(this.least(links[0], LEAST_FOR_CYCLE), learnt);
  }

  /** The longest that a link's receiver has kept a packet, less what an endpoint's pause may account for. */
  private ownTransit(link: Link): number {
    const [least, most] = this.traffic.blocks[link.to].transit;
    return Math.max(least, most - longestCleared(this.traffic, link, this.explained));
  }

  private least(link: Link, usual: number): number {
    return Math.min(usual, Math.max(LEAST_EVER, this.traffic.clocks[link.clock].ticks.length >> 1));
  }
}
