import { Run } from '../engine/history/run';
import type { Timeline } from '../engine/history/timeline';

/** Moves a timeline by time. Only a tick shows when the next instant is, so a second run goes one tick ahead. */
export class Scout {
  private run: Run;
  /** The run is of use only for this time or a later one. */
  private soughtTime = Infinity;

  constructor(private readonly timeline: Timeline) {
    this.run = new Run(timeline.model, timeline.scenario);
  }

  /** Once the timeline has arrived: the time of its next tick. */
  get nextTime(): number {
    return this.run.time;
  }

  /** Moves toward the last tick at or before `time` for about `milliseconds`. Returns whether it has arrived. */
  seek(time: number, milliseconds: number): boolean {
    const { timeline, soughtTime } = this;
    this.soughtTime = time;
    if (time === Infinity) return timeline.seek(time, milliseconds);
    if (time < soughtTime) this.run = timeline.branch(({ state }) => timeline.model.time(state) <= time);
    const { run } = this;
    const deadline = performance.now() + milliseconds / 2;
    const isShort = (): boolean => run.time <= time && !run.finished && run.tick <= (timeline.end ?? Infinity);
    while (isShort() && performance.now() < deadline) run.advanceTo(run.tick + 1);
    return timeline.seek(run.tick - Number(run.time > time), milliseconds / 2) && !isShort();
  }
}
