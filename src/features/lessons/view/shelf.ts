// The lessons that were written or opened in this browser. Each has a key of its own, and there is no list for tabs to share.
import type { InputFile } from '../../../lib/input-file';
import { isRecord } from '../../../lib/plain-data';
import { amend, fetchAllKept, fetchKept, keep, watchKept } from '../../../ui/state/storage';
import { editionOf } from '../formats/identity';
import type { LessonHead } from '../formats/lesson';
import { WRITING } from './address';

const SHELF = 'flitscope.shelf';
const VERSION = 1;

export interface Shelved extends InputFile {
  readonly key: string;
  readonly title: string;
  /** It opens in the editor. */
  readonly isDraft: boolean;
  /** In ms since 1970. Lessons that were stored without it have their order in a list. */
  readonly usedAt?: number;
}

function lessonIn(kept: unknown): Shelved | undefined {
  return isRecord(kept) && typeof kept.text === 'string' ? (kept as unknown as Shelved) : undefined;
}

export async function fetchShelved(key: string): Promise<Shelved | undefined> {
  return lessonIn(await fetchKept(`${SHELF}.${key}`));
}

/** The latest first. */
export async function fetchShelf(): Promise<Shelved[]> {
  const [list, all] = await Promise.all([fetchKept(SHELF), fetchAllKept(`${SHELF}.`)]);
  const listed: unknown[] = isRecord(list) && Array.isArray(list.keys) ? list.keys : [];
  const rank = ({ key, usedAt }: Shelved): number => usedAt ?? -listed.indexOf(key);
  return all.flatMap(([, kept]) => lessonIn(kept) ?? []).sort((a, b) => rank(b) - rank(a));
}

export function shelve(lesson: Shelved): Promise<void> {
  return keep(`${SHELF}.${lesson.key}`, { ...lesson, usedAt: Date.now(), version: VERSION });
}

/** It leaves the text alone, which another tab may have changed. */
export function relabel(key: string, label: Pick<Shelved, 'name' | 'title'>): Promise<void> {
  const fields = Object.entries({ ...label, usedAt: Date.now() });
  return amend(
    `${SHELF}.${key}`,
    fields.map(([field, value]) => ({ path: [field], value })),
  );
}

/** Two files with one title each get a place. */
export async function shelveOpened(file: InputFile, { id, title }: LessonHead): Promise<void> {
  const [edition, unversioned] = [editionOf(file), await fetchShelved(`own/${id}`)];
  const key = unversioned && editionOf(unversioned) === edition ? unversioned.key : `own/${id} ${edition}`;
  await shelve({ ...file, key, title, isDraft: false });
}

export function unshelve(key: string): Promise<void> {
  return keep(`${SHELF}.${key}`, null);
}

/** Of one lesson, or with no key of any. */
export function watchShelf(onChange: () => void, key = ''): () => void {
  return watchKept(`${SHELF}.${key}`, onChange);
}

export function newDraftKey(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
}

/** Makes a draft of a file, and gives its address. */
export async function startDraft({ name, text }: InputFile, title = name): Promise<string> {
  const key = newDraftKey();
  await shelve({ key, name, text, title, isDraft: true });
  return `${WRITING}/${key}`;
}
