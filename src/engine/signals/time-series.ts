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

type Merge = (earlier: number, later: number) => number;

const first: Merge = (earlier) => earlier;
const plus: Merge = (earlier, later) => earlier + later;

/** What a bucket keeps of a signal, and how each figure merges. `count` and `sum` leave out samples with no value. */
const FIGURES = { low: Math.min, high: Math.max, count: plus, sum: plus, last: (_: number, later: number) => later };

/** One signal: each figure for each bucket. */
export type Track = Record<keyof typeof FIGURES, number[]>;

export type SavedSeries = Pick<TimeSeries, 'stride' | 'lastTick' | 'lastTime' | 'ticks' | 'times' | 'tracks' | 'room'>;

/** Samples of some signals, in bounded memory: when it is full, neighbouring buckets merge. */
export class TimeSeries {
  /** Samples to a bucket. */
  stride = 1;
  lastTick: number;
  lastTime = -Infinity;
  /** Of each bucket's first sample. */
  readonly ticks: number[] = [];
  readonly times: number[] = [];
  readonly tracks: readonly Track[];
  /** For further samples, in the last bucket. */
  room = 0;

  constructor(
    readonly signals: readonly Signal[],
    readonly firstTick: number,
    readonly capacity: number,
  ) {
    this.lastTick = firstTick - 1;
    this.tracks = signals.map(() => ({ low: [], high: [], count: [], sum: [], last: [] }));
  }

  add({ state, tick, time }: Run): void {
    const { signals, tracks, ticks } = this;
    const isFirst = this.room === 0;
    if (isFirst) {
      if (ticks.length === this.capacity) this.mergePairs();
      ticks.push(tick);
      this.times.push(time);
      this.room = this.stride;
    }
    this.room--;
    this.lastTick = tick;
    this.lastTime = time;
    const bucket = ticks.length - 1;
    for (let i = 0; i < signals.length; i++) {
      const { low, high, count, sum, last } = tracks[i];
      const reading = signals[i].read(state);
      const hasValue = !Number.isNaN(reading);
      const value = hasValue ? reading : NO_VALUE;
      if (isFirst || value < low[bucket]) low[bucket] = value;
      if (isFirst || value > high[bucket]) high[bucket] = value;
      count[bucket] = (isFirst ? 0 : count[bucket]) + Number(hasValue);
      sum[bucket] = (isFirst ? 0 : sum[bucket]) + (hasValue ? reading : 0);
      last[bucket] = reading;
    }
  }

  /** Moves `run` on, and adds each tick after `lastTick` until `isOver` or the run ends. False if time ran out first. */
  record(run: Run, milliseconds: number, isOver: () => boolean, onAdded?: () => void): boolean {
    const deadline = performance.now() + milliseconds;
    while (!isOver()) {
      if (run.tick > this.lastTick) {
        this.add(run);
        onAdded?.();
      } else if (run.finished) break;
      else {
        run.advanceTo(run.tick + 1);
        if (performance.now() > deadline) return false;
      }
    }
    return true;
  }

  /** All but the signals themselves, as plain data. */
  save(): SavedSeries {
    const { stride, lastTick, lastTime, ticks, times, tracks, room } = this;
    return { stride, lastTick, lastTime, ticks, times, tracks, room };
  }

  restore(saved: SavedSeries): void {
    Object.assign(this, saved);
  }

  /** Only for a series whose buckets have not merged. */
  forgetAfter(tick: number): void {
    const kept = this.ticks.findLastIndex((sampled) => sampled <= tick) + 1;
    for (const [values] of this.columns()) values.length = kept;
    this.lastTick = this.ticks.at(-1) ?? this.firstTick - 1;
    this.lastTime = this.times.at(-1) ?? -Infinity;
  }

  /** What covers the times `from` to `to`, in about `most` stretches or fewer. No value is skipped, however brief. */
  excerpt(from: number, to: number, most: number): Excerpt {
    const bucketAt = (time: number): number =>
      Math.max(
        0,
        this.times.findLastIndex((start) => start <= time),
      );
    const [start, end] = [bucketAt(from), Math.min(this.times.length, bucketAt(to) + 2)];
    let size = 1;
    while (end - start > most * size) size *= 2;
    // Aligned stretches hold still while the window slides.
    const starts: number[] = [];
    for (let bucket = start - (start % size); bucket < end; bucket += size) starts.push(bucket);
    const stretches = (values: readonly number[], merge: Merge): Float64Array =>
      Float64Array.from(starts, (bucket) => {
        let value = values[bucket];
        for (let at = bucket + 1; at < bucket + size && at < values.length; at++) value = merge(value, values[at]);
        return value;
      });
    return {
      stride: size * this.stride,
      ticks: stretches(this.ticks, first),
      times: stretches(this.times, first),
      envelopes: this.tracks.map(({ low, high }) => ({
        low: stretches(low, Math.min),
        high: stretches(high, Math.max),
      })),
    };
  }

  private *columns(): Generator<[values: number[], merge: Merge]> {
    yield [this.ticks, first];
    yield [this.times, first];
    for (const track of this.tracks)
      for (const [figure, merge] of Object.entries(FIGURES)) yield [track[figure as keyof Track], merge];
  }

  private mergePairs(): void {
    const half = this.capacity / 2;
    for (const [values, merge] of this.columns()) {
      for (let bucket = 0; bucket < half; bucket++) values[bucket] = merge(values[2 * bucket], values[2 * bucket + 1]);
      values.length = half;
    }
    this.stride *= 2;
  }
}
