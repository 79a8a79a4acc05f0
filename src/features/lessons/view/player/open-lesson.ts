// The lesson that is open: its step, and what the student has done.
import { create } from 'zustand';
import { amended, type Amendment } from '../../../../ui/state/amendment';
import type { Lesson, Step } from '../../formats/lesson';
import type { Student } from '../../formats/submission';
import type { PreparedStep } from '../../prepare-step';
import type { LessonInstance, Verdict } from '../../service';
import type { AnswerInWords } from '../../stored-answer';
import { amendmentsTo, amendProgress, NO_PROGRESS, progressOn, type Progress, type StepProgress } from '../progress';
import { lessonWorker } from '../worker';

export interface LessonSession {
  readonly instance: LessonInstance;
  readonly lesson: Lesson;
  /** Where it is, and the key of its progress. A preview has neither. */
  readonly source?: { readonly path: string; readonly key: string; readonly isBuiltIn: boolean };
  readonly student?: Student;
  readonly signOut?: () => void;
}

interface OpenLesson {
  readonly session?: LessonSession;
  readonly progress: Progress;
  /** One past the last step is the lesson's end. */
  readonly index: number;
  readonly prepared?: PreparedStep;
  /** The step that changes on the stage answer. It outlasts a turn of the page until those under way have arrived. */
  readonly answering?: { readonly step: Step; readonly prepared: PreparedStep };
  readonly verdict?: Verdict;
  /** The verdict is on the author's answer, not the student's. */
  readonly isShown?: boolean;
  readonly failure?: string;
  readonly isWorking?: boolean;
  /** At the end: each answer, by its step's id. */
  readonly listed?: ReadonlyMap<string, AnswerInWords>;
  /** How many answers have just been taken from another file of this lesson. */
  readonly carried?: number;
  /** The homework that setting the step up again has just cleared. */
  readonly cleared?: StepProgress;
}

export const NO_LESSON: OpenLesson = { progress: NO_PROGRESS, index: 0 };

export const useOpenLesson = create<OpenLesson>(() => NO_LESSON);
const { getState, setState } = useOpenLesson;
export const worker = lessonWorker();
/** Goes up whenever work under way is cancelled. */
let generation = 0;

export function stepOf({ session, index }: OpenLesson): Step | undefined {
  return session?.lesson.steps.at(index);
}

/** Homework is not marked in front of the student. */
export function isHomework(session: LessonSession | undefined, step: Step | undefined): boolean {
  return Boolean(step?.question?.marks) && (session?.source !== undefined || session?.lesson.isHandout === true);
}

export function isWithheld(openLesson: OpenLesson): boolean {
  return isHomework(openLesson.session, stepOf(openLesson));
}

export function doneOn(step: Step): StepProgress {
  return progressOn(getState().progress, step.id);
}

export function save(amendments: readonly Amendment[]): void {
  const { session, progress } = getState();
  setState({ progress: amended(progress, amendments) as Progress });
  if (session?.source) void amendProgress(session.source.key, amendments);
}

export function record(step: Step, change: StepProgress): void {
  const stamp = 'answer' in change ? [{ path: ['changedAt'], value: Date.now() }] : [];
  save([...amendmentsTo(step.id, change), ...stamp]);
}

/** Drops whatever is being worked out. The function that it gives says whether that has happened again since. */
export function cancelPending(): () => boolean {
  const mine = ++generation;
  setState({ isWorking: false });
  return () => mine === generation;
}

/** `isCurrent` says whether the task is still wanted. */
export async function runTask(
  task: (session: LessonSession, isCurrent: () => boolean) => Promise<void>,
): Promise<void> {
  const [{ session }, isCurrent] = [getState(), cancelPending()];
  if (!session) return;
  setState({ isWorking: true, failure: undefined });
  try {
    await task(session, isCurrent);
  } catch (error) {
    if (isCurrent()) setState({ failure: (error as Error).message });
  }
  if (isCurrent()) setState({ isWorking: false });
}
