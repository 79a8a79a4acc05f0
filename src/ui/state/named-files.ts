// Files too large to travel inside their scenario. They are kept by checksum, since a name may come to mean another file.
import { createStore, delMany, entries, get, set } from 'idb-keyval';
import type { Scenario } from '../../engine/scenario';
import type { Outcome } from '../../session/protocol';
import type { Simulation } from './simulator';
import { useWorkbench } from './store';

const MOST_BYTES = 1024 ** 3;

interface Kept {
  readonly content: Blob;
  readonly keptAt: number;
}

const store = createStore('flitscope.files', 'files');
/** Those of this visit, which must not depend on the browser's storage. */
const known = new Map<string, Blob>();

function namedBy(scenario: Scenario | undefined): { name: string; sha256: string }[] {
  return Object.values(scenario?.inputs ?? {}).flatMap((source) =>
    'file' in source && source.sha256 ? { name: source.file, sha256: source.sha256 } : [],
  );
}

async function putInStore(sha256: string, content: Blob): Promise<void> {
  await set(sha256, { content, keptAt: Date.now() } satisfies Kept, store);
  const newestFirst = (await entries<string, Kept>(store)).sort(([, a], [, b]) => b.keptAt - a.keptAt);
  let bytes = 0;
  const oldest = newestFirst.filter(([, kept]) => (bytes += kept.content.size) > MOST_BYTES);
  await delMany(
    oldest.map(([key]) => key),
    store,
  );
}

/** `given` are the files from which the scenario has just been built. */
export async function keepNamedFiles(scenario: Scenario, given: readonly File[]): Promise<void> {
  for (const { name, sha256 } of namedBy(scenario)) {
    const file = given.find((candidate) => candidate.name === name);
    if (!file || known.has(sha256)) continue;
    // A copy, since the file on disk can no longer be read once it has been edited.
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (!bytes) continue;
    const content = new Blob([bytes]);
    known.set(sha256, content);
    // If storage is off or full, the page asks for the file after a reload.
    putInStore(sha256, content).catch(() => {});
  }
}

async function findFile(name: string, sha256: string): Promise<File | undefined> {
  const content = known.get(sha256) ?? (await get<Kept>(sha256, store).catch(() => undefined))?.content;
  return content && new File([content], name);
}

/** Those that are at hand of the files that a scenario names. */
export async function namedFiles(scenario = useWorkbench.getState().opened?.scenario): Promise<File[]> {
  const found = await Promise.all(namedBy(scenario).map(({ name, sha256 }) => findFile(name, sha256)));
  return found.filter((file) => file !== undefined);
}

export function withFile(files: readonly File[], file: File): File[] {
  return [...files.filter(({ name }) => name !== file.name), file];
}

interface Caller {
  call<Result>(ask: (simulation: Simulation) => Promise<Result>): Promise<Result | undefined>;
}

/** Makes a call that may read the `given` files, and any kept one that a scenario names by its checksum. */
export async function callWithFiles<Value>(
  worker: Caller,
  ask: (simulation: Simulation) => Promise<Outcome<Value>>,
  given: readonly File[] = [],
): Promise<{ outcome: Outcome<Value> | undefined; files: readonly File[] }> {
  const tried = new Set<string>();
  for (let files = given; ;) {
    const outcome = await worker.call(
      async (simulation) => (await Promise.all([simulation.setFiles(files), ask(simulation)]))[1],
    );
    const { missingFile, sha256 } = outcome && 'problem' in outcome ? outcome.problem : {};
    const wanted = `${sha256} ${missingFile}`;
    const kept = missingFile && sha256 && !tried.has(wanted) && (await findFile(missingFile, sha256));
    if (!kept) return { outcome, files };
    tried.add(wanted);
    files = withFile(files, kept);
  }
}
