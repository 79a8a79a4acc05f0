// The lessons that were written or opened in this browser. Each has a key of its own, and there is no list for tabs to share.
import type { InputFile } from '../../../lib/input-file';
import { isRecord } from '../../../lib/plain-data';
import { amend, fetchAllKept, fetchKept, keep, watchKept } from '../../../ui/state/storage';
import { editionOf } from '../formats/identity';
import type { LessonHead } from '../formats/lesson';
import { WRITING } from './address';

const STORAGE_KEY = 'flitscope.shelf';
const VERSION = 1;

export interface SavedLesson extends InputFile {
  readonly key: string;
  readonly title: string;
  /** It opens in the editor. */
  readonly isDraft: boolean;
  /** In ms since 1970. Lessons that were stored without it have their order in a list. */
  readonly usedAt?: number;
}

function lessonIn(kept: unknown): SavedLesson | undefined {
  return isRecord(kept) && typeof kept.text === 'string' ? (kept as unknown as SavedLesson) : undefined;
}

export async function fetchSavedLesson(key: string): Promise<SavedLesson | undefined> {
  return lessonIn(await fetchKept(`${STORAGE_KEY}.${key}`));
}

/** The latest first. */
export async function fetchSavedLessons(): Promise<SavedLesson[]> {
  const [list, all] = await Promise.all([fetchKept(STORAGE_KEY), fetchAllKept(`${STORAGE_KEY}.`)]);
  const listed: unknown[] = isRecord(list) && Array.isArray(list.keys) ? list.keys : [];
  const rank = ({ key, usedAt }: SavedLesson): number => usedAt ?? -listed.indexOf(key);
  return all.flatMap(([, kept]) => lessonIn(kept) ?? []).sort((a, b) => rank(b) - rank(a));
}

export function saveLesson(lesson: SavedLesson): Promise<void> {
  return keep(`${STORAGE_KEY}.${lesson.key}`, { ...lesson, usedAt: Date.now(), version: VERSION });
}

/** It leaves the text alone, which another tab may have changed. */
export function relabel(key: string, label: Pick<SavedLesson, 'name' | 'title'>): Promise<void> {
  const fields = Object.entries({ ...label, usedAt: Date.now() });
  return amend(
    `${STORAGE_KEY}.${key}`,
    fields.map(([field, value]) => ({ path: [field], value })),
  );
}

/** Two files with one title each get a place. */
export async function saveOpenedLesson(file: InputFile, { id, title }: LessonHead): Promise<void> {
  const [edition, unversioned] = [editionOf(file), await fetchSavedLesson(`own/${id}`)];
  const key = unversioned && editionOf(unversioned) === edition ? unversioned.key : `own/${id} ${edition}`;
  await saveLesson({ ...file, key, title, isDraft: false });
}

export function deleteLesson(key: string): Promise<void> {
  return keep(`${STORAGE_KEY}.${key}`, null);
}

/** Of one lesson, or with no key of any. */
export function watchSavedLessons(onChange: () => void, key = ''): () => void {
  return watchKept(`${STORAGE_KEY}.${key}`, onChange);
}

export function newDraftKey(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
}

/** Makes a draft of a file, and gives its address. */
export async function startDraft({ name, text }: InputFile, title = name): Promise<string> {
  const key = newDraftKey();
  await saveLesson({ key, name, text, title, isDraft: true });
  return `${WRITING}/${key}`;
}
