// What a reload needs and a link cannot hold: large files under their SHA-256, and the rows of result files.
import { createStore, delMany, entries, get, set } from 'idb-keyval';

const MOST_ENTRIES = 8;

interface Entry {
  readonly value: unknown;
  readonly at: number;
}

const store = createStore('flitscope-explore', 'archive');
/** What this visit has added, for a browser that stores nothing. */
const recent = new Map<string, unknown>();

export async function fetchArchived<Value>(key: string): Promise<Value | undefined> {
  try {
    return (recent.get(key) ?? (await get<Entry>(key, store))?.value) as Value | undefined;
  } catch {
    return undefined;
  }
}

/** A key always has the same value. The oldest entries make room. Wait for it before showing what needs it. */
export async function archive(key: string, value: unknown): Promise<void> {
  if (recent.has(key)) return;
  recent.set(key, value);
  try {
    await set(key, { value, at: Date.now() }, store);
    const newestFirst = (await entries<string, Entry>(store)).sort(([, a], [, b]) => b.at - a.at);
    await delMany(
      newestFirst.slice(MOST_ENTRIES).map(([old]) => old),
      store,
    );
  } catch {
    // After a reload, the page asks for the file again.
  }
}
