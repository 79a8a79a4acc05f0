// What `run`, `check` and `diagnose` give, on the command line and in scripts.
import type { CheckReport, DebugContext, Debugger } from '../engine/debugger';
import type { DumpReport } from '../engine/dump-report';
import type { Timeline } from '../engine/history/timeline';
import type { Machine } from '../engine/machine';
import { plainText } from '../engine/sentence';
import { InputError } from '../lib/errors';
import type { CheckResult, Cure, RunResult } from './api/flitscope';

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

export function dumpReportOf({ system, model }: Machine): DumpReport {
  if (model.diagnose) return model.diagnose();
  throw new InputError(`diagnose takes a waveform dump, and this is a scenario of ${system.id}. Try run or check.`);
}

export async function curesOf(
  tools: Debugger,
  context: DebugContext,
  withTables: boolean,
): Promise<{ cures: Cure[]; untriedCures: string[] }> {
  const untriedCures: string[] = [];
  const cures: Cure[] = [];
  for (const { edit, isRouting, moved, ...cure } of await tools.cures(context, (note) => untriedCures.push(note))) {
    const table = withTables && isRouting ? await tools.cureTable?.(context, edit) : undefined;
    const tabulated = table && { table: table.text, tableKeys: table.params as Cure['keys'] };
    cures.push({ ...cure, keys: edit.params as Cure['keys'], ...(moved && { moved }), ...tabulated });
  }
  return { cures, untriedCures };
}
