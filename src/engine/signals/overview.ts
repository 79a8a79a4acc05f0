import type { Run } from '../history/run';
import type { Trend } from '../readout-types';
import type { Model } from '../system';
import { TimeSeries } from './time-series';

const MOST_POINTS = 96;
/** The shortest window of a rate, in ticks, once the run is that long. A power of two. */
const LEAST_WINDOW = 16;

/** A charted signal's value, or that of `tick`, at some tick. */
type Sample = (name: string) => number;

/** A trend at the cursor. It follows from the scenario and the tick, however far the run has been. */
export interface TrendReading {
  /** NaN where there is no value. */
  readonly value: number;
  /** For a rate or a mean: how many of the latest ticks it covers. */
  readonly window?: number;
}

export interface Series {
  readonly ticks: number[];
  /** NaN where there is no value, as for the mean latency of no packets. */
  readonly values: number[];
  readonly reading?: TrendReading;
}

/** Ticks between samples, around this tick. Each stride divides all later ones. */
function strideAt(tick: number): number {
  let stride = 1;
  while (tick >= MOST_POINTS * stride) stride *= 2;
  return stride;
}

function valueOf({ signal, per, scale = 1 }: Trend, before: Sample, after: Sample): number {
  if (per === undefined) return scale * after(signal);
  return (scale * (after(signal) - before(signal))) / (after(per) - before(per));
}

/** A window is one to two strides long. That of a mean reaches further back if it would hold nothing. */
function readingOf(trend: Trend, samples: readonly Sample[], now: Sample): TrendReading {
  const { per } = trend;
  if (per === undefined) return { value: valueOf(trend, now, now) };
  const tick = now('tick');
  const stride = Math.max(LEAST_WINDOW, strideAt(tick));
  const latest = tick - (tick % stride) - stride;
  const start = samples.findLast((sample) => sample('tick') <= latest && sample(per) !== now(per)) ?? samples[0];
  return { value: valueOf(trend, start, now), window: tick - start('tick') };
}

/**
 * The charted signals of every run, so it samples few ticks: ever fewer as the run goes on, and about 1,300 in the
 * longest. They never merge, since a reading must not change with how far the run has been.
 */
export class Overview {
  readonly samples: TimeSeries;
  private readonly names: readonly string[];

  constructor(private readonly model: Model) {
    const charted = model.trends.flatMap((trend) => [trend.signal, trend.per]);
    const signals = model.signals.filter((signal) => charted.includes(signal.name));
    this.samples = new TimeSeries(signals, 0, Infinity);
    this.names = signals.map(({ name }) => name);
  }

  /** The next sample is due at the next multiple of this. */
  get stride(): number {
    return strideAt(this.samples.lastTick);
  }

  offer(run: Run): void {
    if (run.tick === this.samples.lastTick + this.stride) this.samples.add(run);
  }

  /** One series for each of the model's trends, evenly spaced over all that has been run, and read at the `cursor`. */
  series({ state, tick }: Run): Series[] {
    const { stride, samples } = this;
    const all = samples.ticks.map((at, i) => this.sampleOf(at, (signal) => samples.tracks[signal]?.last[i]));
    const even = all.filter((sample) => sample('tick') % stride === 0);
    const present = samples.signals.map((signal) => signal.read(state));
    const now = this.sampleOf(tick, (signal) => present[signal]);
    return this.model.trends.map((trend) => ({
      ticks: even.map((sample) => sample('tick')),
      values: even.map((sample, i) => valueOf(trend, even[Math.max(0, i - 1)], sample)),
      reading: readingOf(trend, all, now),
    }));
  }

  private sampleOf(tick: number, read: (signal: number) => number): Sample {
    return (name) => (name === 'tick' ? tick : read(this.names.indexOf(name)));
  }
}
