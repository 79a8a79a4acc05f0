// The lessons that were written or opened in this browser.
import type { InputFile } from '../../engine/contract';
import { isRecord } from '../../engine/plain-data';
import { fetchKept, keep } from '../state/storage';
import { WRITING } from './address';

const SHELF = 'flitscope.shelf';
const VERSION = 1;

export interface Shelved extends InputFile {
  readonly key: string;
  readonly title: string;
  /** It opens in the editor. */
  readonly isDraft: boolean;
}

let changing: Promise<unknown> = Promise.resolve();

async function readKeys(): Promise<string[]> {
  const kept = await fetchKept(SHELF);
  return isRecord(kept) && Array.isArray(kept.keys) ? (kept.keys as string[]) : [];
}

export async function fetchShelved(key: string): Promise<Shelved | undefined> {
  const kept = await fetchKept(`${SHELF}.${key}`);
  return isRecord(kept) && typeof kept.text === 'string' ? (kept as unknown as Shelved) : undefined;
}

/** The latest first. */
export async function fetchShelf(): Promise<Shelved[]> {
  const lessons = await Promise.all((await changing.then(readKeys)).map(fetchShelved));
  return lessons.filter((lesson) => lesson !== undefined);
}

/** The lesson is kept at once. The list is read again first, since another tab may have changed it. */
function replace(key: string, lesson: Shelved | undefined): Promise<unknown> {
  void keep(`${SHELF}.${key}`, lesson ? { ...lesson, version: VERSION } : null);
  changing = changing.then(readKeys).then((old) => {
    const others = old.filter((other) => other !== key);
    return keep(SHELF, { version: VERSION, keys: lesson ? [key, ...others] : others });
  });
  return changing;
}

export function shelve(lesson: Shelved): Promise<unknown> {
  return replace(lesson.key, lesson);
}

export function unshelve(key: string): Promise<unknown> {
  return replace(key, undefined);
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
