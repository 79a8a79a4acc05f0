// One signal over a window of ticks: its values over time, and how many ticks it spent at each value.
import { runBefore } from '../history/replay';
import type { Run } from '../history/run';
import type { Timeline } from '../history/timeline';
import type { Signal } from '../signals';
import { TimeSeries, type Excerpt } from './time-series';

const PLOT_POINTS = 256;
const MOST_BINS = 4096;
const MOST_BARS = 40;
/** Narrow enough for any fraction that a model reports. */
const FINEST_BIN = 2 ** -20;

export interface Distribution {
  /** Bar i counts the values from `start + i × width` up to, but not including, the next bar's. */
  readonly start: number;
  readonly width: number;
  readonly counts: readonly number[];
}

export interface SignalReport {
  readonly overTime: Excerpt;
  readonly lastTick: number;
  /** Undefined if the signal had no value in the window. */
  readonly summary?: { readonly ticks: number; readonly least: number; readonly mean: number; readonly most: number };
  readonly distribution?: Distribution;
  /** False while the replay is still catching up: ask again. */
  readonly complete: boolean;
}

function widened(bins: ReadonlyMap<number, number>, factor: number): Map<number, number> {
  const wider = new Map<number, number>();
  for (const [bin, count] of bins) {
    const into = Math.floor(bin / factor);
    wider.set(into, (wider.get(into) ?? 0) + count);
  }
  return wider;
}

/** Exact counts in bins whose width is a power of two, so that neighbours merge without error. */
export class Tally {
  ticks = 0;
  total = 0;
  least = Infinity;
  most = -Infinity;
  private allWhole = true;
  private width = FINEST_BIN;
  private bins = new Map<number, number>();

  add(value: number): void {
    if (!Number.isFinite(value)) return;
    this.ticks++;
    this.total += value;
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
    this.allWhole &&= Number.isInteger(value);
    const bin = Math.floor(value / this.width);
    this.bins.set(bin, (this.bins.get(bin) ?? 0) + 1);
    while (this.bins.size > MOST_BINS) [this.bins, this.width] = [widened(this.bins, 2), 2 * this.width];
  }

  distribution(): Distribution {
    let width = Math.max(this.width, this.allWhole || this.least === this.most ? 1 : 0);
    const barOf = (value: number): number => Math.floor(value / width);
    while (barOf(this.most) - barOf(this.least) >= MOST_BARS) width *= 2;
    const [first, bars] = [barOf(this.least), widened(this.bins, width / this.width)];
    const counts = Array.from({ length: barOf(this.most) - first + 1 }, (_, i) => bars.get(first + i) ?? 0);
    return { start: first * width, width, counts };
  }
}

/** It only grows: a window that starts elsewhere, or ends before `lastTick`, needs a new one. */
export class SignalSummary {
  private readonly run: Run;
  private readonly series: TimeSeries;
  private readonly tally = new Tally();

  constructor(
    timeline: Timeline,
    readonly signal: Signal,
    readonly firstTick: number,
  ) {
    this.run = runBefore(timeline, firstTick);
    this.series = new TimeSeries([signal], firstTick, 2 * PLOT_POINTS);
  }

  get lastTick(): number {
    return this.series.lastTick;
  }

  read(lastTick: number, milliseconds: number): SignalReport {
    const { run, series, signal, tally } = this;
    const isOver = (): boolean => series.lastTick >= lastTick;
    const complete = series.record(run, milliseconds, isOver, () => tally.add(signal.read(run.state)));
    const report = {
      overTime: series.excerpt(-Infinity, Infinity, series.capacity),
      lastTick: series.lastTick,
      complete,
    };
    if (tally.ticks === 0) return report;
    const { ticks, least, most, total } = tally;
    return { ...report, summary: { ticks, least, mean: total / ticks, most }, distribution: tally.distribution() };
  }
}
