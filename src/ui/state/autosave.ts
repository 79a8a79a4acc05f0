// Keeps the address and Continue up with the workbench, whether the run plays or rests.
import { InputError } from '../../lib/errors';
import { writeFragment } from '../../session/formats/link';
import type { Outcome } from '../../session/protocol';
import { useCameraPlace } from '../kit/camera';
import { subscribeToDrafts } from '../kit/drafts';
import { addressWith, isAddressKnown, writeAddress } from './address';
import { useFutures } from './futures';
import { remember } from './last-work';
import { player } from './player';
import { useWorkbench } from './store';
import { useTools, type ToolState } from './tools';
import { workOnScreen, type Work } from './work';

/** Safari refuses more than 100 changes of the address in 30 seconds. */
const SAVE_EVERY_MS = 400;
/** Firefox takes no address much longer. */
const LONGEST_LINK = 1_000_000;
/** Stands for work that is too large for a link. The entry in the tab's history holds it. */
const LARGE = '#large';
const BEFORE_RELOAD = 'flitscope.reload';

let timer: number | undefined;
/** Links that have reached the address but not yet the stage. The run that they replace must not take it back. */
let linksOpening = 0;

function linkTo({ view, ...scenario }: Work): Outcome<string> {
  try {
    const fragment = writeFragment(scenario, view);
    if (fragment.length <= LONGEST_LINK) return { value: addressWith(fragment) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { problem: { message: 'This is too large for a link. Save it, and send the file.' } };
}

/** A run that another page controls is a lesson's or an embedding page's to keep. */
function workToKeep(): Work | undefined {
  const { page, isControlled } = useWorkbench.getState();
  return page === 'workbench' && !isControlled ? workOnScreen() : undefined;
}

function isUsersOwn({ view = {} }: Work): boolean {
  const isPreset = useWorkbench.getState().opened?.presetChanges?.isEdited === false;
  return !isPreset || (view.bookmarks ?? view.futures ?? view.drafts) !== undefined;
}

export function saveNow(how?: 'pushState'): void {
  clearTimeout(timer);
  timer = undefined;
  const work = workToKeep();
  if (!work) return;
  remember(work, isUsersOwn(work));
  if (linksOpening > 0) return;
  const link = linkTo(work);
  if ('value' in link) writeAddress(link.value, how);
  else writeAddress(addressWith(LARGE), how, { work });
}

function hasUnsaved(): boolean {
  return timer !== undefined || useWorkbench.getState().playing;
}

/** For when the address has changed already: only Continue can still be brought up to date. */
export function rememberUnsaved(): void {
  const work = hasUnsaved() && workToKeep();
  if (work) remember(work, isUsersOwn(work));
}

export async function whileOpeningLink(open: () => Promise<void>): Promise<void> {
  linksOpening++;
  await open().finally(() => linksOpening--);
}

function saveSoon(): void {
  timer ??= window.setTimeout(saveNow, SAVE_EVERY_MS);
}

function differs<State>(now: State, before: State, keys: readonly (keyof State)[]): boolean {
  return keys.some((key) => now[key] !== before[key]);
}

// Each address stays in the browser's history, so a run that plays does not write one for its ticks alone.
useWorkbench.subscribe((now, before) => {
  const hasMoved = !now.playing && now.stateHash !== before.stateHash;
  if (hasMoved || differs(now, before, ['opened', 'playing', 'selection', 'speed', 'panel'])) saveSoon();
});
useTools.subscribe((now, before) => {
  // The waveforms' window moves with every tick, and follows from the cursor.
  const keys = (Object.keys(now) as (keyof ToolState)[]).filter((key) => key !== 'from');
  if (differs(now, before, keys)) saveSoon();
});
useFutures.subscribe(saveSoon);
useCameraPlace.subscribe(saveSoon);
subscribeToDrafts(saveSoon);

document.addEventListener('visibilitychange', () => document.hidden && hasUnsaved() && saveNow());

// A reload has taken its address before the page hears of it, so the latest work goes by the tab's own storage.
window.addEventListener('pagehide', () => {
  const work = linksOpening === 0 && isAddressKnown() && workToKeep();
  try {
    sessionStorage.removeItem(BEFORE_RELOAD);
    if (work) sessionStorage.setItem(BEFORE_RELOAD, JSON.stringify(work));
  } catch {
    // It is off or full. The address is at most a moment behind, or a run's ticks.
  }
});

function takeWorkBeforeReload(): unknown {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  try {
    const text = sessionStorage.getItem(BEFORE_RELOAD);
    sessionStorage.removeItem(BEFORE_RELOAD);
    return text !== null && navigation.type === 'reload' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

let workBeforeReload = takeWorkBeforeReload();

/** The work that the address stands for, if the tab knows more of it than the address says. */
export function workBehindAddress(): unknown {
  const work = workBeforeReload;
  workBeforeReload = undefined;
  return work ?? (location.hash === LARGE ? (history.state as { work?: unknown } | null)?.work : undefined);
}

/** The work on screen, once every change that has been asked for is in it. */
export async function settledWork(): Promise<Work | undefined> {
  await player.settled();
  return workOnScreen();
}

/** A link to the open scenario at the cursor, or why there can be none. */
export async function linkToHere(): Promise<Outcome<string> | undefined> {
  const work = await settledWork();
  return work && linkTo(work);
}
