// Files too large to travel inside their scenario. They are kept by checksum, since a name may come to mean another file.
import { delMany, entries, get, set } from 'idb-keyval';
import type { Scenario } from '../../engine/scenario/scenario';
import { MB } from '../../lib/numbers';
import { checkedFile, digestInType } from '../../session/checked-file';
import type { Outcome } from '../../session/protocol';
import type { Caller, Simulation } from '../player/player';
import { openStore } from './database';
import { readOrNothing } from './storage';
import { useWorkbench } from './store';

const MOST_BYTES = 1024 * MB;
const MOST_BYTES_OF_ONE = 512 * MB;
const MOST_BYTES_IN_MEMORY = 32 * MB;

interface Kept {
  readonly content: Blob;
  readonly keptAt: number;
}

const store = openStore('flitscope.files', 'files');
/** Those of this visit, which must not depend on the browser's storage. */
const known = new Map<string, Blob>();

export interface Reference {
  readonly name: string;
  readonly sha256?: string;
}

function namedBy(scenario: Scenario | undefined): Reference[] {
  return Object.values(scenario?.inputs ?? {}).flatMap((source) =>
    'file' in source ? { name: source.file, sha256: source.sha256 } : [],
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

/** A copy, since the file on disk can no longer be read once it has been edited. A large one is copied by the store. */
async function keepCopy(sha256: string, file: File): Promise<Blob | undefined> {
  if (file.size > MOST_BYTES_OF_ONE) return file;
  const isLarge = file.size > MOST_BYTES_IN_MEMORY;
  const bytes = isLarge ? file : await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return undefined;
  const content = new Blob([bytes]);
  // A reload must find what is on screen, so this is waited for. If storage is off or full, the page then asks for it.
  await putInStore(sha256, content).catch(() => {});
  return (isLarge && (await readOrNothing(() => get<Kept>(sha256, store)))?.content) || content;
}

/** `given` must have been checked against the references. */
export async function keepFiles(references: readonly Reference[], given: readonly File[]): Promise<void> {
  for (const { name, sha256 } of references) {
    const file = given.find((candidate) => candidate.name === name);
    if (!file || !sha256 || (known.has(sha256) && digestInType(file))) continue;
    const content = await keepCopy(sha256, file);
    if (content) known.set(sha256, content);
  }
}

/** `given` are the files from which the scenario has just been built. */
export function keepNamedFiles(scenario: Scenario, given: readonly File[]): Promise<void> {
  return keepFiles(namedBy(scenario), given);
}

async function findFile({ name, sha256 }: Reference): Promise<File | undefined> {
  if (!sha256) return undefined;
  const content = known.get(sha256) ?? (await readOrNothing(() => get<Kept>(sha256, store)))?.content;
  return content && checkedFile(content, name, sha256);
}

/** Those that are at hand. */
export async function keptFiles(references: readonly Reference[]): Promise<File[]> {
  return (await Promise.all(references.map(findFile))).filter((file) => file !== undefined);
}

export function namedFiles(scenario = useWorkbench.getState().opened?.scenario): Promise<File[]> {
  return keptFiles(namedBy(scenario));
}

/** Of two with one name, the later stays. */
export function merged(...lists: (readonly File[])[]): File[] {
  return [...new Map(lists.flat().map((file) => [file.name, file])).values()];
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
    const kept = missingFile && !tried.has(wanted) && (await findFile({ name: missingFile, sha256 }));
    if (!kept) return { outcome, files };
    tried.add(wanted);
    files = merged(files, [kept]);
  }
}
