// What the workbench's commands share: asking for a machine, and what becomes of the answer.
import type { Opened, Outcome, Problem } from '../../session/protocol';
import type { Simulation } from '../player/player';
import { callWithFiles, keepNamedFiles } from './named-files';
import { player } from './player';
import { useWorkbench, type FileRequest, type WorkbenchState } from './store';

export type Ask = (simulation: Simulation) => Promise<Outcome<Opened>>;

const { setState } = useWorkbench;

/** Asks for a machine, which may be built from the `given` files. Undefined if the worker died. */
export async function build(ask: Ask, given: readonly File[] = []): Promise<Outcome<Opened> | undefined> {
  const { outcome, files } = await callWithFiles(player, ask, given);
  if (outcome && 'value' in outcome) await keepNamedFiles(outcome.value.scenario, files);
  return outcome;
}

/** A file that is missing, or a corrected one, then sets the command going again. `key` is the field to blame. */
export function complain(problem: Problem, request: Omit<FileRequest, 'missing'>, key?: string): void {
  if (player.isCancelled) return setState(({ page }) => ({ page: page === 'loading' ? 'gallery' : page }));
  const { missingFile: missing } = problem;
  const { misfit, given } = request;
  const message = misfit && given.length > 0 ? `${given[0].name} does not fit ${problem.message}` : problem.message;
  const choices = misfit && [{ label: `Go on without ${misfit.file}`, choose: () => void misfit.goWithout() }];
  setState(({ page }) => ({
    notice: undefined,
    fieldProblem: undefined,
    ...(key === undefined || missing
      ? { notice: { tone: missing ? 'quiet' : 'fault', message, asksForFile: missing !== undefined, choices } }
      : { fieldProblem: { key, message } }),
    fileRequest: { ...request, missing },
    page: page === 'loading' ? 'gallery' : page,
  }));
}

/** Puts a machine that the worker has built or changed on the workbench. A new visit begins another run. */
export function adopt(opened: Opened, changes: Partial<WorkbenchState>): void {
  const all: Partial<WorkbenchState> = {
    page: 'workbench',
    notice: undefined,
    fileRequest: undefined,
    fieldProblem: undefined,
    fieldNote: undefined,
    ...changes,
  };
  if (changes.visit === undefined) player.adopt(opened, all);
  else player.begin(opened, all);
}
