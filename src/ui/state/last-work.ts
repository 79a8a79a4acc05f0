// The work that Continue opens, and the user's earlier work, which a look at a preset must not cost them.
import type { Scenario } from '../../engine/scenario/scenario';
import { keepNamedFiles } from './named-files';
import { fetchAllKept, fetchKept, forget, keep, LAST_SCENARIO } from './storage';
import type { Work } from './work';

const RECENT = `${LAST_SCENARIO}/`;
const MOST_RECENT = 10;

export interface Recent {
  readonly work: Work;
  readonly keptAt: number;
}

/** Where the open work is listed. It may have been listed before it was opened. */
let ownKey = Promise.resolve('');

function isSameScenario(a: Work, b: Work): boolean {
  const spelt = ({ system, title, seed, params, inputs, actions }: Work): string =>
    JSON.stringify([system, title, seed, params, inputs, actions]);
  return spelt(a) === spelt(b);
}

async function newestFirst(): Promise<[key: string, recent: Recent][]> {
  const kept = (await fetchAllKept(RECENT)) as [string, Recent | undefined][];
  return kept
    .filter((entry): entry is [string, Recent] => entry[1] !== undefined)
    .sort(([, a], [, b]) => b.keptAt - a.keptAt);
}

/** Call when a scenario has been opened, before it is remembered. */
export function beginWork(scenario: Scenario): void {
  ownKey = newestFirst().then((recent) => {
    for (const [key] of recent.slice(MOST_RECENT)) void forget(key);
    const listed = recent.slice(0, MOST_RECENT).find(([, { work }]) => isSameScenario(work, scenario));
    return listed?.[0] ?? RECENT + crypto.getRandomValues(new Uint32Array(2)).join();
  });
}

/** The latest first, less what Continue opens. */
export async function earlierWork(): Promise<Recent[]> {
  const last = await recall();
  return (await newestFirst()).map(([, recent]) => recent).filter(({ work }) => !last || !isSameScenario(work, last));
}

/** It carries its own format version, and is checked like any file when it is opened. */
export async function recall(): Promise<Work | undefined> {
  const { scenario, files } = ((await fetchKept(LAST_SCENARIO)) ?? {}) as { scenario?: Scenario; files?: File[] };
  // Format 1 kept the large files here.
  if (scenario && files) await keepNamedFiles(scenario, files);
  return scenario;
}

/** Only the user's own work is listed: a preset that was just looked at is in the gallery anyway. */
export function remember(work: Work, isOwn: boolean): void {
  void keep(LAST_SCENARIO, { scenario: work });
  if (isOwn) void ownKey.then((key) => keep(key, { work, keptAt: Date.now() } satisfies Recent));
}
