// What each end of a link waits for when the dump ends.
import { bisectRight } from 'd3-array';
import { maxOf, sumOf } from '../../../lib/numbers';
import { routesFor } from '../traffic/routes';
import { NONE, type Link, type Traffic } from '../traffic/traffic';
import type { Evidence, Fault, LinkEnd, Wait } from './diagnosis';
import { cyclesSince, lastStateOf, longestIdle, passageOf, type LastState } from './last-state';
import type { Patience } from './patience';

/** A free link that a block leaves unused for longer, beyond its own delay, is not what holds it up. */
const SPARE_CYCLES = 16;
/** An endpoint that has sent more packets, or flits, since it stopped taking in did not stop for want of sending. */
const SPARE_PACKETS = 4;
const SPARE_FLITS = 16;

/** A wait before the ends that it is on have been numbered. With no ends and no fault, its way is in use by others. */
export interface Finding extends Omit<Wait, 'on'> {
  readonly on: readonly LinkEnd[];
}

type Reason = Pick<Finding, 'on' | 'evidence' | 'precedents' | 'fault'>;

/** The links that a packet may take out of a block. */
interface Ways {
  readonly outputs: readonly number[];
  readonly evidence: Evidence;
  readonly precedents?: number;
}

/** How many flits from one input have been overtaken at once: those that fit in an output's registers. */
function mostOvertaken({ passages }: Traffic, link: Link): number {
  const { leaves } = link;
  let most = 0;
  for (let passage = link.firstPassage + 1; passage < link.endPassage; passage++) {
    const next = passages.next[passage];
    if (next === NONE) continue;
    const head = passages.firstFlit[passage];
    const left = passages.flits[next] > 0 ? leaves[head] : leaves[head] - 1;
    let count = 0;
    while (count < link.mostHeld && leaves[head - count - 1] > left) count++;
    most = Math.max(most, count);
  }
  return most;
}

export class WaitFinder {
  readonly states: readonly LastState[];
  private readonly outputRoom = new Map<number, number>();

  constructor(
    private readonly traffic: Traffic,
    private readonly patience: Patience,
  ) {
    this.states = traffic.links.map((link) => lastStateOf(traffic, link));
  }

  find(end: LinkEnd): Finding {
    const { traffic } = this;
    const [link, state] = [traffic.links[end.link], this.states[end.link]];
    const front = end.side === 'sender' ? state.open : (state.queue.at(0) ?? NONE);
    const since = this.stillSince(end);
    return {
      ...end,
      packet: front === NONE ? NONE : traffic.passages.packet[front],
      since,
      cycles: cyclesSince(traffic, link, since),
      ...(end.side === 'sender' ? this.senderReason(end.link) : this.receiverReason(end.link)),
    };
  }

  private stillSince({ link, side }: LinkEnd): number {
    const { sentAt, stoppedAt } = this.states[link];
    const { unready } = this.traffic.links[link];
    const freedAt = (unready.at(-1) ?? 0) - 1;
    if (side === 'receiver') return Math.max(sentAt, stoppedAt);
    return freedAt < this.traffic.lastTick ? Math.max(sentAt, freedAt) : sentAt;
  }

  /** Why a link carries nothing more, unless it is free. A sender may want credits for a whole packet. */
  private obstacleOn(index: number, waitedSince: number): LinkEnd | undefined {
    const { isFull, open, owed, sentAt } = this.states[index];
    if (isFull) return { link: index, side: 'receiver' };
    if (open !== NONE) return { link: index, side: 'sender' };
    const isQuiet = cyclesSince(this.traffic, this.traffic.links[index], Math.max(sentAt, waitedSince)) > SPARE_CYCLES;
    return owed > 0 && isQuiet ? { link: index, side: 'receiver' } : undefined;
  }

  private senderReason(index: number): Reason {
    const { links, blocks, passages } = this.traffic;
    const { open, sentAt } = this.states[index];
    const coming = passages.previous[open];
    if (coming === NONE) {
      const unfinished = blocks[links[index].from].inputs.filter((input) => {
        const state = this.states[input];
        return !links[input].isPassedOn && state.open !== NONE && !state.isFull && state.sentAt <= sentAt;
      });
      const on = unfinished.map((link): LinkEnd => ({ link, side: 'sender' }));
      return on.length > 0 ? { on, evidence: 'endpoint' } : { on, fault: 'unfinished' };
    }
    const input = passages.link[coming];
    const isHere = this.states[input].queue.includes(coming);
    const obstacle = isHere ? ({ link: input, side: 'receiver' } as const) : this.obstacleOn(input, sentAt);
    return obstacle ? { on: [obstacle], evidence: 'seen' } : { on: [], fault: 'unfinished' };
  }

