import { FULL_HISTORY } from '../../../engine/history/checkpoints';
import { Run } from '../../../engine/history/run';
import { Timeline } from '../../../engine/history/timeline';
import type { Machine } from '../../../engine/machine';

const SAMPLED_TICKS = 64;
/** Two runs share the memory that one may take. */
const HALF_HISTORY = { ...FULL_HISTORY, bytes: FULL_HISTORY.bytes / 2 };

/** A timeline that is moved by time and not by ticks, so that two with different clocks can keep step. */
export class ClockedRun {
  readonly timeline: Timeline;
  /** About how much time passes in a tick. */
  readonly tickTime: number = 1;
  /** With several clocks: a run that stands one tick past the last time asked for. */
  private scout: Run | undefined;
  private scoutedFor = 0;

  constructor(readonly machine: Machine) {
    const { model, scenario } = machine;
    this.timeline = new Timeline(model, scenario, HALF_HISTORY);
    if (model.timeUnit !== 'ps') return;
    const sample = new Run(model, scenario);
    sample.advanceTo(SAMPLED_TICKS);
    this.tickTime = sample.time / sample.tick || 1;
    this.scout = new Run(model, scenario);
  }

  get time(): number {
    return this.scout ? this.timeline.run.time : this.timeline.tick;
  }

  /** Once it has arrived: the time of its next tick, or Infinity at the end. */
  get nextTime(): number {
    return this.timeline.atEnd ? Infinity : (this.scout?.time ?? this.time + 1);
  }

  /** Moves toward its last tick at or before `time` for about `milliseconds`. Returns whether it has arrived. */
  seek(time: number, milliseconds: number): boolean {
    const { timeline } = this;
    if (!this.scout || time === Infinity) return timeline.seek(Math.floor(time), milliseconds);
    if (time < this.scoutedFor) this.scout = timeline.branch(({ state }) => timeline.model.time(state) <= time);
    const { scout } = this;
    this.scoutedFor = time;
    const deadline = performance.now() + milliseconds / 2;
    const isShort = (): boolean => scout.time <= time && !scout.finished && scout.tick <= (timeline.end ?? Infinity);
    while (isShort() && performance.now() < deadline) scout.advanceTo(scout.tick + 1);
    return timeline.seek(scout.tick - Number(scout.time > time), milliseconds / 2) && !isShort();
  }
}
