// Pairs the passages that leave a block with those that entered it.
import { bisectRight } from 'd3-array';
import type { Distance, Flits } from './likeness';
import { headTick } from './look-ups';
import { NONE } from './traffic';

/** How far from the front of an input, either way, a packet that left out of order is sought. */
const WINDOW = 128;

/** The links of one block between which data may pass. */
export interface Ports {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** What has come in by one link. */
interface Queue {
  readonly link: number;
  /** The first passage since the last restart, the one after the latest to leave, and the first still to come. */
  oldest: number;
  front: number;
  end: number;
}

class Matcher {
  private readonly queues: Queue[];
  private best = NONE;
  private least = Infinity;

  constructor(
    private readonly flits: Flits,
    inputs: readonly number[],
    private readonly distance: Distance,
  ) {
    const { first } = flits;
    this.queues = inputs.map((link) => ({ link, oldest: first[link], front: first[link], end: first[link] }));
  }

  match(output: number): void {
    const { queues } = this;
    const tick = headTick(this.flits, output);
    this.best = NONE;
    this.least = Infinity;
    for (const queue of queues) {
      this.admit(queue, tick);
      this.consider(queue.front, Math.min(queue.front + 1, queue.end), output);
    }
    if (this.least > 0) for (const queue of queues) this.considerOutOfOrder(queue, output);
    const input = this.best === NONE ? this.freeTwinOf(output) : this.best;
    if (input === NONE) return;
    const queue = this.queueOf(input);
    // A packet that seems to have been overtaken has more likely left, and been taken for its twin at another input.
    if (input === queue.front + 1) queues.some((other) => this.trade(queue, other));
    this.pair(input, output);
  }

  private queueOf(input: number): Queue {
    const link = this.flits.passages.link[input];
    return this.queues.find((queue) => queue.link === link)!;
  }

  private pair(input: number, output: number): void {
    const { previous, next } = this.flits.passages;
    const queue = this.queueOf(input);
    next[input] = output;
    previous[output] = input;
    while (queue.front <= input || (queue.front < queue.end && next[queue.front] !== NONE)) queue.front++;
  }

  private admit(queue: Queue, tick: number): void {
    const { flits } = this;
    while (queue.end < flits.first[queue.link + 1] && headTick(flits, queue.end) <= tick) queue.end++;
    const { restarts } = flits.links[queue.link];
    const restart = restarts[bisectRight(restarts, tick) - 1] ?? 0;
    while (queue.oldest < queue.end && headTick(flits, queue.oldest) < restart) queue.oldest++;
    queue.front = Math.max(queue.front, queue.oldest);
  }

  private considerOutOfOrder({ oldest, front, end }: Queue, output: number): void {
    const near = Math.min(end, front + WINDOW);
    this.consider(Math.max(oldest, front - WINDOW), front, output, true);
    this.consider(front + 1, near, output, true);
    this.consider(Math.max(near, end - WINDOW), end, output, true);
  }

  private consider(from: number, to: number, output: number, mustBeNearer = false): void {
    const { next } = this.flits.passages;
    for (let input = from; input < to; input++) {
      if (next[input] !== NONE) continue;
      const distance = this.distance(this.flits, input, output);
      const isTie = distance === this.least && this.best !== NONE && !mustBeNearer;
      if (distance < this.least || (isTie && this.isLikelier(input, output)))
        [this.best, this.least] = [input, distance];
    }
  }

  /** Of equal packets the older left, but flits that may be one packet stay together. */
  private isLikelier(input: number, output: number): boolean {
    const { flits, best } = this;
    const { link, previous } = flits.passages;
    const follower = flits.isFramed[link[output]] ? NONE : previous[output - 1] + 1;
    if (input === follower || best === follower) return input === follower;
    return headTick(flits, input) < headTick(flits, best);
  }

  /** Says that the front of one queue left in place of the last to leave another, if that fits as well. */
  private trade(queue: Queue, other: Queue): boolean {
    const { flits, distance } = this;
    const { next } = flits.passages;
    const [input, twin] = [queue.front, other.front - 1];
    const output = queue === other || input === queue.end || twin < other.oldest ? NONE : next[twin];
    if (output === NONE || headTick(flits, input) > headTick(flits, output)) return false;
    if (distance(flits, input, output) > distance(flits, twin, output)) return false;
    this.pair(input, output);
    next[twin] = NONE;
    other.front = twin;
    return true;
  }

  /** A packet that seems to come from nowhere may be one that was taken to have left already. */
  private freeTwinOf(output: number): number {
    const freed = this.queues.find(
      (other) =>
        other.front > other.oldest &&
        this.distance(this.flits, other.front - 1, output) < Infinity &&
        this.queues.some((queue) => this.trade(queue, other)),
    );
    return freed?.front ?? NONE;
  }
}

/** The first `most` passages out of a block, in order of time. */
export function leavingOf(flits: Flits, outputs: readonly number[], most = Infinity): Int32Array {
  const { first } = flits;
  const cursors = outputs.map((link) => first[link]);
  const count = outputs.reduce((sum, link) => sum + first[link + 1] - first[link], 0);
  const leaving = new Int32Array(Math.min(count, most));
  for (let at = 0; at < leaving.length; at++) {
    let [port, soonest] = [NONE, Infinity];
    for (let other = 0; other < outputs.length; other++) {
      const tick = cursors[other] < first[outputs[other] + 1] ? headTick(flits, cursors[other]) : Infinity;
      if (tick < soonest) [port, soonest] = [other, tick];
    }
    leaving[at] = cursors[port]++;
  }
  return leaving;
}

/** Sets `previous` of those `leaving` that came in by one of the `inputs`, and `next` of what came in. */
export function match(flits: Flits, inputs: readonly number[], leaving: Int32Array, distance: Distance): void {
  const matcher = new Matcher(flits, inputs, distance);
  for (const output of leaving) matcher.match(output);
}

export function unmatch({ passages: { previous, next } }: Flits, leaving: Int32Array): void {
  for (const output of leaving) {
    if (previous[output] !== NONE) next[previous[output]] = NONE;
    previous[output] = NONE;
  }
}
