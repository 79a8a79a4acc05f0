// Everything that opens or changes the study. Commands run one at a time, in the order given.
import { expectedRuns } from '../../../analysis/sweep/conduct';
import { describeValues } from '../../../analysis/sweep/findings';
import { jobOf, pointKey, separate, type Point, type Row } from '../../../analysis/sweep/plan';
import type { PlotSettings, Study } from '../../../analysis/sweep/study';
import type { ParamValue } from '../../../engine/params';
import { without } from '../../../engine/records';
import type { Edit, Scenario } from '../../../engine/scenario';
import { fingerprintOf } from '../../../formats/results-file';
import { writeStudyFragment, type StudyDocument } from '../../../formats/study-file';
import type { Outcome } from '../../../session/protocol';
import type { OpenedStudy } from '../../../session/sweep/open-study';
import { writeAddress } from '../../state/address';
import { watch } from '../../workbench/pages';
import { complain, useExplore, writeExploreAddress } from '../store';
import { give, givenFiles, office, type Service } from '../sweep-worker';
import { primeSpares } from '../threads';
import { startRuns, stopRuns, wakeUp, type Manner } from './runs';

/** A larger study waits for Run. */
const MOST_RUNS_UNASKED = 500;

const { getState, setState } = useExplore;
let queue: Promise<unknown> = Promise.resolve();

function enqueue(command: () => Promise<boolean>): Promise<boolean> {
  const done = queue.then(command);
  queue = done.catch(reportError);
  return done;
}

/** A cancelled study stays so through a reload. */
function isHeld(): boolean {
  return (history.state as { isHeld?: boolean } | null)?.isHeld === true;
}

function setHeld(isHeld: boolean): void {
  writeAddress(location.href, 'replaceState', { isHeld });
}

export function showAddress(how?: 'pushState'): void {
  const { draft, isComparing } = getState();
  if (!draft || isComparing) return;
  try {
    writeExploreAddress(writeStudyFragment(draft.plan.study), how);
  } catch {
    // It is too large for a link, which Share says.
  }
}

function begin(manner: Manner | undefined, rows?: readonly Row[]): void {
  const { draft, isComparing } = getState();
  if (!draft) return;
  const waits =
    isHeld() || isComparing || !location.hash.startsWith('#explore') || expectedRuns(draft.plan) > MOST_RUNS_UNASKED;
  void startRuns(draft.plan, manner ?? (waits ? 'recall' : 'run'), rows);
}

export function openStudy(ask: (service: Service) => Promise<Outcome<OpenedStudy>>): Promise<boolean> {
  return enqueue(async () => {
    const opening = office.consult(ask);
    wakeUp();
    const opened = await opening;
    if ('value' in opened) primeSpares(opened.value.document);
    const outcome =
      'value' in opened ? await office.consult(({ clerk }) => clerk.draft(opened.value.document)) : opened;
    if ('problem' in outcome) complain(outcome.problem, () => void openStudy(ask));
    if ('problem' in outcome || 'problem' in opened) return false;
    const { rows, modelVersion } = opened.value;
    const { plan } = outcome.value;
    const isOld = modelVersion !== undefined && modelVersion !== plan.modelVersion;
    const wasHeld = isHeld();
    if (getState().phase === 'running') stopRuns();
    setState({
      draft: outcome.value,
      oldModel: isOld ? modelVersion : undefined,
      rows: [],
      picks: [],
      showsTable: false,
      trouble: undefined,
      fieldProblem: undefined,
      fieldNote: undefined,
    });
    showAddress();
    if (isOld) setState({ rows, phase: 'finished', recalled: rows?.length, seconds: undefined });
    else begin(rows || wasHeld ? 'recall' : undefined, rows);
    return true;
  });
}

function asOpened(outcome: Outcome<StudyDocument>): Outcome<OpenedStudy> {
  return 'value' in outcome ? { value: { document: outcome.value } } : outcome;
}

export function openLinked(link: string): Promise<boolean> {
  return openStudy(({ clerk }) => clerk.studyAt(link).then(asOpened));
}

