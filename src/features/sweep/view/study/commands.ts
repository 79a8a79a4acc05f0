// Everything that opens or changes the study. Commands run one at a time, in the order given.
import type { ParamValue } from '../../../../engine/params';
import type { Edit, Scenario } from '../../../../engine/scenario/scenario';
import type { PlotSettings, Study } from '../../../../engine/study';
import { without } from '../../../../lib/records';
import type { Outcome, Problem } from '../../../../session/protocol';
import { merged } from '../../../../ui/state/named-files';
import { watch } from '../../../../ui/workbench/pages';
import { fingerprintOf } from '../../formats/results-file';
import { writeStudyFragment, type StudyDocument } from '../../formats/study-file';
import type { OpenedStudy } from '../../open-study';
import { jobOf, pointKey, type Plan, type Point, type Row } from '../../plan';
import { expectedRuns } from '../../run-study';
import { earlierFiles, keepResults, keptResults, referencesOf, rereading, retainFiles } from '../files';
import { forgetWork, keepWork, type Mode, type StudyView } from '../kept-work';
import { complain, FIRST_VIEW, useExplore, writeExploreAddress } from '../store';
import { planningWorker, type Service } from '../sweep-worker';
import { preloadSpares } from '../threads';
import { startRuns, stopRuns, wakeUp, type RunMode } from './runs';
import { runOfPoint, withoutSeedNote } from './seed-note';

/** A larger study waits for Run. */
const MOST_RUNS_UNASKED = 500;

const { getState, setState } = useExplore;
let queue: Promise<unknown> = Promise.resolve();

function enqueue<Result>(command: () => Promise<Result>): Promise<Result> {
  const done = queue.then(command);
  queue = done.catch(reportError);
  return done;
}

export function modeOf({ goal }: Plan): Mode {
  return goal ? 'search' : 'sweep';
}

export function studyAddress(): string | undefined {
  const study = getState().draft?.plan.study;
  try {
    return study && writeStudyFragment(study);
  } catch {
    // It is too large for a link, which Share says.
    return undefined;
  }
}

/** Keeps the study on screen, and returns its address. */
function keepStudy(): string | undefined {
  const { draft, isComparing, picks, showsTable, isHeld, resultsKey } = getState();
  const address = isComparing ? undefined : studyAddress();
  if (draft && address !== undefined)
    keepWork(draft.plan.system, modeOf(draft.plan), { address, view: { picks, showsTable, isHeld, resultsKey } });
  return address;
}

useExplore.subscribe((state, before) => {
  if ((Object.keys(FIRST_VIEW) as (keyof StudyView)[]).some((key) => state[key] !== before[key])) keepStudy();
});

export function showAddress(): void {
  const address = keepStudy();
  if (address !== undefined) writeExploreAddress(address);
}

function begin(mode: RunMode | undefined, rows?: readonly Row[]): void {
  const { draft, isComparing, isHeld } = getState();
  if (!draft) return;
  const waits =
    isHeld || isComparing || !location.hash.startsWith('#explore') || expectedRuns(draft.plan) > MOST_RUNS_UNASKED;
  void startRuns(draft.plan, mode ?? (waits ? 'recall' : 'run'), rows);
}

interface Opening {
  /** Those that were given with it. */
  readonly files?: readonly File[];
  /** For a study that is brought back. Any other takes the place of all the work on its system. */
  readonly view?: StudyView;
}

/** A file that comes with a study takes the place of one that it carries, unless its results were made with that. */
function withGiven({ document, rows }: OpenedStudy, files: readonly File[]): StudyDocument {
  const pinned = referencesOf(document).flatMap(({ name, sha256 }) => (sha256 ? name : []));
  const fresh = files.filter(({ name }) => !pinned.includes(name));
  return rows ? document : rereading(document, fresh);
}

async function viewOfResults({ rows, modelVersion }: OpenedStudy): Promise<StudyView> {
  return rows ? { ...FIRST_VIEW, isHeld: true, resultsKey: await keepResults({ rows, modelVersion }) } : FIRST_VIEW;
}

