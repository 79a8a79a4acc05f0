// What a student has done in each lesson, kept in the browser.
import type { Edit } from '../../engine/scenario';
import { isRecord } from '../../engine/plain-data';
import type { Answer } from '../../formats/lesson/lesson';
import type { Student } from '../../formats/lesson/submission';
import { fetchKept, keep } from '../state/storage';

const VERSION = 1;
const STUDENT = 'flitscope.student';

export interface StepProgress {
  readonly answer?: Answer;
  /** Unknown while the answer is withheld. */
  readonly isRight?: boolean;
  /** The controls as they were left, whether or not that was checked. */
  readonly draft?: Edit;
  readonly hints?: number;
}

export interface Progress {
  /** The step last seen. */
  readonly at?: string;
  readonly isFinished?: boolean;
  /** Each step that has been seen, by its id. */
  readonly steps: Readonly<Record<string, StepProgress>>;
}

export const NO_PROGRESS: Progress = { steps: {} };

export function progressOn({ steps }: Progress, step: string): StepProgress {
  return Object.hasOwn(steps, step) && isRecord(steps[step]) ? steps[step] : {};
}

export async function fetchProgress(key: string): Promise<Progress> {
  const kept = await fetchKept(`flitscope.progress.${key}`);
  return isRecord(kept) && isRecord(kept.steps) ? (kept as unknown as Progress) : NO_PROGRESS;
}

export function keepProgress(key: string, progress: Progress): void {
  void keep(`flitscope.progress.${key}`, { ...progress, version: VERSION });
}

export async function fetchStudent(): Promise<Student> {
  const kept = await fetchKept(STUDENT);
  const { id, name } = isRecord(kept) ? kept : {};
  return typeof id === 'string' && typeof name === 'string' ? { id, name } : { id: '', name: '' };
}

export function keepStudent(student: Student): void {
  void keep(STUDENT, { ...student, version: VERSION });
}
