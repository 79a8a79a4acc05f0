// Everything that changes the open scenario.
import { actionsExcept } from '../../engine/scenario/actions';
import type { Action, Edit, Scenario, ActionRequest } from '../../engine/scenario/scenario';
import type { Opened, Outcome } from '../../session/protocol';
import { restoreCamera } from '../kit/camera';
import { ignoreSecondClick } from '../kit/double-click';
import { adopt, build, complain, type Ask } from './building';
import { forkIfOverwritten, futuresAsIn, refusalToAct, renameFutures, useFutures } from './futures';
import { cursorTick, player, selectForUser, showOpening } from './player';
import { USUAL_SPEED, useWorkbench, type WorkbenchState } from './store';

const MOST_UNDO = 100;
/** Changes of one field that follow each other this closely, as in a drag, are undone together. */
const SAME_GESTURE_MS = 700;

const { getState } = useWorkbench;
let lastEdit = { key: '', at: 0, serial: 0 };

type Built = readonly [outcome: Outcome<Opened> | undefined, changes: Partial<WorkbenchState>];

/** Builds another run, and drops the selection if its name means something else there. */
async function rebuild(ask: Ask, files?: readonly File[]): Promise<Built> {
  const { selection } = getState();
  const identity = async (): Promise<string | undefined> =>
    selection && player.call((simulation) => simulation.identityOf(selection));
  const before = await identity();
  const outcome = await build(ask, files);
  const isSame = before !== undefined && before === (await identity());
  return [outcome, isSame || getState().selection !== selection ? {} : { selection: undefined }];
}

interface Change {
  readonly ask: Ask;
  /** The field that the user changed: a refusal appears beside it. */
  readonly key?: string;
  /** It leaves the run as it was up to the cursor. */
  readonly isAtCursor?: boolean;
  readonly files?: readonly File[];
  readonly alsoChanges?: () => Partial<WorkbenchState>;
}

async function attempt({ ask, isAtCursor, files }: Change): Promise<Built> {
  if (!isAtCursor) return rebuild(ask, files);
  const message = getState().isControlled ? undefined : refusalToAct(getState());
  return [message === undefined ? await build(ask) : { problem: { message } }, {}];
}

/** Resolves to undefined if the change was not taken. */
function change(wanted: Change): Promise<Opened | undefined> {
  const { key, isAtCursor, files = [], alsoChanges } = wanted;
  const joinsLast = key === lastEdit.key && performance.now() - lastEdit.at < SAME_GESTURE_MS;
  const serial = lastEdit.serial + 1;
  lastEdit = { key: key ?? '', at: performance.now(), serial };
  const runsBehind = (): boolean => joinsLast && lastEdit.key === key && lastEdit.serial !== serial;
  return player.enqueue(async () => {
    const [before, tick] = [getState(), cursorTick()];
    const { opened, undo, isControlled } = before;
    if (!opened || runsBehind()) return undefined;
    const [outcome, changes] = await attempt(wanted);
    if (!outcome) return undefined;
    if ('problem' in outcome) {
      const found = isControlled ? undefined : outcome.problem.misfit;
      const misfit = found && { file: found.file, goWithout: () => edit(found.edit, key, files) };
      complain(outcome.problem, { given: files, misfit, retry: (more) => change({ ...wanted, files: more }) }, key);
      return undefined;
    }
    const { goal, sideEffects: message } = outcome.value;
    if (isAtCursor && !isControlled) forkIfOverwritten(before);
    const isSameGesture = joinsLast && undo.length > 0 && !getState().fieldProblem;
    const step = { scenario: opened.scenario, ...(goal < tick && { tick }) };
    adopt(outcome.value, {
      undo: isSameGesture ? undo : [...undo, step].slice(-MOST_UNDO),
      redo: [],
      ...(isSameGesture && { fieldNote: before.fieldNote }),
      ...(message && (key === undefined ? { notice: { tone: 'quiet', message } } : { fieldNote: { key, message } })),
      ...changes,
      ...alsoChanges?.(),
    });
    if (files.length > 0) showOpening();
    return outcome.value;
  });
}

function isLive({ params = {}, ...rest }: Edit): boolean {
  const [key, ...others] = [...Object.keys(params), ...Object.keys(rest)];
  const field = getState().opened?.fields.find((candidate) => candidate.key === key);
  return others.length === 0 && cursorTick() > 0 && field !== undefined && 'live' in field && field.live === true;
}

