// The deadlock debugger's state: the verdict on the open design, its cures, and a replay under way.
import { create } from 'zustand';
import type { CheckReport, Cure } from '../../../engine/debugger';
import type { FormationStep } from '../../../engine/readout-types';
import type { Scenario } from '../../../engine/scenario/scenario';
import { shellKeys } from '../../../lib/shell';
import type { Case } from '../../../session/analysis-service';
import type { Opened } from '../../../session/protocol';
import { entryOf } from '../../../systems/registry';
import { download } from '../../kit/download';
import { edit, replaceScenario } from '../../state/commands';
import { namedFiles } from '../../state/named-files';
import { cursorTick, jumpTo, play, selectForUser } from '../../state/player';
import { analyseInSession } from '../../state/session-analysis';
import { useWorkbench } from '../../state/store';
import { TaskWorker } from '../../state/task-worker';
import { useTools } from '../../state/tools';

const CHECK_DELAY_MS = 200;
export const CHECK_DRAWER = 'check';

interface Debugging {
  /** Undefined while the check is under way. */
  readonly report?: CheckReport;
  readonly cures?: readonly Cure[];
  /** Why other cures are not on offer. */
  readonly untried?: readonly string[];
  /** The name of the cure whose table is being made. */
  readonly saving?: string;
  readonly failure?: string;
  readonly replay?: { readonly steps: readonly FormationStep[]; readonly at: number };
  readonly working?: 'replay' | 'shrink';
}

export const useDebugging = create<Debugging>(() => ({}));
const { setState } = useDebugging;
const [checking, curing, replaying] = [0, 1, 2].map(() => new TaskWorker('analysis', analyseInSession));
let timer: number | undefined;
let curesAskedFor: Scenario | undefined;

async function caseOf(scenario: Scenario): Promise<Case> {
  return { scenario, files: await namedFiles(scenario) };
}

/** What a verdict depends on: the design and its actions, less most live parameters and the packets. */
function designOf({ scenario, fields }: Opened): string {
  const judged = entryOf(scenario.system).debugger?.liveKeys ?? [];
  const isIgnored = (key: string): boolean =>
    fields.some((field) => field.key === key && 'live' in field && field.live && !judged.includes(key));
  const actions = scenario.actions.filter(({ type, key }) =>
    type === 'set' ? judged.includes(String(key)) : type !== 'inject',
  );
  return JSON.stringify([
    scenario.system,
    Object.entries(scenario.params).filter(([key]) => !isIgnored(key)),
    scenario.inputs,
    actions,
  ]);
}

useWorkbench.subscribe(({ opened }, { opened: before }) => {
  if (!opened || opened.scenario === before?.scenario) return;
  const { scenario } = opened;
  curing.cancel();
  replaying.cancel();
  setState({ cures: undefined, untried: undefined, saving: undefined, replay: undefined, working: undefined });
  // A verdict on flows also counts the placed packets, and its link loads follow the load.
  const dependsOnAll = 'flows' in scenario.inputs;
  if (before && !dependsOnAll && designOf(opened) === designOf(before)) return;
  clearTimeout(timer);
  checking.cancel();
  setState({ report: undefined, failure: undefined });
  if (!entryOf(scenario.system).debugger) return;
  timer = window.setTimeout(() => {
    checking
      .run(async (analysis) => analysis.check(await caseOf(scenario)))
      .then(
        (report) => setState({ report }),
        (error: Error) => setState({ failure: error.message }),
      );
  }, CHECK_DELAY_MS);
});

/** Cures cost runs, so they are sought only once something shows them. */
export function seekCures(scenario: Scenario): void {
  if (curesAskedFor === scenario) return;
  curesAskedFor = scenario;
  curing
    .run(async (analysis) => analysis.cures(await caseOf(scenario)))
    .then(
      (found) => setState(found),
      (error: Error) => setState({ cures: [], untried: [error.message] }),
    );
}

export async function saveCureTable(scenario: Scenario, cure: Cure): Promise<void> {
  setState({ saving: cure.name });
  try {
    const table = await curing.run(async (analysis) => analysis.cureTable(await caseOf(scenario), cure.edit));
    if (!table) throw new Error(`No table can hold this routing. Its keys are ${shellKeys(cure.edit.params)}.`);
    download(cure.name, 'csv', new Blob([table.text]));
  } catch (error) {
    useWorkbench.setState({ notice: { tone: 'quiet', message: (error as Error).message } });
  } finally {
    setState({ saving: undefined });
  }
}

export function showDrawer(drawer: string | undefined): void {
  useTools.setState({ drawer });
}

export async function applyCure(cure: Cure): Promise<void> {
  if (!(await edit(cure.edit))) return;
  showDrawer(undefined);
  selectForUser(undefined);
  jumpTo(0);
  play();
}

export async function runWitness(scenario: Scenario): Promise<void> {
  if (!(await replaceScenario(scenario))) return;
  showDrawer(undefined);
  play();
}

/** Undefined ends the replay, back at the deadlock. */
export function showStep(at: number | undefined): void {
  const { steps = [] } = useDebugging.getState().replay ?? {};
  const step = steps.at(at ?? -1);
  if (step) {
    jumpTo(step.tick);
    selectForUser(step.subject);
  }
  setState({ replay: at === undefined ? undefined : { steps, at } });
}

export function startReplay(steps: readonly FormationStep[]): void {
  setState({ replay: { steps, at: 0 } });
  showStep(0);
}

// The replay keeps up with the cursor, however that is moved, and ends where its steps do.
useWorkbench.subscribe(({ position }, before) => {
  const { replay } = useDebugging.getState();
  const tick = cursorTick();
  if (!replay || position === before.position || replay.steps.at(replay.at)?.tick === tick) return;
  const { steps } = replay;
  const at = steps.findLastIndex((step) => step.tick <= tick);
  if (at === replay.at) return;
  setState({ replay: at < 0 || at === steps.length - 1 ? undefined : { steps, at } });
  if (at >= 0) selectForUser(steps[at].subject);
});

/** For a run that stands at its deadlock. */
export async function work(task: 'replay' | 'shrink'): Promise<void> {
  const { opened, position } = useWorkbench.getState();
  if (!opened) return;
  setState({ working: task });
  try {
    const subject = await caseOf(opened.scenario);
    if (task === 'replay')
      return startReplay(await replaying.run((analysis) => analysis.formation(subject, position.tick)));
    const scenario = await replaying.run((analysis) => analysis.shrink(subject, position.tick));
    if (!scenario)
      throw new Error(
        'No few scripted packets were found that lock in the same way. The link to this run still shows it.',
      );
    await runWitness(scenario);
  } catch (error) {
    useWorkbench.setState({ notice: { tone: 'quiet', message: (error as Error).message } });
  } finally {
    setState({ working: undefined });
  }
}
