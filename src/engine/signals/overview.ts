import type { Run } from '../history/run';
import type { Trend } from '../readout-types';
import type { Model } from '../system';

const MOST_POINTS = 96;
/** The shortest window of a rate, in ticks, once the run is that long. A power of two. */
const LEAST_WINDOW = 16;

type Sample = Record<string, number>;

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
  if (per === undefined) return scale * after[signal];
  return (scale * (after[signal] - before[signal])) / (after[per] - before[per]);
}

/** Samples of the charted signals. They thin out as the run goes on, so that the longest run takes about 1,300. */
export class Overview {
  samples: Sample[] = [];
  private readonly signals: Model['signals'];

  constructor(private readonly model: Model) {
    const charted = model.trends.flatMap((trend) => [trend.signal, trend.per]);
    this.signals = model.signals.filter((signal) => charted.includes(signal.name));
  }

  /** The next sample is due at the next multiple of this. */
  get stride(): number {
    return strideAt(this.samples.at(-1)?.tick ?? 0);
  }

  offer(run: Run): void {
    const last = this.samples.at(-1);
    if (run.tick === (last ? last.tick + this.stride : 0)) this.samples.push(this.sampleOf(run));
  }

  forgetAfter(tick: number): void {
    this.samples = this.samples.filter((sample) => sample.tick <= tick);
  }

  /** One series for each of the model's trends, evenly spaced over all that has been run, and read at the `cursor`. */
  series(cursor: Run): Series[] {
    const { stride } = this;
    const samples = this.samples.filter(({ tick }) => tick % stride === 0);
    const ticks = samples.map(({ tick }) => tick);
    const now = this.sampleOf(cursor);
    return this.model.trends.map((trend) => ({
      ticks,
      values: samples.map((sample, i) => valueOf(trend, samples[Math.max(0, i - 1)], sample)),
      reading: this.readingOf(trend, now),
    }));
  }

  private sampleOf({ state, tick }: Run): Sample {
    return { ...Object.fromEntries(this.signals.map((signal) => [signal.name, signal.read(state)])), tick };
  }

  /** A window is one to two strides long. That of a mean reaches further back if it would hold nothing. */
  private readingOf(trend: Trend, now: Sample): TrendReading {
    const { per } = trend;
    if (per === undefined) return { value: valueOf(trend, now, now) };
    const stride = Math.max(LEAST_WINDOW, strideAt(now.tick));
    const latest = now.tick - (now.tick % stride) - stride;
    const start =
      this.samples.findLast((sample) => sample.tick <= latest && sample[per] !== now[per]) ?? this.samples[0];
    return { value: valueOf(trend, start, now), window: now.tick - start.tick };
  }
}
