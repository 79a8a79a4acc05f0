import { hashData } from '../../lib/plain-data';
import { LIMITS } from '../limits';
import type { Status } from '../readout-types';
import type { Scenario } from '../scenario/scenario';
import { Overview } from '../signals/overview';
import type { SavedSeries } from '../signals/time-series';
import type { Model } from '../system';
import type { Knot } from '../wait-graph';
import { Checkpoints, FULL_HISTORY, type HistoryBudget, type SavedCheckpoints } from './checkpoints';
import { withLateActions } from './late-actions';
import { Run, type Checkpoint } from './run';

/** A search for a knot costs a few ticks' work, so at full speed it is made only this often. */
const KNOT_SEARCH_TICKS = 1024;
/** While a large machine plays, a search for each frame would halve the frame rate. It may then run this far unchecked. */
const UNCHECKED_TICKS = 64;
const SLOW_SEARCH_MS = 1;
/** How far short of its goal a replay leaves checkpoints, so that further steps back are quick. */
const NEAR_DISTANCES = [1024, 256, 64, 16, 4];
const MOST_TICKS_BETWEEN_CLOCK_READS = 4096;

function nextMultiple(tick: number, step: number): number {
  return tick - (tick % step) + step;
}

/** All that a timeline has worked out, as plain data. */
export type History = Pick<Timeline, 'horizon' | 'end'> & {
  readonly run: Checkpoint;
  readonly checkpoints: SavedCheckpoints;
  readonly samples: SavedSeries;
  readonly knots: readonly [clearUntil: number, seenAt?: number, atEnd?: Knot];
};

/** A run that can go to any tick, in either direction. History is recomputed from checkpoints, not logged. */
export class Timeline {
  run: Run;
  /** The furthest tick reached. */
  horizon = 0;
  /** The last tick of the run, once it is known. */
  end: number | undefined;
  /** Set while the run only passes through its goals. It may then overrun a knot, and come back to it. */
  isPlaying = false;
  readonly overview: Overview;
  readonly checkpoints: Checkpoints;
  /** No knot holds up to and including this tick. */
  private clearUntil = 0;
  /** While the first tick of a knot is being sought: the earliest tick at which it has been seen. */
  private knotSeenAt: number | undefined;
  private endKnot: Knot | undefined;
  private rewoundFor: number | undefined;
  private burst = 1;
  private isSearchSlow = false;

  constructor(
    readonly model: Model,
    public scenario: Scenario,
    budget: HistoryBudget = FULL_HISTORY,
  ) {
    this.run = new Run(model, scenario);
    this.checkpoints = new Checkpoints(budget);
    this.overview = new Overview(model);
    this.noteArrival(false);
  }

  get tick(): number {
    return this.run.tick;
  }

  get atEnd(): boolean {
    return this.tick === this.end;
  }

  get knot(): Knot | undefined {
    return this.atEnd ? this.endKnot : undefined;
  }

  status(): Status {
    const { model, knot, run } = this;
    if (knot && model.waits) return model.waits.explain(run.state, knot);
    const status = model.status(run.state);
    if (this.atEnd) return withLateActions(status, this.scenario, run.lateActions);
    if (!model.finished(run.state)) return status;
    if (status.tone === 'fault') return { ...status, word: 'running' };
    return { word: 'running', tone: 'quiet', headline: 'Idle', detail: ['The scenario has an action still to come.'] };
  }

  stateHash(): string {
    return hashData(this.run.state);
  }

  /**
   * Moves toward `goal`, or the end of the run if that comes first, for about `milliseconds`. Returns whether it has
   * arrived. The clock decides only where the work is interrupted, never its result.
   */
  seek(goal: number, milliseconds = Infinity): boolean {
    let now = performance.now();
    const deadline = now + milliseconds;
    for (;;) {
      const target = this.targetFor(goal);
      this.jumpToward(target);
      if (this.tick === target && this.isChecked) return true;
      const stop = Math.min(target, this.nextStop(target));
      const fullBurst = stop === this.tick + this.burst;
      this.run.advanceTo(stop);
      if (this.rewoundFor === target && NEAR_DISTANCES.includes(target - this.tick))
        this.checkpoints.offerNear(this.run);
      this.noteArrival(this.tick === target);
      const before = now;
      now = performance.now();
      if (now - before > 2) this.burst = Math.ceil(this.burst / 2);
      else if (fullBurst && now - before < 0.5) this.burst = Math.min(2 * this.burst, MOST_TICKS_BETWEEN_CLOCK_READS);
      if (now >= deadline) return this.tick === this.targetFor(goal) && this.isChecked;
    }
  }

