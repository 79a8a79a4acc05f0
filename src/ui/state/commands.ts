// Everything that changes the open scenario. Commands run one at a time, in the order given.
import type { Edit, Scenario } from '../../engine/scenario';
import type { Moment } from '../../formats/link';
import type { Target } from '../../session/open';
import type { Opened, Outcome, Problem } from '../../session/protocol';
import { SYSTEMS } from '../../systems/registry';
import { restoreCamera, useCameraPlace } from '../kit/camera';
import type { Deed } from '../kit/view';
import { addressWith, writeAddress } from './address';
import { pause, resumeAt } from './player';
import { simulationWorker, simulator, type Simulation } from './simulator';
import { recall, remember } from './last-work';
import { START, USUAL_SPEED, useWorkbench, type WorkbenchState } from './store';
import { fork, futureOf, futuresForLink, outlookOf, setUpTools, useTools } from './tools';
import { fetchView } from './views';

const MOST_UNDO = 100;
/** Changes of one field that follow each other this closely, as in a drag, are undone together. */
const SAME_GESTURE_MS = 700;
const ADDRESS_DELAY_MS = 400;
const CRASH_LOOP_MS = 3000;

const { getState, setState } = useWorkbench;
const files = new Map<string, File>();
let queue: Promise<unknown> = Promise.resolve();
let lastEdit = { key: '', at: 0, serial: 0 };
let crashedAt = -Infinity;
let addressTimer: number | undefined;
/** Links that have reached the address but not yet the stage. The run that they replace must not take it back. */
let linksOpening = 0;

function enqueue<Result>(command: () => Promise<Result>): Promise<Result> {
  const done = queue.then(() => setState({ busy: true })).then(command);
  queue = done.catch(reportError).finally(() => setState({ busy: false, progress: undefined }));
  return done;
}

/** Resolves once the commands given so far have been done. */
export function settled(): Promise<unknown> {
  return queue;
}

function complain({ message, missingFile }: Problem, retry: () => void): void {
  const wanted = missingFile === undefined ? undefined : { file: missingFile, retry };
  setState(({ page }) => ({
    notice: { tone: wanted ? 'quiet' : 'fault', message, wanted },
    page: page === 'loading' ? 'gallery' : page,
  }));
}

function adopt(opened: Opened, changes: Partial<WorkbenchState>): void {
  const before = getState().opened;
  const isSameMachine = before?.build === opened.build;
  // The view keeps its layout and its feed for as long as the scene is the same object.
  const current = isSameMachine ? { ...opened, scene: before.scene } : opened;
  setState({
    opened: current,
    page: 'workbench',
    fieldProblem: undefined,
    fieldNote: undefined,
    stateHash: undefined,
    finding: undefined,
    ...changes,
  });
  resumeAt(opened.goal);
  if (!getState().isLent) void remember(opened.scenario, files);
}

/** A link to the open scenario at the cursor, or why there can be none. */
export async function linkToHere(): Promise<Outcome<string> | undefined> {
  const { position, selection } = getState();
  const camera = useCameraPlace.getState().place;
  const moment = { tick: position.tick, selection, camera, ...outlookOf(), futures: futuresForLink() };
  const outcome = await simulator.call((simulation) => simulation.link(moment));
  return outcome && 'value' in outcome ? { value: addressWith(outcome.value) } : outcome;
}

async function showInAddress(how?: 'pushState'): Promise<void> {
  const link = await linkToHere();
  const { page, isLent } = getState();
  if (link && 'value' in link && page === 'workbench' && !isLent && linksOpening === 0) writeAddress(link.value, how);
}

/** Writes the open run into the address now, as before a reload. */
export async function settleAddress(): Promise<void> {
  if (getState().page === 'workbench') await showInAddress();
}

// The address follows the paused run, so that a reload comes back to the same moment.
function updateAddressSoon(): void {
  const { page, stateHash } = getState();
  clearTimeout(addressTimer);
  if (page === 'workbench' && stateHash) addressTimer = window.setTimeout(() => void showInAddress(), ADDRESS_DELAY_MS);
}

