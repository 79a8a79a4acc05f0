// Waveforms of any window of the run, by replay: a signal that is added now shows its past too.
import { checkpointBefore, runBefore } from '../history/replay';
import type { Run } from '../history/run';
import type { Timeline } from '../history/timeline';
import type { Signal } from '../signals';
import { TimeSeries, type Excerpt } from './time-series';

const SERIES_BUCKETS = 1 << 15;
/** An overview and a few close-ups, so that zooming in and out again replays nothing. */
const MOST_SERIES = 3;
/** How far past the furthest tick reached a waveform shows what is to come. */
const LOOK_AHEAD_TICKS = 256;

export interface WaveWindow {
  /** In the model's time unit. */
  readonly from: number;
  readonly to: number;
  /** About how many points are worth drawing. */
  readonly points: number;
}

export interface Waves extends Excerpt {
  /** The last tick that is recorded, and its time. */
  readonly lastTick: number;
  readonly lastTime: number;
  /** False while the replay is still catching up: ask again. */
  readonly complete: boolean;
}

export class WaveRecorder {
  /** The one used last comes first. */
  private seriesList: TimeSeries[] = [];
  private run: Run | undefined;

  constructor(
    private readonly timeline: Timeline,
    readonly signals: readonly Signal[],
    private readonly buckets = SERIES_BUCKETS,
  ) {}

  read(window: WaveWindow, milliseconds: number): Waves {
    const series = this.seriesFor(window);
    const complete = this.extend(series, window.to, milliseconds);
    const { lastTick, lastTime } = series;
    return { ...series.excerpt(window.from, window.to, window.points), lastTick, lastTime, complete };
  }

  private get lastShown(): number {
    return this.timeline.end ?? this.timeline.horizon + LOOK_AHEAD_TICKS;
  }

  private seriesFor(window: WaveWindow): TimeSeries {
    const { model, checkpoints, end } = this.timeline;
    const startTick = checkpoints.latest(({ state }) => model.time(state) <= window.from)?.tick ?? 0;
    // A deadlock that was found since may have cut the run short.
    const known = this.seriesList.filter((series) => series.lastTick <= (end ?? Infinity));
    const chosen =
      known.find((series) => this.serves(series, window, startTick)) ??
      new TimeSeries(this.signals, startTick, this.buckets);
    // The longest series took the longest to record, so it is the last to go.
    const others = known.filter((series) => series !== chosen).sort((a, b) => b.stride - a.stride);
    this.seriesList = [chosen, ...others.slice(0, MOST_SERIES - 1)];
    return chosen;
  }

  /** Whether a series reaches the window sooner than a new one from `startTick`, and is fine enough for it. */
  private serves(series: TimeSeries, { from, to, points }: WaveWindow, startTick: number): boolean {
    const { firstTick, lastTick, lastTime } = series;
    const [firstTime] = series.times;
    if (lastTick <= firstTick) return firstTick === startTick;
    if (lastTick < startTick || (firstTick > 0 && firstTime > from)) return false;
    const tickTime = (lastTime - firstTime) / (lastTick - firstTick);
    const lastWanted = Math.min(this.lastShown, firstTick + (to - firstTime) / tickTime);
    const strideFrom = (tick: number): number => Math.max(1, (2 * (lastWanted - tick)) / this.buckets);
    const stride = Math.max(series.stride, lastTime < to ? strideFrom(firstTick) : 1);
    return stride <= Math.max((to - from) / tickTime / points, 2 * strideFrom(startTick) - 1);
  }

  private extend(series: TimeSeries, until: number, milliseconds: number): boolean {
    const isOver = (): boolean => series.lastTime > until || series.lastTick >= this.lastShown;
    if (isOver()) return true;
    const next = series.lastTick + 1;
    if (!this.run || this.run.tick > next || this.run.tick < checkpointBefore(this.timeline, next) - 1)
      this.run = runBefore(this.timeline, next);
    return series.record(this.run, milliseconds, isOver);
  }
}