export function openScenario(scenario: Scenario): Promise<boolean> {
  return openStudy(({ clerk }) => clerk.studyOf(scenario).then(asOpened));
}

/** `field` is the one that the user changed: a refusal appears beside it, and the study stays as it was. */
export function revise(field: string, change: (study: Study) => Study, edit?: Edit): Promise<boolean> {
  return enqueue(async () => {
    const before = getState().draft?.plan;
    if (!before) return false;
    const outcome = await office.consult(({ clerk }) => clerk.draft(change(before.study), edit));
    if ('problem' in outcome) {
      complain(outcome.problem, () => void revise(field, change, edit), field);
      return false;
    }
    const { plan } = outcome.value;
    const isSame = fingerprintOf(plan) === fingerprintOf(before);
    // What was said of the old runs may not be true of the new ones.
    const study = isSame ? plan.study : { ...plan.study, title: undefined, summary: undefined };
    const wasHeld = isHeld();
    if (!isSame && getState().phase === 'running') stopRuns();
    const fresh = !isSame && { rows: [], picks: [], oldModel: undefined };
    setState({
      draft: { ...outcome.value, plan: { ...plan, study } },
      trouble: undefined,
      fieldProblem: undefined,
      fieldNote: { field, message: outcome.value.sideEffects },
      ...fresh,
    });
    showAddress();
    if (isSame && wasHeld) setHeld(true);
    if (!isSame) begin(undefined);
    return true;
  });
}

export function replot(settings: PlotSettings): void {
  void revise('plot', (study) => ({ ...study, plot: { ...study.plot, ...settings } }));
}

/** Changes the design that every point starts from. */
export function setKey(key: string, value: ParamValue | File | null): Promise<boolean> {
  const study = getState().draft?.plan.study;
  if (typeof value === 'object') {
    if (value) give([value]);
    const forget = (old: Study): Study => ({
      ...old,
      set: without(old.set ?? {}, [key]),
      files: without(old.files ?? {}, [value?.name ?? '']),
    });
    return revise(key, forget, { inputs: { [key]: value && { file: value.name } } });
  }
  if (study?.set && Object.hasOwn(study.set, key))
    return revise(key, (old) => ({ ...old, set: { ...old.set, [key]: value } }));
  return revise(key, (old) => old, key === 'seed' ? { seed: value } : { params: { [key]: value } });
}

export function cancel(): void {
  setHeld(true);
  stopRuns();
}

export function resume(): void {
  setHeld(false);
  begin('run', getState().rows);
}

/** Takes up what leaving the page interrupted. */
export function carryOn(): void {
  if (getState().phase === 'waiting') begin(undefined, getState().rows);
}

export function runAfresh(): void {
  setHeld(false);
  setState({ oldModel: undefined });
  begin('afresh');
}

/** A third pick takes the place of the second. */
export function togglePick({ values, seed }: Point): void {
  const { draft, picks } = getState();
  if (!draft) return;
  const others = picks.filter(
    (pick) => pointKey(draft.plan, { ...pick, seed }) !== pointKey(draft.plan, { values, seed }),
  );
  setState({ picks: others.length < picks.length ? others : [...picks.slice(0, 1), { values, seed }] });
}

export async function scenarioAt(point: Point): Promise<Scenario | undefined> {
  const study = getState().draft?.plan.study;
  if (!study) return undefined;
  const outcome = await office.consult(({ clerk }) => clerk.scenarioOf(jobOf(study, point)));
  if ('value' in outcome) return { ...outcome.value, title: describeValues(separate(point.values)) || undefined };
  complain(outcome.problem, () => setState({ trouble: undefined }));
  return undefined;
}

export async function watchScenario(scenario: Scenario): Promise<void> {
  await watch({ scenario }, [...givenFiles.values()]);
}

export async function watchPoint(point: Point): Promise<void> {
  const scenario = await scenarioAt(point);
  if (scenario) await watchScenario(scenario);
}
