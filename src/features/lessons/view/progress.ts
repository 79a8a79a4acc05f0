// What a student has done in each lesson, kept in the browser.
import type { Edit } from '../../../engine/scenario/scenario';
import { isRecord } from '../../../lib/plain-data';
import type { Amendment } from '../../../ui/state/amendment';
import { amend, fetchAllKept, fetchKept, keep, watchKept } from '../../../ui/state/storage';
import type { Fingerprints } from '../formats/identity';
import type { Answer } from '../formats/lesson';

const VERSION = 1;
const PROGRESS = 'flitscope.progress.';

export interface StepProgress {
  readonly isSeen?: boolean;
  /** What was last checked or, in homework, what would be handed in. */
  readonly answer?: Answer;
  /** Unknown while the answer is withheld. */
  readonly isRight?: boolean;
  /** A prediction as it was left: the text typed, the choice picked or the thing selected. */
  readonly entry?: string | number;
  /** A goal's controls as they were left, whether or not that was checked. */
  readonly draft?: Edit;
  /** Text in those controls, and code in their editors, that the simulator has not taken. */
  readonly typed?: Readonly<Record<string, string>>;
  readonly code?: Readonly<Record<string, string>>;
  readonly hints?: number;
}

export interface Progress {
  /** The step last seen. */
  readonly at?: string;
  readonly isFinished?: boolean;
  /** Each step that has been seen, by its id. */
  readonly steps: Readonly<Record<string, StepProgress>>;
  /** For a lesson that is not the course's: the questions that the answers are to. */
  readonly asked?: Fingerprints;
  /** When an answer last changed, in ms since 1970. */
  readonly changedAt?: number;
}

export const NO_PROGRESS: Progress = { steps: {} };

export function progressOn({ steps }: Progress, step: string): StepProgress {
  return Object.hasOwn(steps, step) && isRecord(steps[step]) ? steps[step] : {};
}

/** Field by field, so that two tabs never undo each other's work. A field that is set to undefined is removed. */
export function amendmentsTo(step: string, change: StepProgress): Amendment[] {
  return Object.entries(change).map(([field, value]: [string, unknown]) => ({ path: ['steps', step, field], value }));
}

function progressIn(kept: unknown): Progress {
  return isRecord(kept) ? ({ ...kept, steps: isRecord(kept.steps) ? kept.steps : {} } as Progress) : NO_PROGRESS;
}

export async function fetchProgress(key: string): Promise<Progress> {
  return progressIn(await fetchKept(PROGRESS + key));
}

/** That of each key that starts so. */
export async function fetchAllProgress(prefix: string): Promise<[key: string, progress: Progress][]> {
  const all = await fetchAllKept(PROGRESS + prefix);
  return all.map(([key, kept]) => [key.slice(PROGRESS.length), progressIn(kept)]);
}

export function amendProgress(key: string, amendments: readonly Amendment[]): Promise<void> {
  return amend(PROGRESS + key, [...amendments, { path: ['version'], value: VERSION }]);
}

export function removeProgress(key: string): Promise<void> {
  return keep(PROGRESS + key, null);
}

export function watchProgress(prefix: string, onChange: () => void): () => void {
  return watchKept(PROGRESS + prefix, onChange);
}
