// What `run` and `check` give, on the command line and in scripts.
import type { CheckReport } from '../engine/debugger';
import type { Timeline } from '../engine/history/timeline';
import { plainText } from '../engine/sentence';
import type { CheckResult, RunResult } from './api/flitscope';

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

export function checkResultOf(whole: CheckReport, notes: readonly string[]): CheckResult {
  const { witness: _witness, graph: _graph, figures, ...report } = whole;
  return { ...report, ...figures, notes };
}
