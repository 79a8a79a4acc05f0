// What is kept in the browser. Storage may be switched off or full; the page warns, and works without it.
import { get, set } from 'idb-keyval';
import { create } from 'zustand';

export const LAST_SCENARIO = 'flitscope.last';
const STASH = 'flitscope.unsaved';

/** The warning is given once in a visit. */
export const useStorage = create<{ warning?: string; hasWarned: boolean }>(() => ({ hasWarned: false }));

/** What the browser has not yet taken, or would not take. */
const unsaved = new Map<string, unknown>();

/** The value is as some release stored it: check it before use. */
export async function fetchKept(key: string): Promise<unknown> {
  if (unsaved.has(key)) return unsaved.get(key);
  try {
    return await get<unknown>(key);
  } catch {
    return undefined;
  }
}

export async function keep(key: string, value: unknown): Promise<void> {
  unsaved.set(key, value);
  try {
    await set(key, value);
    if (unsaved.get(key) === value) unsaved.delete(key);
  } catch (error) {
    if (useStorage.getState().hasWarned) return;
    const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'is full' : 'is blocked';
    const warning = `This browser's storage ${cause}, so your work lasts only until you close or reload the page. Save it as a file or a link.`;
    useStorage.setState({ warning, hasWarned: true });
  }
}

/** A write that is under way dies with the page, so it is put where writing takes no time. The address has the run. */
function stashUnsaved(): void {
  const entries = [...unsaved].filter(([key]) => key !== LAST_SCENARIO);
  try {
    if (entries.length > 0) localStorage.setItem(STASH, JSON.stringify(entries));
  } catch {
    // This storage is off or full too.
  }
}

function takeUpStash(): void {
  try {
    const entries = JSON.parse(localStorage.getItem(STASH) ?? '[]') as [string, unknown][];
    localStorage.removeItem(STASH);
    for (const [key, value] of entries) void keep(key, value);
  } catch {
    // There is none that can be read.
  }
}

window.addEventListener('pagehide', stashUnsaved);
window.addEventListener('pageshow', ({ persisted }) => persisted && takeUpStash());
takeUpStash();
