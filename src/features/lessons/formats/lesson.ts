// A lesson, once read. All of it is plain data. docs/teaching.md describes the file.
import type { Edit } from '../../../engine/scenario/scenario';
import type { ThingId } from '../../../engine/sentence';
import type { ViewState } from '../../../session/formats/view-state';

/** How long one answer may run when it is marked. */
export const USUAL_SECONDS_FOR_ANSWER = 30;

export const LESSON_VERSION = 1;
export const LESSON_FIELD = 'flitscope-lesson';

/** A formula in the text. */
export const PLACEHOLDER = /\{\{([^{}\n]*)\}\}/g;
/** Among a scene's controls: the student may act on the stage. */
export const ACTIONS_CONTROL = 'actions';
/** Among a scene's metrics: the deadlock check's verdict. */
export const VERDICT_METRIC = 'verdict';

/** Where in a run to stop: at a tick, at its end, at the `count`th event with these words, or when a formula holds. */
export type Stop = number | 'end' | { readonly event: string; readonly count?: number } | { readonly when: string };

/** A run: the step's scenario with a change, taken to a stop. */
export interface RunSpec {
  readonly change: Edit;
  readonly at: Stop;
  readonly line: number;
}

/** A formula, and the run that its names refer to. */
export interface Reading extends RunSpec {
  readonly formula: string;
}

export interface Scene {
  /** A system or a preset, and then each change since it was named. */
  readonly target: string;
  readonly changes: readonly Edit[];
  readonly at: Stop;
  readonly highlight: readonly ThingId[];
  readonly camera?: ViewState['camera'];
  readonly closeUp?: ThingId;
  /** One of the system's tools, to open beside the stage. */
  readonly panel?: string;
  /** The parameters and inputs that the student may change, and the metrics on show. */
  readonly controls: readonly string[];
  readonly metrics: readonly string[];
  readonly waves: readonly string[];
  readonly speed?: number;
  readonly line: number;
}

export interface Goal extends Reading {
  readonly text: string;
}

/** How far a number may be from the right one: an amount, or a share of it. */
export interface Tolerance {
  readonly size: number;
  readonly isShare: boolean;
}

/** A number, the index of a choice, a thing, or what the student changed. */
export type Answer = number | string | Edit;

export type Question = RunSpec & {
  readonly ask: string;
  readonly hints: readonly string[];
  readonly marks: number;
  /** On show once it has been answered. Before, they would give the answer away. */
  readonly metrics: readonly string[];
  /** The author's own answer, and one that must fail. For a number, each is a formula; for a choice, its text. */
  readonly solution?: string | Edit;
  readonly wrong?: string | Edit;
} & (
    | {
        readonly kind: 'number';
        readonly formula: string;
        readonly unit: string;
        readonly within?: Tolerance;
      }
    | { readonly kind: 'choice'; readonly choices: readonly { readonly text: string; readonly when: string }[] }
    | { readonly kind: 'click'; readonly formula: string }
    | { readonly kind: 'goal'; readonly goals: readonly Goal[] }
  );

/** Markdown, and the line of the file on which it starts. */
export interface Passage {
  readonly text: string;
  readonly line: number;
}

export interface Step {
  /** Made from the title. Progress and submissions are kept under it. */
  readonly id: string;
  readonly title: string;
  readonly line: number;
  readonly scene: Scene;
  readonly figures: readonly (Reading & { readonly name: string })[];
  readonly facts: readonly Reading[];
  readonly passage: Passage;
  readonly question?: Question;
  /** What follows the question. It is shown once that has been answered. */
  readonly explanation: Passage;
}

export interface LessonHead {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly order: number;
  readonly minutes?: number;
  readonly terms: Readonly<Record<string, string>>;
  /** The students' copy of an assignment, from which the answers have been taken out. */
  readonly isHandout: boolean;
}

export interface Lesson extends LessonHead {
  /** The file's name, for messages. */
  readonly file: string;
  /** The values that `vary` gave this student. */
  readonly variables: Readonly<Record<string, number | string>>;
  readonly steps: readonly Step[];
}

/** A lesson with marks is an assignment. */
export function totalMarks({ steps }: Lesson): number {
  return steps.reduce((sum, { question }) => sum + (question?.marks ?? 0), 0);
}

export function slugOf(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.join('-');
}

export function isLessonText(text: string): boolean {
  return new RegExp(`^["']?${LESSON_FIELD}["']?\\s*:`, 'im').test(text.slice(0, 4000));
}
