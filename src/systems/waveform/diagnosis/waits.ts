// What each end of a link waits for when the dump ends.
import { oneIf } from '../../../lib/bits';
import { memoize } from '../../../lib/memo';
import { maxOf } from '../../../lib/numbers';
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

/** What stands in some of a packet's ways. With nothing, they are in use by others. */
interface Obstruction {
  readonly ways: Ways;
  readonly on: readonly LinkEnd[];
  /** How well it explains the wait: a link that happens to stall in the last cycle says little. */
  readonly firmness: number;
}

function firmest<Item extends { readonly firmness: number }>(items: readonly Item[]): Item[] {
  const most = maxOf(items.map(({ firmness }) => firmness));
  return items.filter(({ firmness }) => firmness === most);
}

function reasonOf(obstructions: readonly Obstruction[]): Reason {
  const on = obstructions.flatMap((obstruction) => obstruction.on);
  const { evidence, precedents } = obstructions[0].ways;
  return on.length > 0 ? { on, evidence, precedents } : { on };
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
    const obstruction = this.obstructionsOf(link, ways).at(0);
    return obstruction?.on.length ? reasonOf([obstruction]) : { on: [], fault };
  }

  /** Where the oldest flits may sit in an output's registers, a later packet may be the one at the buffer's front. */
  private forwardingReason(link: number): Reason | undefined {
    const { traffic } = this;
    const { queue, open, isFull } = this.states[link];
    const fronts = new Set(queue.slice(0, this.outputRoom(traffic.blocks[traffic.links[link].to]) + 1));
    const ways = [...fronts].map((passage) => waysOfPacket(traffic, passage));
    const known = this.obstructionsOf(link, ways);
    if (known.length > 0) return reasonOf(known);
    if (ways[0].evidence === 'seen') return undefined;
    // It may store a whole packet before it forwards any.
    if (queue[0] === open && !isFull) return { on: [{ link, side: 'sender' }], evidence: 'seen' };
    const guess = this.obstructionsOf(link, guessedWays(traffic, link)).at(0);
    return guess && (guess.on.length > 0 || ways[0].outputs.length === 0) ? reasonOf([guess]) : undefined;
  }

  /** The outputs that can be what holds an input up: they have not stood idle meanwhile, nor wait for this input. */
  private busyOutputs(input: number, { outputs, evidence }: Ways): number[] {
    const { traffic } = this;
    const { stoppedAt } = this.states[input];
    const [leastTransit] = traffic.blocks[traffic.links[input].to].transit;
    const mostIdle = SPARE_CYCLES + (evidence === 'endpoint' ? this.patience.pauses.receiver[input] : 2 * leastTransit);
    return outputs
      .filter((output) => this.restOf(output) !== input || this.obstacleOn(output, stoppedAt)?.side !== 'sender')
      .filter((output) => evidence === 'seen' || longestIdle(traffic, traffic.links[output], stoppedAt) <= mostIdle);
  }

  /** Those that best explain the wait, in the order of the ways. */
  private obstructionsOf(input: number, candidates: readonly Ways[]): Obstruction[] {
    const waited = this.stillFor({ link: input, side: 'receiver' });
    const weighed = (end: LinkEnd): LinkEnd & { firmness: number } => {
      const still = this.stillFor(end);
      const isBlocked = end.side === 'sender' || this.states[end.link].isFull;
      return { ...end, firmness: still <= SPARE_CYCLES ? 1 : 2 + oneIf(isBlocked) + 2 * oneIf(2 * still > waited) };
    };
    return firmest(
      candidates.flatMap((ways) => {
        const busy = this.busyOutputs(input, ways);
        const on = firmest(
          busy.flatMap((output) => this.obstacleOn(output, this.states[input].stoppedAt) ?? []).map(weighed),
        );
        return busy.length > 0 ? [{ ways, on, firmness: on.at(0)?.firmness ?? 0 }] : [];
      }),
    );
  }
}