export function openStudy(
  ask: (service: Service) => Promise<Outcome<OpenedStudy>>,
  { files: given = [], view }: Opening = {},
): Promise<boolean> {
  const refuse = (problem: Problem): false => {
    complain(problem, (more) => void openStudy(ask, { files: merged(given, more), view }), undefined, given);
    return false;
  };
  return enqueue(async () => {
    const opening = planningWorker.consult(ask);
    wakeUp();
    const opened = await opening;
    if ('problem' in opened) return refuse(opened.problem);
    const document = withGiven(opened.value, given);
    preloadSpares(document);
    const files = merged(await earlierFiles([document]), given);
    const outcome = await planningWorker.consult(({ sweeps }) => sweeps.draft(document), files);
    if ('problem' in outcome) return refuse(outcome.problem);
    const { plan } = outcome.value;
    const { rows, modelVersion } = (await keptResults(view?.resultsKey)) ?? opened.value;
    const isOld = modelVersion !== undefined && modelVersion !== plan.modelVersion;
    const shown = view ?? (await viewOfResults(opened.value));
    const retained = await retainFiles([plan.study], files);
    if (getState().phase === 'running') stopRuns();
    if (!view) forgetWork(plan.system);
    setState({
      ...FIRST_VIEW,
      ...shown,
      draft: outcome.value,
      files: retained,
      oldModel: isOld ? modelVersion : undefined,
      rows: [],
      trouble: undefined,
      fieldProblem: undefined,
      fieldNote: undefined,
    });
    showAddress();
    if (isOld) setState({ rows, phase: 'finished', recalled: rows?.length, seconds: undefined });
    else begin(undefined, rows);
    return true;
  });
}

function asOpened(outcome: Outcome<StudyDocument>): Outcome<OpenedStudy> {
  return 'value' in outcome ? { value: { document: outcome.value } } : outcome;
}

export function openLinked(link: string, view?: StudyView): Promise<boolean> {
  return openStudy(({ sweeps }) => sweeps.studyAt(link).then(asOpened), { view });
}

export function openScenario(scenario: Scenario, view?: StudyView): Promise<boolean> {
  return openStudy(({ sweeps }) => sweeps.studyOf(withoutSeedNote(scenario)).then(asOpened), { view });
}

/**
 * `field` is the one that the user changed: a refusal appears beside it, and the study stays as it was. The `given`
 * files take the place of any that the study has under their names.
 */
export function revise(
  field: string | undefined,
  change: (study: Study) => Study,
  edit?: Edit,
  given: readonly File[] = [],
): Promise<boolean> {
  return enqueue(async () => {
    const before = getState().draft?.plan;
    if (!before) return false;
    const files = merged(getState().files, given);
    const outcome = await planningWorker.consult(
      ({ sweeps }) => sweeps.draft(rereading(change(before.study), given), edit),
      files,
    );
    if ('problem' in outcome) {
      complain(outcome.problem, (more) => void revise(field, change, edit, merged(given, more)), field, given);
      return false;
    }
    const { plan } = outcome.value;
    const isSame = fingerprintOf(plan) === fingerprintOf(before);
    // What was said of the old runs may not be true of the new ones.
    const study = isSame ? plan.study : { ...plan.study, title: undefined, summary: undefined };
    const retained = await retainFiles([study], files);
    if (!isSame && getState().phase === 'running') stopRuns();
    const fresh = !isSame && { ...FIRST_VIEW, showsTable: getState().showsTable, rows: [], oldModel: undefined };
    setState({
      draft: { ...outcome.value, plan: { ...plan, study } },
      files: retained,
      trouble: undefined,
      fieldProblem: undefined,
      fieldNote: { field, message: outcome.value.sideEffects },
      ...fresh,
    });
    showAddress();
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
    const unset = (old: Study): Study => ({ ...old, set: without(old.set ?? {}, [key]) });
    return revise(key, unset, { inputs: { [key]: value && { file: value.name } } }, value ? [value] : []);
  }
  if (study?.set && Object.hasOwn(study.set, key))
    return revise(key, (old) => ({ ...old, set: { ...old.set, [key]: value } }));
  return revise(key, (old) => old, key === 'seed' ? { seed: value } : { params: { [key]: value } });
}

export function cancel(): void {
  setState({ isHeld: true });
  stopRuns();
}

export function resume(): void {
  setState({ isHeld: false });
  begin('run', getState().rows);
}

/** Takes up what leaving the page interrupted. */
export function carryOn(): void {
  if (getState().phase === 'waiting') begin(undefined, getState().rows);
}

export function runAfresh(): void {
  setState({ isHeld: false, resultsKey: undefined, oldModel: undefined });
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

export function scenarioAt(point: Point): Promise<Scenario | undefined> {
  return enqueue(async () => {
    const { draft, files } = getState();
    if (!draft) return undefined;
    const outcome = await planningWorker.consult(
      ({ sweeps }) => sweeps.scenarioOf(jobOf(draft.plan.study, point)),
      files,
    );
    if ('value' in outcome) return runOfPoint(outcome.value, draft.plan, point);
    complain(outcome.problem, (more) => setState({ files: merged(files, more) }));
    return undefined;
  });
}

export async function watchPoint(point: Point): Promise<void> {
  const scenario = await scenarioAt(point);
  if (scenario) await watch({ scenario });
}
