// Replays are written as generators that yield after each tick, so that any of them can be cut into slices of time.
import type { Machine } from '../machine';
import { Run } from './run';
import type { Timeline } from './timeline';

export type Work<Result = void> = Generator<void, Result>;

/** Carries work on for about `milliseconds`. Undefined if it is not over: call again. */
export function workFor<Result>(work: Work<Result>, milliseconds: number): { value: Result } | undefined {
  const deadline = performance.now() + milliseconds;
  for (;;) {
    const step = work.next();
    if (step.done) return { value: step.value };
    if (performance.now() > deadline) return undefined;
  }
}

/** The tick of the latest checkpoint from which a replay could reach `tick`. */
export function checkpointBefore(timeline: Timeline, tick: number): number {
  return timeline.checkpoints.latest((checkpoint) => checkpoint.tick <= tick)?.tick ?? 0;
}

/** A separate run that stands at `tick` or as little before it as history allows. */
export function runBefore(timeline: Timeline, tick: number): Run {
  const isCursorNearest = timeline.tick <= tick && timeline.tick > checkpointBefore(timeline, tick);
  return isCursorNearest
    ? new Run(timeline.model, timeline.scenario, timeline.run.save())
    : timeline.branch((checkpoint) => checkpoint.tick <= tick);
}

export function* advance(run: Run, goal: number): Work {
  while (run.tick < goal && !run.finished) {
    run.advanceTo(run.tick + 1);
    yield;
  }
}

/** About how much time passes in a tick, going by the first few. */
export function tickTimeOf({ model, scenario }: Pick<Machine, 'model' | 'scenario'>, ticks = 16): number {
  if (model.timeUnit !== 'ps') return 1;
  const run = new Run(model, scenario);
  const start = run.time;
  run.advanceTo(ticks);
  return (run.time - start) / run.tick || 1;
}

/** The first tick whose time is at least `time`, up to the furthest tick reached. */
export function tickAtTime(timeline: Timeline, time: number): number {
  const { model, horizon } = timeline;
  const run = timeline.branch(({ state }) => model.time(state) < time);
  while (run.time < time && run.tick < horizon && !run.finished) run.advanceTo(run.tick + 1);
  return run.tick;
}
