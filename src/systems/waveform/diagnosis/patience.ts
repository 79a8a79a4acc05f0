// How long nothing must move before it is called a hang. The stalls that cleared show what is normal for the design.
import { maxOf } from '../../../lib/numbers';
import { both, holdsAt, spanAt, type Spans } from '../traffic/spans';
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

function longestCleared({ clocks, lastTick }: Traffic, link: Link, spans: Spans): number {
  let longest = 0;
  for (let at = 0; at < spans.length; at += 2) {
    const cycles = cyclesBetween(clocks[link.clock], spans[at] - 1, spans[at + 1] - 1);
    const hasCleared = (end: number): boolean => end <= lastTick && !holdsAt(link.resets, end);
    if (cycles > longest && hasCleared(spans[at + 1])) longest = cycles;
  }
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

export class Patience {
  /** For each link, the longest pause at each end that cleared. */
  readonly pauses: Readonly<Record<LinkEnd['side'], readonly number[]>>;
  private readonly longest: { readonly sender: number; readonly endpoint: number; readonly router: number };

  /** @param given The user's, in cycles, or 0. */
  constructor(
    private readonly traffic: Traffic,
    private readonly given: number,
  ) {
    const { links, blocks } = traffic;
    const receiver = links.map((link) => longestCleared(traffic, link, link.stalls));
    const sender = links.map((link) => longestGap(traffic, link));
    this.pauses = { receiver, sender };
    this.longest = {
      sender: maxOf(sender.filter((_, link) => blocks[links[link].from].role !== 'router')),
      endpoint: maxOf(receiver.filter((_, link) => !links[link].isPassedOn)),
      router: maxOf(receiver),
    };
  }

  forBlock({ link: index, side }: LinkEnd): number {
    const link = this.traffic.links[index];
    const peers = this.longest[side === 'sender' ? side : link.isPassedOn ? 'router' : 'endpoint'];
    const transit = side === 'receiver' && link.isPassedOn ? this.traffic.blocks[link.to].transit[1] : 0;
    const learnt = Math.max(OWN_MARGIN * Math.max(this.pauses[side][index], transit), PEER_MARGIN * peers);
    return this.given || Math.ceil(Math.max(this.least(link, LEAST_FOR_BLOCK), learnt));
  }

  /** A wait that is only guessed may be a block's own pause. */
  forCycle(waits: readonly Wait[]): number {
    const links = waits.map(({ link }) => this.traffic.links[link]);
    const allStalled = links.map(({ unready }) => unready).reduce(both);
    const unsure = waits.filter(({ evidence }) => evidence === 'guess' || evidence === 'endpoint');
    const learnt = Math.max(
      OWN_MARGIN * longestCleared(this.traffic, links[0], allStalled),
      maxOf(unsure.map((wait) => this.forBlock(wait))),
    );
    return this.given || Math.max(this.least(links[0], LEAST_FOR_CYCLE), learnt);
  }

  private least(link: Link, usual: number): number {
    return Math.min(usual, Math.max(LEAST_EVER, this.traffic.clocks[link.clock].ticks.length >> 1));
  }
}
