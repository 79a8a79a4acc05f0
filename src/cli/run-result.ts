import type { Timeline } from '../engine/history/timeline';
// What `run` takes and gives, on the command line and in scripts.
import { LIMITS } from '../engine/limits';
import { integer, readParam } from '../engine/params';
import { plainText } from '../engine/sentence';
import type { RunResult } from './api/flitscope';

const cyclesParam = integer({
  label: 'Cycles',
  help: 'Ticks to run.',
  default: LIMITS.ticks,
  min: 0,
  max: LIMITS.ticks,
});

export function readCycles(typed: string | undefined, flag = '--cycles'): number {
  return readParam(flag, cyclesParam, typed ?? cyclesParam.default);
}

export function resultOf(timeline: Timeline, notes: readonly string[]): RunResult {
  const { scenario, model, run } = timeline;
  const status = timeline.status();
  return {
    system: scenario.system,
    seed: scenario.seed,
    cycles: timeline.tick,
    status: status.word,
    detail: `${status.headline}. ${plainText(status.detail)}`,
    metrics: model.metrics(run.state),
    stateHash: timeline.stateHash(),
    notes,
  };
}
