// Finished runs, kept in the browser under their scenario and the engine's version. Storage may be off or full.
import { clear, get, promisifyRequest, set } from 'idb-keyval';
import { version } from '../../../../../package.json';
import { openStore } from '../../../../ui/state/database';
import { readOrNothing } from '../../../../ui/state/storage';
import type { Outcome } from '../../plan';

const MOST_RUNS = 100_000;

const store = openStore('flitscope-runs', 'runs');
/** What this visit has run, for a browser that stores nothing. */
const recent = new Map<string, Outcome>();
let isTrimmed = false;

export async function recallRun(name: string): Promise<Outcome | undefined> {
  return recent.get(name) ?? readOrNothing(() => get<Outcome>(`${version} ${name}`, store));
}

export async function keepRun(name: string, outcome: Outcome): Promise<void> {
  if (recent.size >= MOST_RUNS) recent.clear();
  recent.set(name, outcome);
  try {
    if (!isTrimmed) {
      isTrimmed = true;
      if ((await store('readonly', (runs) => promisifyRequest(runs.count()))) > MOST_RUNS) await clear(store);
    }
    await set(`${version} ${name}`, outcome, store);
  } catch {
    // It can be run again.
  }
}
