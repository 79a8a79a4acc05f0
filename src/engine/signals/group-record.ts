// A group of signals over the whole run: each member's values over time, and statistics across the members.
import { Run } from '../history/run';
import type { Timeline } from '../history/timeline';
import type { ThingId } from '../sentence';
import type { Signal } from '../signals';
import { Tally, type Distribution } from './signal-summary';
import { TimeSeries } from './time-series';

const BUCKETS = 256;
const MOST_PLOTS = 128;

export interface GroupQuery {
  /** `rate` is the growth in each tick, and `total` the sum over all ticks so far. */
  readonly shown: 'value' | 'rate' | 'total';
  /** Each point is the mean of this many ticks around it. */
  readonly window: number;
  readonly order: 'name' | 'value';
}

export interface MemberSeries {
  readonly name: string;
  readonly thing: ThingId | undefined;
  /** NaN where there is no value. */
  readonly values: Float64Array;
  readonly atCursor: number;
}

export interface Spread {
  readonly least: number;
  readonly mean: number;
  readonly most: number;
  readonly variance: number;
}

export interface GroupReport {
  readonly size: number;
  /** Point i covers the ticks from `i × stride` on. */
  readonly stride: number;
  readonly lastTick: number;
  readonly members: readonly MemberSeries[];
  /** Across all members, at each point and at the cursor. */
  readonly overTime: readonly Spread[];
  readonly atCursor: Spread;
  readonly distribution: Distribution | undefined;
  /** False while the replay is still catching up: ask again. */
  readonly complete: boolean;
}

function spreadOf(all: readonly number[]): Spread {
  const values = all.filter(Number.isFinite);
  if (values.length === 0) return { least: NaN, mean: NaN, most: NaN, variance: NaN };
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0) / values.length;
  return { least: Math.min(...values), mean, most: Math.max(...values), variance };
}

/** Starts with 0, so that the sum of any stretch is one subtraction. */
function runningSums(values: readonly number[]): number[] {
  const sums = [0];
  values.forEach((value, i) => sums.push(sums[i] + value));
  return sums;
}

export class GroupRecord {
  private readonly run: Run;
  private readonly series: TimeSeries;
  private readonly atStart: number[];

  constructor(
    private readonly timeline: Timeline,
    signals: readonly Signal[],
  ) {
    this.run = new Run(timeline.model, timeline.scenario);
    this.series = new TimeSeries(signals, 0, BUCKETS);
    this.atStart = signals.map((signal) => signal.read(this.run.state));
  }

  get lastTick(): number {
    return this.series.lastTick;
  }

  /** Returns whether it has reached `lastTick`, or the end of the run. */
  extend(lastTick: number, milliseconds: number): boolean {
    return this.series.record(this.run, milliseconds, () => this.lastTick >= lastTick);
  }

  report(query: GroupQuery, complete: boolean, mostMembers = MOST_PLOTS): GroupReport {
    const { series, timeline } = this;
    const { signals, stride, lastTick } = series;
    const cursor = Math.floor(timeline.tick / stride);
    const isExact = query.shown === 'value' && query.window <= 1;
    const members = signals.map((signal, member) => {
      const values = this.valuesOf(member, query);
      return {
        name: signal.name,
        thing: signal.thing,
        values,
        atCursor: isExact ? signal.read(timeline.run.state) : (values[cursor] ?? NaN),
      };
    });
    const overTime = series.ticks.map((_, point) => spreadOf(members.map(({ values }) => values[point])));
    const tally = new Tally();
    for (const { atCursor } of members) tally.add(atCursor);
    const rank = ({ atCursor }: MemberSeries): number => (Number.isNaN(atCursor) ? -Number.MAX_VALUE : atCursor);
    return {
      size: signals.length,
      stride,
      lastTick,
      overTime,
      complete,
      members: (query.order === 'value' ? members.toSorted((a, b) => rank(b) - rank(a)) : members).slice(
        0,
        mostMembers,
      ),
      atCursor: spreadOf(members.map(({ atCursor }) => atCursor)),
      distribution: tally.ticks > 0 ? tally.distribution() : undefined,
    };
  }

  private valuesOf(member: number, { shown, window }: GroupQuery): Float64Array {
    const { stride, ticks, lastTick, tracks } = this.series;
    const { sum, count, last } = tracks[member];
    const [sums, counts] = [runningSums(sum), runningSums(count)];
    const wide = Math.max(1, Math.round(window / stride));
    const tickBefore = (point: number): number => Math.max(0, Math.min(lastTick, point * stride - 1));
    return new Float64Array(ticks.length).map((_, point) => {
      if (shown === 'total') return sums[point + 1];
      const from = Math.max(0, point - (wide >> 1));
      const to = Math.min(ticks.length, point - (wide >> 1) + wide);
      if (shown === 'value') return (sums[to] - sums[from]) / (counts[to] - counts[from]);
      return (
        (last[to - 1] - (from === 0 ? this.atStart[member] : last[from - 1])) / (tickBefore(to) - tickBefore(from))
      );
    });
  }
}
