// Commands run one at a time, in the order given.
import type { Opened, Outcome, Problem } from '../../session/protocol';
import { callWithFiles, keepNamedFiles } from './named-files';
import { resumeAt } from './player';
import { simulator, type Simulation } from './simulator';
import { useWorkbench, type FileRequest, type WorkbenchState } from './store';

export type Ask = (simulation: Simulation) => Promise<Outcome<Opened>>;

const { getState, setState } = useWorkbench;
let queue: Promise<unknown> = Promise.resolve();

export function enqueue<Result>(command: () => Promise<Result>): Promise<Result> {
  const done = queue.then(() => setState({ busy: true })).then(command);
  queue = done.catch(reportError).finally(() => setState({ busy: false, progress: undefined }));
  return done;
}

/** Resolves once the commands given so far have been done. */
export function settled(): Promise<unknown> {
  return queue;
}

/** Asks for a machine, which may be built from the `given` files. Undefined if the worker died. */
export async function build(ask: Ask, given: readonly File[] = []): Promise<Outcome<Opened> | undefined> {
  const { outcome, files } = await callWithFiles(simulator, ask, given);
  if (outcome && 'value' in outcome) await keepNamedFiles(outcome.value.scenario, files);
  return outcome;
}

/** A file that is missing, or a corrected one, then sets the command going again. `key` is the field to blame. */
export function complain(problem: Problem, request: Omit<FileRequest, 'missing'>, key?: string): void {
  const { message, missingFile: missing } = problem;
  setState(({ page }) => ({
    ...(key === undefined || missing
      ? { notice: { tone: missing ? 'quiet' : 'fault', message, asksForFile: missing !== undefined } }
      : { fieldProblem: { key, message } }),
    fileRequest: { ...request, missing },
    page: page === 'loading' ? 'gallery' : page,
  }));
}

/** Puts a machine that the worker has built or changed on the workbench. */
export function adopt(opened: Opened, changes: Partial<WorkbenchState>): void {
  const { opened: before, notice, fileRequest } = getState();
  const isSameMachine = before?.build === opened.build;
  // The view keeps its layout and its feed for as long as the scene is the same object.
  const current = isSameMachine ? { ...opened, scene: before.scene } : opened;
  setState({
    opened: current,
    page: 'workbench',
    notice: fileRequest || notice?.choices ? undefined : notice,
    fileRequest: undefined,
    fieldProblem: undefined,
    fieldNote: undefined,
    stateHash: undefined,
    finding: undefined,
    ...changes,
  });
  resumeAt(opened.goal);
}
