// What is kept in the browser, for all its tabs. Storage may be switched off or full; the page warns, and works without it.
import { del, get, keys, update } from 'idb-keyval';
import { create } from 'zustand';
import { amended, followedBy, type Amendment } from './amendment';
import { openStore } from './database';

export const LAST_SCENARIO = 'flitscope.last';
const STASH = 'flitscope.unsaved';
const store = openStore('keyval-store', 'keyval');

type Stashed = [key: string, value: unknown, path?: readonly string[]];

/** The warning is given once in a visit. */
export const useStorage = create<{ warning?: string; hasWarned: boolean }>(() => ({ hasWarned: false }));

/** What the browser has not yet taken, or would not take. */
const unsaved = new Map<string, readonly Amendment[]>();
const otherTabs = new BroadcastChannel('flitscope.kept');
const watchers = new Set<(key: string) => void>();
let hasAskedToPersist = false;

export async function readOrNothing<Value>(reader: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await reader();
  } catch {
    return undefined;
  }
}

/** The value is as some release stored it: check it before use. */
export async function fetchKept(key: string): Promise<unknown> {
  const stored = await readOrNothing(() => get<unknown>(key, store));
  return amended(stored, unsaved.get(key) ?? []);
}

/** Each key that starts so, with its value. */
export async function fetchAllKept(prefix: string): Promise<[key: string, value: unknown][]> {
  const all = new Set([...((await readOrNothing(() => keys<string>(store))) ?? []), ...unsaved.keys()]);
  const wanted = [...all].filter((key) => key.startsWith(prefix));
  return Promise.all(wanted.map(async (key): Promise<[string, unknown]> => [key, await fetchKept(key)]));
}

function warn(error: unknown): void {
  if (useStorage.getState().hasWarned) return;
  const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'is full' : 'is blocked';
  const warning = `This browser's storage ${cause}, so your work lasts only until you close or reload the page. Save it as a file or a link.`;
  useStorage.setState({ warning, hasWarned: true });
}

/** Changes some fields in one transaction, and leaves the others as any tab last wrote them. */
export async function amend(key: string, amendments: readonly Amendment[]): Promise<void> {
  const due = followedBy(unsaved.get(key) ?? [], amendments);
  unsaved.set(key, due);
  try {
    await update(key, (stored) => amended(stored, due), store);
    const left = (unsaved.get(key) ?? []).filter((amendment) => !due.includes(amendment));
    if (left.length > 0) unsaved.set(key, left);
    else unsaved.delete(key);
    otherTabs.postMessage(key);
  } catch (error) {
    warn(error);
  }
}

export function keep(key: string, value: unknown): Promise<void> {
  return amend(key, [{ path: [], value }]);
}

export async function forget(key: string): Promise<void> {
  unsaved.delete(key);
  await readOrNothing(() => del(key, store));
}

/** Calls back when another tab has changed a key that starts so. Gives the function that ends this. */
export function watchKept(prefix: string, onChange: () => void): () => void {
  const watcher = (key: string): void => void (key.startsWith(prefix) && onChange());
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

function tellWatchers(key: string): void {
  for (const watcher of watchers) watcher(key);
}

/** Asks the browser not to clear the storage when it is short of room. Firefox asks the user, so wait until there is work to keep. */
export function askToPersist(): void {
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  // A page that is served without HTTPS has no such call.
  void readOrNothing(() => navigator.storage.persist());
}

function readStash(): Stashed[] {
  return JSON.parse(localStorage.getItem(STASH) ?? '[]') as Stashed[];
}

/** A write that is under way dies with the page, so it is put where writing takes no time. The address has the run. */
function stashUnsaved(): void {
  const entries = [...unsaved]
    .filter(([key]) => !key.startsWith(LAST_SCENARIO))
    .flatMap(([key, amendments]) => amendments.map(({ path, value }): Stashed => [key, value, path]));
  try {
    if (entries.length > 0) localStorage.setItem(STASH, JSON.stringify([...readStash(), ...entries]));
  } catch {
    // This storage is off or full too.
  }
}

function takeUpStash(): void {
  try {
    const entries = readStash();
    localStorage.removeItem(STASH);
    for (const [key, value, path = []] of entries) void amend(key, [{ path, value }]);
    for (const key of new Set(entries.map(([stashed]) => stashed))) tellWatchers(key);
  } catch {
    // There is none that can be read.
  }
}

otherTabs.addEventListener('message', ({ data }: MessageEvent<string>) => tellWatchers(data));
window.addEventListener('pagehide', stashUnsaved);
window.addEventListener('pageshow', ({ persisted }) => persisted && takeUpStash());
// Left for a later visit, a closed tab's last writes would undo whatever this tab does until then.
window.addEventListener('storage', ({ key, newValue }) => key === STASH && newValue !== null && takeUpStash());
takeUpStash();
