// What each end of a link waits for when the dump ends.
import { memoize } from '../../../lib/memo';
import { NONE, type Block, type Traffic } from '../traffic/traffic';
import type { Fault, LinkEnd, Wait } from './diagnosis';
import { cyclesSince, lastStateOf, longestIdle, type LastState } from './last-state';
import type { Patience } from './patience';
import { endpointWays, guessedWays, outputRoomOf, waysOfPacket, type Ways } from './ways';

/** A free link that a block leaves unused for longer, beyond its own delay, is not what holds it up. */
const SPARE_CYCLES = 16;

/** A wait before the ends that it is on have been numbered. With no ends and no fault, its way is in use by others. */
export interface Finding extends Omit<Wait, 'on'> {
  readonly on: readonly LinkEnd[];
}

type Reason = Pick<Finding, 'on' | 'evidence' | 'precedents' | 'fault'>;

function isObstructed(reason: Reason | undefined): reason is Reason {
  return reason !== undefined && reason.on.length > 0;
}

export class WaitFinder {
  readonly states: readonly LastState[];
  private readonly outputRoom = memoize((block: Block) => outputRoomOf(this.traffic, block));

  constructor(
    private readonly traffic: Traffic,
    private readonly patience: Patience,
  ) {
    this.states = traffic.links.map((link) => lastStateOf(traffic, link));
  }

  find(end: LinkEnd): Finding {
    const { open, queue } = this.states[end.link];
    const front = end.side === 'sender' ? open : (queue.at(0) ?? NONE);
    return {
      ...end,
      packet: front === NONE ? NONE : this.traffic.passages.packet[front],
      since: this.stillSince(end),
      cycles: this.stillFor(end),
      ...(end.side === 'sender' ? this.senderReason(end.link) : this.receiverReason(end.link)),
    };
  }

  private stillSince({ link, side }: LinkEnd): number {
    const { sentAt, stoppedAt } = this.states[link];
    const freedAt = (this.traffic.links[link].unready.at(-1) ?? 0) - 1;
    if (side === 'receiver') return Math.max(sentAt, stoppedAt);
    return freedAt < this.traffic.lastTick ? Math.max(sentAt, freedAt) : sentAt;
  }

  private stillFor(end: LinkEnd): number {
    return cyclesSince(this.traffic, this.traffic.links[end.link], this.stillSince(end));
  }

  /** The input at which the sender has more of the packet that it began on a link, or NONE. */
  private restOf(link: number): number {
    const { previous, link: linkOf } = this.traffic.passages;
    const { open } = this.states[link];
    const coming = open === NONE ? NONE : previous[open];
    return coming !== NONE && this.states[linkOf[coming]].queue.includes(coming) ? linkOf[coming] : NONE;
  }

  /** Why a link carries nothing more, unless it is free. A sender may need more than one credit to go on. */
  private obstacleOn(link: number, waitedSince: number): LinkEnd | undefined {
    const { isFull, open, owed, sentAt } = this.states[link];
    const isQuiet = cyclesSince(this.traffic, this.traffic.links[link], Math.max(sentAt, waitedSince)) > SPARE_CYCLES;
    const lacksCredits = owed > 0 && isQuiet && (open === NONE || this.restOf(link) !== NONE);
    if (isFull || lacksCredits) return { link, side: 'receiver' };
    return open === NONE ? undefined : { link, side: 'sender' };
  }

  private senderReason(link: number): Reason {
    const { links, blocks, passages } = this.traffic;
    const { open, sentAt } = this.states[link];
    const [coming, rest] = [passages.previous[open], this.restOf(link)];
    if (rest !== NONE) return { on: [{ link: rest, side: 'receiver' }], evidence: 'seen' };
    const obstacle = coming === NONE ? undefined : this.obstacleOn(passages.link[coming], sentAt);
    if (obstacle) return { on: [obstacle], evidence: 'seen' };
    const on = blocks[links[link].from].inputs.flatMap((input): LinkEnd[] => {
      const state = this.states[input];
      const isStarved = state.open !== NONE && passages.next[state.open] === NONE && !state.isFull && state.held === 0;
      return isStarved && state.sentAt <= sentAt ? [{ link: input, side: 'sender' }] : [];
    });
    return on.length > 0 ? { on, evidence: 'endpoint' } : { on, fault: 'unfinished' };
  }

  private receiverReason(link: number): Reason {
    const { isPassedOn, credits, to } = this.traffic.links[link];
    const { queue, held, stoppedAt } = this.states[link];
    if (isPassedOn && queue.length > 0)
      return this.forwardingReason(link) ?? { on: [], fault: held > 0 ? 'not-forwarding' : 'not-ready' };
    const fault: Fault = credits ? (isPassedOn ? 'credits-lost' : 'credits-kept') : 'not-ready';
    const isSeenEmpty = isPassedOn && this.traffic.blocks[to].role === 'router';
    const ways = isSeenEmpty ? [] : endpointWays(this.traffic, link, stoppedAt);
    return ways.map((some) => this.reasonBy(link, some)).find(isObstructed) ?? { on: [], fault };
  }

  /** Where the oldest flits may sit in an output's registers, a later packet may be the one at the buffer's front. */
  private forwardingReason(link: number): Reason | undefined {
    const { traffic } = this;
    const { queue, open, isFull } = this.states[link];
    const fronts = new Set(queue.slice(0, this.outputRoom(traffic.blocks[traffic.links[link].to]) + 1));
    const ways = [...fronts].map((passage) => waysOfPacket(traffic, passage));
    const reasons = ways.flatMap((some) => this.reasonBy(link, some) ?? []);
    if (reasons.length > 0) return { ...reasons.find(isObstructed), on: reasons.flatMap(({ on }) => on) };
    if (ways[0].evidence === 'seen') return undefined;
    // It may store a whole packet before it forwards any.
    if (queue[0] === open && !isFull) return { on: [{ link, side: 'sender' }], evidence: 'seen' };
    const guesses = guessedWays(traffic, link).map((some) => this.reasonBy(link, some));
    return guesses.find(isObstructed) ?? (ways[0].outputs.length === 0 ? guesses.find(Boolean) : undefined);
  }

  /** Undefined if none of the ways can be what holds it up: each has stood idle meanwhile, or waits for this input. */
  private reasonBy(input: number, { outputs, evidence, precedents }: Ways): Reason | undefined {
    const { traffic } = this;
    const { stoppedAt } = this.states[input];
    const [leastTransit] = traffic.blocks[traffic.links[input].to].transit;
    const mostIdle = SPARE_CYCLES + (evidence === 'endpoint' ? this.patience.pauses.receiver[input] : 2 * leastTransit);
    const busy = outputs
      .filter((output) => this.restOf(output) !== input || this.obstacleOn(output, stoppedAt)?.side !== 'sender')
      .filter((output) => evidence === 'seen' || longestIdle(traffic, traffic.links[output], stoppedAt) <= mostIdle);
    if (busy.length === 0) return undefined;
    const obstacles = busy.flatMap((output) => this.obstacleOn(output, stoppedAt) ?? []);
    // Beside a link that has long been still, one that happens to stall in the last cycle says nothing.
    const lasting = obstacles.filter((end) => this.stillFor(end) > SPARE_CYCLES);
    const full = lasting.filter(({ link, side }) => side === 'sender' || this.states[link].isFull);
    const on = [full, lasting, obstacles].find((ends) => ends.length > 0);
    return on ? { on, evidence, precedents } : { on: [] };
  }
}
