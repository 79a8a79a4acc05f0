// The lesson that is open: its step, and what the student has done.
import { create } from 'zustand';
import { amended, type Amendment } from '../../../../ui/state/amendment';
import type { Lesson, Step } from '../../formats/lesson';
import type { Paper, Verdict } from '../../service';
import type { StagedStep } from '../../staging';
import type { AnswerInWords } from '../../stored-answer';
import { amendmentsTo, amendProgress, NO_PROGRESS, progressOn, type Progress, type StepProgress } from '../progress';
import { lessonWorker } from '../worker';

export interface Seat {
  readonly paper: Paper;
  readonly lesson: Lesson;
  /** Where it is, and the key of its progress. A preview has neither. */
  readonly home?: { readonly path: string; readonly key: string; readonly isBuiltIn: boolean };
}

interface OpenLesson {
  readonly seat?: Seat;
  readonly progress: Progress;
  /** One past the last step is the lesson's end. */
  readonly index: number;
  readonly staged?: StagedStep;
  /** The step that changes on the stage answer. It outlasts a turn of the page until those under way have arrived. */
  readonly answering?: { readonly step: Step; readonly staged: StagedStep };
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

export const NOBODY: OpenLesson = { progress: NO_PROGRESS, index: 0 };

export const useOpenLesson = create<OpenLesson>(() => NOBODY);
const { getState, setState } = useOpenLesson;
export const worker = lessonWorker();
/** Goes up whenever work under way has been overtaken. */
let turn = 0;

export function stepOf({ seat, index }: OpenLesson): Step | undefined {
  return seat?.lesson.steps.at(index);
}

/** Homework is not marked in front of the student. */
export function isHomework(seat: Seat | undefined, step: Step | undefined): boolean {
  return Boolean(step?.question?.marks) && (seat?.home !== undefined || seat?.lesson.isHandout === true);
}

export function isWithheld(openLesson: OpenLesson): boolean {
  return isHomework(openLesson.seat, stepOf(openLesson));
}

export function doneOn(step: Step): StepProgress {
  return progressOn(getState().progress, step.id);
}

export function save(amendments: readonly Amendment[]): void {
  const { seat, progress } = getState();
  setState({ progress: amended(progress, amendments) as Progress });
  if (seat?.home) void amendProgress(seat.home.key, amendments);
}

export function record(step: Step, change: StepProgress): void {
  const stamp = 'answer' in change ? [{ path: ['changedAt'], value: Date.now() }] : [];
  save([...amendmentsTo(step.id, change), ...stamp]);
}

/** Drops whatever is being worked out. The function that it gives says whether that has happened again since. */
export function overtake(): () => boolean {
  const mine = ++turn;
  setState({ isWorking: false });
  return () => mine === turn;
}

/** `isCurrent` says whether the task is still wanted. */
export async function work(task: (seat: Seat, isCurrent: () => boolean) => Promise<void>): Promise<void> {
  const [{ seat }, isCurrent] = [getState(), overtake()];
  if (!seat) return;
  setState({ isWorking: true, failure: undefined });
  try {
    await task(seat, isCurrent);
  } catch (error) {
    if (isCurrent()) setState({ failure: (error as Error).message });
  }
  if (isCurrent()) setState({ isWorking: false });
}