  /** A separate run from the latest checkpoint that passes the test, for a replay with a recorder attached. */
  branch(test: (checkpoint: Checkpoint) => boolean): Run {
    return new Run(this.model, this.scenario, this.checkpoints.latest(test));
  }

  /** Takes on a scenario that differs only in its actions. History before the first difference stands. */
  replaceActions(scenario: Scenario): void {
    const [before, after] = [this.scenario.actions, scenario.actions];
    let same = 0;
    while (same < before.length && JSON.stringify(before[same]) === JSON.stringify(after[same])) same++;
    let divergence = Math.min(before[same]?.time ?? Infinity, after[same]?.time ?? Infinity);
    // Without its later actions, the run may have ended, or locked for good, at any time after the shared ones.
    if (same < before.length) divergence = Math.min(divergence, before[same - 1]?.time ?? 0);
    this.scenario = scenario;
    this.checkpoints.keepOnly(({ state }) => this.model.time(state) < divergence);
    this.run = this.branch(() => true);
    this.horizon = this.tick;
    this.clearUntil = Math.min(this.clearUntil, this.tick);
    this.end = this.endKnot = this.knotSeenAt = undefined;
    this.overview.samples.forgetAfter(this.tick - 1);
    this.noteArrival(false);
  }

  save(budget: HistoryBudget = FULL_HISTORY): History {
    const { horizon, end, run, checkpoints, overview } = this;
    return {
      horizon,
      end,
      run: run.save(),
      checkpoints: checkpoints.save(budget),
      samples: overview.samples.save(),
      knots: [this.clearUntil, this.knotSeenAt, this.endKnot],
    };
  }

  /** Goes on from where another timeline of this scenario was saved. */
  restore({ horizon, end, run, checkpoints, samples, knots }: History): void {
    [this.horizon, this.end] = [horizon, end];
    this.overview.samples.restore(samples);
    [this.clearUntil, this.knotSeenAt, this.endKnot] = knots;
    this.checkpoints.restore(checkpoints);
    this.run.restore(run);
  }

  private get isChecked(): boolean {
    const mayOverrun = this.isPlaying && this.isSearchSlow && this.knotSeenAt === undefined;
    return this.tick <= this.clearUntil + (mayOverrun ? UNCHECKED_TICKS : 0);
  }

  private targetFor(goal: number): number {
    if (this.knotSeenAt !== undefined) return Math.ceil((this.clearUntil + this.knotSeenAt) / 2);
    return Math.max(0, Math.min(goal, this.end ?? LIMITS.ticks));
  }

  private jumpToward(target: number): void {
    if (this.tick === target || (this.tick < target && this.tick === this.horizon)) return;
    const checkpoint = this.checkpoints.latest(({ tick }) => tick <= target);
    if (this.tick < target && this.tick >= (checkpoint?.tick ?? 0)) return;
    this.run.restore(checkpoint);
    this.rewoundFor = target;
  }

  private nextStop(target: number): number {
    const { tick } = this;
    const near = this.rewoundFor === target ? NEAR_DISTANCES.find((distance) => target - distance > tick) : undefined;
    const stop = Math.min(tick + this.burst, target - (near ?? 0));
    if (tick < this.horizon) return Math.min(stop, this.horizon);
    return Math.min(stop, nextMultiple(tick, this.checkpoints.spacing), nextMultiple(tick, this.overview.stride));
  }

  private noteArrival(atTarget: boolean): void {
    const { run, tick } = this;
    this.horizon = Math.max(this.horizon, tick);
    this.checkpoints.offerEven(run);
    this.overview.offer(run);
    const finished = run.finished || tick === LIMITS.ticks;
    if (finished) this.end ??= tick;
    const due = this.knotSeenAt === undefined && (finished || tick >= this.clearUntil + KNOT_SEARCH_TICKS);
    if (due ? tick > this.clearUntil : atTarget && !this.isChecked) this.searchForKnot();
  }

  /** A knot never unties itself, so its first tick is found by bisection. */
  private searchForKnot(): void {
    const started = performance.now();
    const knot = this.run.findKnot();
    this.isSearchSlow = performance.now() - started > SLOW_SEARCH_MS;
    if (knot) [this.knotSeenAt, this.endKnot] = [this.tick, knot];
    else this.clearUntil = this.tick;
    if (this.knotSeenAt !== this.clearUntil + 1) return;
    const end = this.knotSeenAt;
    this.end = this.horizon = this.clearUntil = end;
    this.knotSeenAt = undefined;
    this.checkpoints.keepOnly(({ tick }) => tick <= end);
    this.overview.samples.forgetAfter(end);
  }
}