export async function edit(changes: Edit, key?: string, files?: readonly File[]): Promise<boolean> {
  if (key === undefined) ignoreSecondClick();
  const ask: Ask = (simulation) => simulation.edit(changes, getState().locked);
  return (await change({ ask, key, files, isAtCursor: isLive(changes) })) !== undefined;
}

/** A refusal appears beside the input's field. */
export function setInput(key: string, file: File | null): Promise<boolean> {
  return edit({ inputs: { [key]: file && { file: file.name } } }, key, file ? [file] : []);
}

function perform(request: ActionRequest): Promise<Opened | undefined> {
  // Buttons that step a setting are pressed in quick succession on purpose.
  if (request.type !== 'set') ignoreSecondClick();
  return change({ ask: (simulation) => simulation.act(request), isAtCursor: true });
}

export async function act(request: ActionRequest): Promise<boolean> {
  return (await perform(request)) !== undefined;
}

export async function actAndSelect(request: ActionRequest): Promise<boolean> {
  const opened = await perform(request);
  if (opened?.sent !== undefined) selectForUser(opened.sent);
  return opened !== undefined;
}

/** `amend` is given the scenario as it is once the earlier commands have been done. */
function amendScenario(amend: (scenario: Scenario) => Scenario): Promise<Opened | undefined> {
  return change({ ask: (simulation) => simulation.switchTo(amend((getState().opened as Opened).scenario)) });
}

export async function removeActions(unwanted: readonly Action[]): Promise<void> {
  ignoreSecondClick();
  await amendScenario((scenario) => ({ ...scenario, actions: actionsExcept(scenario.actions, unwanted) }));
}

export async function forgetUnfitActions(): Promise<void> {
  await amendScenario((scenario) => ({ ...scenario, unfit: undefined }));
}

export async function rename(title: string): Promise<void> {
  if (await amendScenario((scenario) => ({ ...scenario, title }))) renameFutures(title);
}

/** Runs another scenario of the same system from its start. Undo brings back this one, and the other futures stay. */
export async function replaceScenario(scenario: Scenario): Promise<boolean> {
  ignoreSecondClick();
  const alsoChanges = (): Partial<WorkbenchState> => {
    restoreCamera(undefined);
    return { selection: undefined, closeUp: undefined, speed: USUAL_SPEED, visit: getState().visit + 1 };
  };
  return (await change({ ask: (simulation) => simulation.open({ scenario }), alsoChanges })) !== undefined;
}

/** Takes the last scenario from one of the two stacks, and puts the open one on the other. */
export function travel(from: 'undo' | 'redo', files: readonly File[] = []): Promise<void> {
  lastEdit = { ...lastEdit, key: '' };
  return player.enqueue(async () => {
    const { opened, [from]: stack, [from === 'undo' ? 'redo' : 'undo']: other } = getState();
    const step = stack.at(-1);
    if (!opened || !step) return;
    const back = { scenario: opened.scenario, ...(step.tick !== undefined && { tick: cursorTick() }) };
    const [outcome, changes] = await rebuild((simulation) => simulation.switchTo(step.scenario, step.tick), files);
    if (!outcome) return;
    if ('problem' in outcome) return complain(outcome.problem, { given: files, retry: (more) => travel(from, more) });
    const [shorter, longer] = [stack.slice(0, -1), [...other, back]];
    const stacks = from === 'undo' ? { undo: shorter, redo: longer } : { undo: longer, redo: shorter };
    adopt(outcome.value, { ...changes, ...stacks });
  });
}

/** Leaves the open future as it stands, and takes up another at the same tick. */
export function switchFuture(index: number, files: readonly File[] = []): Promise<void> {
  return player.enqueue(async () => {
    const futures = futuresAsIn(getState());
    const next = futures.at(index);
    if (!next || index === useFutures.getState().open) return;
    const [outcome, changes] = await rebuild((simulation) => simulation.switchTo(next.scenario), files);
    if (!outcome) return;
    if ('problem' in outcome)
      return complain(outcome.problem, { given: files, retry: (more) => switchFuture(index, more) });
    useFutures.setState({ futures, open: index });
    adopt(outcome.value, { ...changes, undo: next.undo ?? [], redo: next.redo ?? [] });
  });
}
