// Pairs the passages that leave a block with those that entered it.
import { bisectRight } from 'd3-array';
import { headTick, type Distance, type Flits } from './likeness';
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
    const { queues, flits } = this;
    const { link, previous, next } = flits.passages;
    this.best = NONE;
    this.least = Infinity;
    for (const queue of queues) {
      this.admit(queue, headTick(flits, output));
      this.consider(queue.front, Math.min(queue.front + 1, queue.end), output);
    }
    if (this.least > 0) for (const queue of queues) this.considerOutOfOrder(queue, output);
    const input = this.best;
    if (input === NONE) return;
    [next[input], previous[output]] = [output, input];
    const queue = queues.find((each) => each.link === link[input])!;
    if (input === queue.front + 1) this.reconsider(queue.front);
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

  /** A packet that seems to have been overtaken has more likely left, and been taken for its twin at another input. */
  private reconsider(overtaken: number): void {
    const { flits, distance } = this;
    const { previous, next, link } = flits.passages;
    for (const queue of this.queues) {
      const twin = queue.front - 1;
      if (queue.link === link[overtaken] || twin < queue.oldest || next[twin] === NONE) continue;
      const output = next[twin];
      if (headTick(flits, overtaken) > headTick(flits, output)) continue;
      if (distance(flits, overtaken, output) > distance(flits, twin, output)) continue;
      [next[overtaken], previous[output], next[twin]] = [output, overtaken, NONE];
      queue.front = twin;
      return;
    }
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
