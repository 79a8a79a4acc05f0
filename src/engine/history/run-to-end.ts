import type { Machine } from '../machine';
import { LEAN_HISTORY } from './checkpoints';
import { Timeline } from './timeline';

const SLICE_MS = 100;

/** Runs in slices, and waits for `between` after each. */
export async function runToEnd(
  { model, scenario }: Machine,
  goal: number,
  between: (ticksDone: number, ticksLikely: number) => Promise<unknown>,
): Promise<Timeline> {
  const timeline = new Timeline(model, scenario, LEAN_HISTORY);
  while (!timeline.seek(goal, SLICE_MS))
    await between(timeline.tick, Math.min(goal, model.likelyEnd(timeline.run.state)));
  return timeline;
}