  private receiverReason(index: number): Reason {
    const link = this.traffic.links[index];
    const { queue, held, open, isFull } = this.states[index];
    if (link.isPassedOn && queue.length > 0) {
      const reasons = this.frontPassages(index).flatMap((passage) => this.reasonBy(index, this.waysOf(passage)) ?? []);
      const blocked = reasons.filter(({ on }) => on.length > 0);
      if (reasons.length > 0) return { ...(blocked.at(0) ?? reasons[0]), on: blocked.flatMap(({ on }) => on) };
      const isBegun = this.traffic.passages.next[queue[0]] !== NONE;
      // It may store a whole packet before it forwards any.
      if (queue[0] === open && !isFull && !isBegun) return { on: [{ link: index, side: 'sender' }], evidence: 'seen' };
      const guess = isBegun ? undefined : this.reasonBy(index, this.guessedWays(index));
      return guess?.on.length || (guess && !this.waysOf(queue[0]).outputs.length)
        ? guess
        : { on: [], fault: held > 0 ? 'not-forwarding' : 'not-ready' };
    }
    const fault: Fault = link.credits ? (link.isPassedOn ? 'credits-lost' : 'credits-kept') : 'not-ready';
    const isSeenEmpty = link.isPassedOn && this.traffic.blocks[link.to].role === 'router';
    const reason = isSeenEmpty ? undefined : this.reasonBy(index, this.endpointWays(index));
    return reason?.on.length ? reason : { on: [], fault };
  }

  /** Where the oldest flits may sit in an output's registers, a later packet may be the one at the buffer's front. */
  private frontPassages(index: number): number[] {
    const { links, blocks } = this.traffic;
    const block = links[index].to;
    if (!this.outputRoom.has(block))
      this.outputRoom.set(block, maxOf(blocks[block].inputs.map((input) => mostOvertaken(this.traffic, links[input]))));
    return [...new Set(this.states[index].queue.slice(0, this.outputRoom.get(block)! + 1))];
  }

  private waysOf(passage: number): Ways {
    const { passages, links, blocks } = this.traffic;
    const [input, next] = [passages.link[passage], passages.next[passage]];
    if (next !== NONE) {
      const { open, isFull } = this.states[passages.link[next]];
      return { outputs: open === next && !isFull ? [] : [passages.link[next]], evidence: 'seen' };
    }
    const routes = routesFor(blocks[links[input].to].routes, input, passages.destination[passage]);
    const outputs = [...new Set(routes.toSorted((a, b) => b.packets - a.packets).map(({ output }) => output))];
    return { outputs, evidence: 'route', precedents: sumOf(routes, ({ packets }) => packets) };
  }

  /** The outputs that this input has fed, if one of them is held up, and else all that do not lead straight back. */
  private guessedWays(index: number): Ways {
    const { links, blocks } = this.traffic;
    const { routes, outputs } = blocks[links[index].to];
    const fed = outputs.filter((output) => routes.some((route) => route.input === index && route.output === output));
    const isBack = (output: number): boolean =>
      links[output].to === links[index].from &&
      links[output].signals.stated.channel === links[index].signals.stated.channel;
    const isEnough = this.reasonBy(index, { outputs: fed, evidence: 'guess' })?.on.length;
    return {
      outputs: isEnough ? fed : outputs.filter((output) => fed.includes(output) || !isBack(output)),
      evidence: 'guess',
    };
  }

  private endpointWays(index: number): Ways {
    const { links, blocks, passages } = this.traffic;
    const outputs = blocks[links[index].to].outputs.filter((output) => {
      const { transfers, endPassage } = links[output];
      const first = bisectRight(transfers, this.states[index].stoppedAt);
      if (transfers.length - first <= SPARE_FLITS) return true;
      const whole = passages.isWhole.subarray(passageOf(this.traffic, links[output], first), endPassage);
      return sumOf(whole) <= SPARE_PACKETS;
    });
    return { outputs, evidence: 'endpoint' };
  }

  /** Undefined if none of the ways can be what holds it up, since each has stood idle meanwhile. */
  private reasonBy(index: number, { outputs, evidence, precedents }: Ways): Reason | undefined {
    const { traffic } = this;
    const link = traffic.links[index];
    const { stoppedAt } = this.states[index];
    const delay =
      evidence === 'endpoint' ? this.patience.pauses.receiver[index] : 2 * traffic.blocks[link.to].transit[0];
    const busy = outputs.filter(
      (output) => evidence === 'seen' || longestIdle(traffic, traffic.links[output], stoppedAt) <= SPARE_CYCLES + delay,
    );
    if (busy.length === 0) return undefined;
    const obstacles = busy.flatMap((output) => this.obstacleOn(output, stoppedAt) ?? []);
    // Beside a link that has long been still, one that happens to stall in the last cycle says nothing.
    const lasting = obstacles.filter(
      (end) => cyclesSince(traffic, traffic.links[end.link], this.stillSince(end)) > SPARE_CYCLES,
    );
    const full = lasting.filter((end) => end.side === 'sender' || this.states[end.link].isFull);
    const on = [full, lasting, obstacles].find((ends) => ends.length > 0) ?? [];
    return { on, ...(on.length > 0 && { evidence, precedents }) };
  }
}