useWorkbench.subscribe(({ stateHash, selection }, before) => {
  if (stateHash !== before.stateHash || selection !== before.selection) updateAddressSoon();
});
useTools.subscribe(updateAddressSoon);
useCameraPlace.subscribe(updateAddressSoon);

/** How a page that has borrowed the stage wants a run shown. */
export type Setting = Moment & { readonly speed?: number; readonly locked?: readonly string[] };

export function open(target: Target, setting?: Setting): Promise<void> {
  clearTimeout(addressTimer);
  return enqueue(async () => {
    const outcome = await simulator.call((simulation) => simulation.open(target, false, setting?.tick));
    if (outcome && 'value' in outcome) await fetchView(outcome.value.scenario.system);
    if (!outcome || (setting && !getState().isLent)) return;
    if ('problem' in outcome) return complain(outcome.problem, () => void open(target, setting));
    const { scenario } = outcome.value;
    const moment = { ...outcome.value.moment, ...setting };
    const preset = SYSTEMS.find(({ id }) => id === scenario.system)?.presets.find(
      ({ title }) => title === scenario.title,
    );
    const fresh = { position: START, readings: undefined, playing: false, notice: undefined, undo: [], redo: [] };
    restoreCamera(moment.camera);
    setUpTools({ ...outcome.value, moment }, preset);
    adopt(outcome.value, {
      ...fresh,
      selection: moment.selection,
      preset,
      speed: setting?.speed ?? preset?.ticksPerSecond ?? USUAL_SPEED,
      locked: setting?.locked,
      visit: getState().visit + 1,
    });
    if (!('link' in target)) await showInAddress('pushState');
  });
}

/** Opens a run for a page other than the workbench. It neither takes the address nor is remembered. */
export function lend(target: Target, setting: Setting): Promise<void> {
  setState({ isLent: true });
  return open(target, setting);
}

export async function supply(given: readonly File[]): Promise<string | undefined> {
  for (const file of given) files.set(file.name, file);
  return simulator.call((simulation) => simulation.addFiles(given));
}

/** Opens the scenario or configuration among the files. The others are there for it to name. */
export async function openFiles(given: readonly File[]): Promise<void> {
  const { wanted } = getState().notice ?? {};
  const main = await supply(given);
  if (main !== undefined || !wanted) return open({ file: main ?? given[0].name });
  if (!given.some(({ name }) => name === wanted.file)) await supply([new File([given[0]], wanted.file)]);
  wanted.retry();
}

export async function openLast(): Promise<void> {
  const last = await recall();
  if (!last) return;
  await supply(last.files);
  await open({ scenario: last.scenario });
}

export function showGallery(): void {
  if (getState().opened) pause();
  clearTimeout(addressTimer);
  if (location.hash !== '') writeAddress(addressWith(''), 'pushState');
  setState({ page: 'gallery' });
}

export function followAddress(): void {
  if (location.hash.length <= 1) return showGallery();
  const link = location.hash;
  linksOpening++;
  void recall()
    .then((last) => supply(last?.files ?? []))
    .then(() => open({ link }))
    .finally(() => linksOpening--);
}

/** `key` is the field that the user changed: a refusal appears beside it. */
function change(ask: (simulation: Simulation) => Promise<Outcome<Opened>>, key?: string): Promise<boolean> {
  const joinsLast = key === lastEdit.key && performance.now() - lastEdit.at < SAME_GESTURE_MS;
  const serial = lastEdit.serial + 1;
  lastEdit = { key: key ?? '', at: performance.now(), serial };
  const runsBehind = (): boolean => joinsLast && lastEdit.key === key && lastEdit.serial !== serial;
  return enqueue(async () => {
    const before = getState();
    const { opened, undo, position } = before;
    const outcome = opened && !runsBehind() ? await simulator.call(ask) : undefined;
    if (!opened || !outcome) return false;
    if ('value' in outcome) {
      const rewritesHistory = outcome.value.build === opened.build && position.tick < position.horizon;
      if (rewritesHistory && useTools.getState().futures.length === 0) fork(before);
      const isSameGesture = joinsLast && undo.length > 0 && !getState().fieldProblem;
      const { sideEffects: message } = outcome.value;
      adopt(outcome.value, {
        undo: isSameGesture ? undo : [...undo, opened.scenario].slice(-MOST_UNDO),
        redo: [],
        ...(isSameGesture && { fieldNote: before.fieldNote }),
        ...(message && (key === undefined ? { notice: { tone: 'quiet', message } } : { fieldNote: { key, message } })),
      });
    } else if (key === undefined || outcome.problem.missingFile) complain(outcome.problem, () => void change(ask, key));
    else setState({ fieldProblem: { key, message: outcome.problem.message } });
    return 'value' in outcome;
  });
}

