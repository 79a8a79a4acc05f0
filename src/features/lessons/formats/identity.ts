// Tells lessons and questions apart by what they hold. Browsers and submissions keep these digests, so they must not change.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { InputFile } from '../../../lib/input-file';
import { isRecord } from '../../../lib/plain-data';
import type { Lesson, Question, Step } from './lesson';

/** Of each step that asks something, by its id. */
export type Fingerprints = Readonly<Record<string, string>>;

function digestOf(value: unknown): string {
  const json = JSON.stringify(value, (_, part: unknown) =>
    isRecord(part) && !Array.isArray(part) ? Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)) : part,
  );
  return bytesToHex(sha256(new TextEncoder().encode(json))).slice(0, 16);
}

/** The same for two files only if they have the same text, however their lines end. */
export function editionOf({ text }: InputFile): string {
  return digestOf(text.trim().split(/\r\n?|\n/));
}

function formOf(question: Question, { scene }: Step): unknown {
  if (question.kind === 'choice') return question.choices.map(({ text }) => text);
  if (question.kind === 'goal') return [question.goals.map(({ text }) => text), scene.controls.toSorted()];
  return question.kind === 'number' ? question.unit : null;
}

/** What the student is asked, and about which run. The key, marks, hints and wording around it are left out. */
function fingerprintOf({ variables }: Lesson, step: Step, question: Question): string {
  const { kind, ask, change, at } = question;
  const { target, changes } = step.scene;
  const run = [target, changes.filter((edit) => Object.keys(edit).length > 0), change, at];
  return digestOf([kind, ask, formOf(question, step), run, variables, step.passage.text.match(/\d+/g)]);
}

/** An assignment and its handout have the same ones. */
export function fingerprintsOf(lesson: Lesson): Fingerprints {
  return Object.fromEntries(
    lesson.steps.flatMap((step) => (step.question ? [[step.id, fingerprintOf(lesson, step, step.question)]] : [])),
  );
}
