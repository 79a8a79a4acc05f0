import { Run } from '../history/run';
import type { Timeline } from '../history/timeline';
import type { ThingId } from '../sentence';
import type { Signal } from '../signals';
// A group of signals over the whole run: each member's values over time, and statistics across the members.
import { Tally, type Distribution } from './signal-summary';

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

/** Keeps running sums, so that the mean of any window is one subtraction. When it is full, it drops every other point. */
export class GroupRecord {
  lastTick = -1;
  private stride = 1;
  private readonly run: Run;
  /** At `member * BUCKETS + point`, as of that point's last tick: the sum of all values, their count, and the latest. */
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private readonly latest: Float64Array;
  private readonly first: Float64Array;

  constructor(
    private readonly timeline: Timeline,
    readonly signals: readonly Signal[],
  ) {
    this.run = new Run(timeline.model, timeline.scenario);
    [this.sums, this.counts, this.latest] = [0, 1, 2].map(() => new Float64Array(signals.length * BUCKETS));
    this.first = Float64Array.from(signals, (signal) => signal.read(this.run.state));
  }

  /** Returns whether it has reached `lastTick`, or the end of the run. */
  extend(lastTick: number, milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (this.lastTick < lastTick) {
      if (this.run.tick > this.lastTick) this.add();
      else if (this.run.finished) break;
      else if (performance.now() > deadline) return false;
      else this.run.advanceTo(this.run.tick + 1);
    }
    return true;
  }

  report(query: GroupQuery, complete: boolean, mostMembers = MOST_PLOTS): GroupReport {
    const { signals, stride, lastTick, timeline } = this;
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
    const overTime = Array.from({ length: this.points }, (_, point) =>
      spreadOf(members.map(({ values }) => values[point])),
    );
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

  private get points(): number {
    return Math.floor(this.lastTick / this.stride) + 1;
  }

  private add(): void {
    const { sums, counts, latest, signals } = this;
    const tick = ++this.lastTick;
    if (tick === BUCKETS * this.stride) {
      for (const column of [sums, counts, latest]) {
        for (let row = 0; row < column.length; row += BUCKETS)
          for (let point = 0; point < BUCKETS / 2; point++) column[row + point] = column[row + 2 * point + 1];
      }
      this.stride *= 2;
    }
    const [point, before] = [Math.floor(tick / this.stride), Math.max(0, Math.floor((tick - 1) / this.stride))];
    for (let member = 0, row = 0; member < signals.length; member++, row += BUCKETS) {
      const value = signals[member].read(this.run.state);
      const hasValue = !Number.isNaN(value);
      sums[row + point] = sums[row + before] + (hasValue ? value : 0);
      counts[row + point] = counts[row + before] + Number(hasValue);
      latest[row + point] = value;
    }
  }

  private valuesOf(member: number, { shown, window }: GroupQuery): Float64Array {
    const { sums, counts, latest, stride, points } = this;
    const row = member * BUCKETS;
    const wide = Math.max(1, Math.round(window / stride));
    const lastTickOf = (point: number): number => Math.max(0, Math.min(this.lastTick, (point + 1) * stride - 1));
    return new Float64Array(points).map((_, point) => {
      if (shown === 'total') return sums[row + point];
      const before = Math.max(0, point - (wide >> 1)) - 1;
      const last = Math.min(points - 1, point - (wide >> 1) + wide - 1);
      const growth = (column: Float64Array, start: number): number =>
        column[row + last] - (before < 0 ? start : column[row + before]);
      return shown === 'rate'
        ? growth(latest, this.first[member]) / (lastTickOf(last) - lastTickOf(before))
        : growth(sums, 0) / growth(counts, 0);
    });
  }
}