export function edit(changes: Edit, key?: string): Promise<boolean> {
  return change((simulation) => simulation.edit(changes, getState().locked), key);
}

export async function setInput(key: string, file: File | null): Promise<void> {
  if (file) await supply([file]);
  await edit({ inputs: { [key]: file && { file: file.name } } }, key);
}

export function act(deed: Deed): Promise<boolean> {
  return change((simulation) => simulation.act(deed));
}

async function reopen(scenario: Scenario, changes: Partial<WorkbenchState>): Promise<void> {
  const outcome = await simulator.call((simulation) => simulation.open({ scenario }, true));
  if (outcome && 'value' in outcome) adopt(outcome.value, changes);
  else if (outcome) complain(outcome.problem, () => void enqueue(() => reopen(scenario, changes)));
}

/** Takes the last scenario from one of the two stacks, and puts the open one on the other. */
export function travel(from: 'undo' | 'redo'): void {
  lastEdit = { ...lastEdit, key: '' };
  void enqueue(async () => {
    const { opened, [from]: stack, [from === 'undo' ? 'redo' : 'undo']: other } = getState();
    const scenario = stack.at(-1);
    if (!opened || !scenario) return;
    const [shorter, longer] = [stack.slice(0, -1), [...other, opened.scenario]];
    await reopen(scenario, from === 'undo' ? { undo: shorter, redo: longer } : { undo: longer, redo: shorter });
  });
}

/** Leaves the open future as it stands, and takes up another at the same tick. */
export function switchFuture(index: number): Promise<void> {
  return enqueue(async () => {
    const { futures, future } = useTools.getState();
    const next = futures.at(index);
    if (!next || index === future) return;
    const left = { ...futures[future], ...futureOf(getState()) };
    const outcome = await simulator.call((simulation) => simulation.switchTo(next.scenario));
    if (!outcome) return;
    if ('problem' in outcome) return complain(outcome.problem, () => void switchFuture(index));
    useTools.setState({ futures: futures.with(future, left), future: index });
    adopt(outcome.value, { undo: next.undo ?? [], redo: next.redo ?? [] });
  });
}

simulationWorker.onProgress = (progress) => setState({ progress });

simulationWorker.onDeath = (reason) => {
  const { opened, position, page } = getState();
  // A scenario that crashes again at once is left at its start, so that it can still be saved or changed.
  const crashes = reason !== undefined && performance.now() - crashedAt < CRASH_LOOP_MS;
  crashedAt = performance.now();
  const message = `The simulator stopped: ${reason}. ${opened ? 'It has been restarted, and your scenario is as it was.' : 'Try again.'}`;
  const notice = reason === undefined ? undefined : ({ tone: 'fault', message } as const);
  setState({ playing: false, notice, page: page === 'loading' ? 'gallery' : page });
  if (!opened || (crashes && position.tick === 0)) return;
  setState({ position: START, stateHash: undefined });
  void enqueue(async () => {
    await supply([...files.values()]);
    const outcome = await simulator.call((simulation) =>
      simulation.open({ scenario: opened.scenario }, false, crashes ? 0 : position.tick),
    );
    if (outcome && 'value' in outcome) adopt(outcome.value, { page });
  });
};
