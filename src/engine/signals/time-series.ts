import type { Run } from '../history/run';
import type { Signal } from '../signals';

/** Stands for "no value" where values are compared, since NaN is neither more nor less than anything. */
export const NO_VALUE = -Infinity;

/** The least and the greatest value of a signal in each stretch of ticks. */
export interface Envelope {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** Consecutive stretches of `stride` ticks, each with its first tick and that tick's time. */
export interface Excerpt {
  readonly stride: number;
  readonly ticks: Float64Array;
  readonly times: Float64Array;
  readonly envelopes: readonly Envelope[];
}

/** Signals over consecutive ticks, in constant memory: when it is full, neighbouring buckets merge. */
export class TimeSeries {
  /** Ticks to a bucket. */
  stride = 1;
  lastTick: number;
  lastTime = -Infinity;
  private readonly times: Float64Array;
  private readonly envelopes: Envelope[];

  constructor(
    readonly signals: readonly Signal[],
    readonly firstTick: number,
    readonly capacity: number,
  ) {
    this.lastTick = firstTick - 1;
    this.times = new Float64Array(capacity);
    this.envelopes = signals.map(() => ({ low: new Float64Array(capacity), high: new Float64Array(capacity) }));
  }

  get firstTime(): number {
    return this.times[0];
  }

  get buckets(): number {
    return Math.ceil((this.lastTick + 1 - this.firstTick) / this.stride);
  }

  /** Takes a run that stands at the tick after `lastTick`. */
  add({ state, time }: Run): void {
    const offset = ++this.lastTick - this.firstTick;
    if (offset === this.capacity * this.stride) this.mergePairs();
    const [bucket, isFirst] = [Math.floor(offset / this.stride), offset % this.stride === 0];
    this.lastTime = time;
    if (isFirst) this.times[bucket] = time;
    for (let i = 0; i < this.signals.length; i++) {
      const reading = this.signals[i].read(state);
      const value = Number.isNaN(reading) ? NO_VALUE : reading;
      const { low, high } = this.envelopes[i];
      if (isFirst || value < low[bucket]) low[bucket] = value;
      if (isFirst || value > high[bucket]) high[bucket] = value;
    }
  }

  /** What covers the times `from` to `to`, in about `most` stretches or fewer. No value is skipped, however brief. */
  excerpt(from: number, to: number, most: number): Excerpt {
    const end = Math.min(this.buckets, this.bucketAt(to) + 2);
    let start = this.bucketAt(from);
    let merged = 1;
    while (end - start > most * merged) merged *= 2;
    // Aligned stretches hold still while the window slides.
    start -= start % merged;
    const length = Math.max(0, Math.ceil((end - start) / merged));
    const column = (read: (first: number) => number): Float64Array =>
      new Float64Array(length).map((_, i) => read(start + i * merged));
    const fold = (values: Float64Array, pick: (a: number, b: number) => number): Float64Array =>
      column((first) => {
        let picked = values[first];
        for (let at = first + 1; at < Math.min(first + merged, this.buckets); at++) picked = pick(picked, values[at]);
        return picked;
      });
    return {
      stride: merged * this.stride,
      ticks: column((first) => this.firstTick + first * this.stride),
      times: column((first) => this.times[first]),
      envelopes: this.envelopes.map(({ low, high }) => ({ low: fold(low, Math.min), high: fold(high, Math.max) })),
    };
  }

  /** The last bucket that starts at or before `time`, or the first of all. */
  private bucketAt(time: number): number {
    let [low, high] = [0, this.buckets - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private mergePairs(): void {
    for (let bucket = 0; bucket < this.capacity / 2; bucket++) {
      this.times[bucket] = this.times[2 * bucket];
      for (const { low, high } of this.envelopes) {
        low[bucket] = Math.min(low[2 * bucket], low[2 * bucket + 1]);
        high[bucket] = Math.max(high[2 * bucket], high[2 * bucket + 1]);
      }
    }
    this.stride *= 2;
  }
}
