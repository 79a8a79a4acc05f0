import type { Model } from './contract';
import type { Trend } from './readings';
import type { Run } from './run';

const MOST_SAMPLES = 512;
const MOST_POINTS = 96;

export interface Series {
  readonly ticks: number[];
  /** NaN where there is no value, as for the mean latency of no packets. */
  readonly values: number[];
}

/** Evenly spaced samples of the charted signals over the whole run, in constant memory. */
export class Overview {
  stride = 1;
  private samples: Record<string, number>[] = [];
  private readonly signals: Model['signals'];

  constructor(private readonly model: Model) {
    const charted = model.trends.flatMap((trend) => [trend.signal, trend.per]);
    this.signals = model.signals.filter((signal) => charted.includes(signal.name));
  }

  offer(run: Run): void {
    if (run.tick !== this.samples.length * this.stride) return;
    const values = this.signals.map((signal): [string, number] => [signal.name, signal.read(run.state)]);
    this.samples.push({ ...Object.fromEntries(values), tick: run.tick });
    if (this.samples.length <= MOST_SAMPLES) return;
    this.samples = this.samples.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  forgetAfter(tick: number): void {
    this.samples = this.samples.filter((sample) => sample.tick <= tick);
  }

  /** One series for each of the model's trends. */
  series(): Series[] {
    let step = 1;
    while (this.samples.length > MOST_POINTS * step) step *= 2;
    const samples = this.samples.filter((_, i) => i % step === 0);
    const ticks = samples.map((sample) => sample.tick);
    const valueOf = ({ signal, per, scale = 1 }: Trend, i: number): number => {
      if (per === undefined) return scale * samples[i][signal];
      const [before, after] = [samples[Math.max(0, i - 1)], samples[i]];
      return (scale * (after[signal] - before[signal])) / (after[per] - before[per]);
    };
    return this.model.trends.map((trend) => ({ ticks, values: ticks.map((_, i) => valueOf(trend, i)) }));
  }
}
