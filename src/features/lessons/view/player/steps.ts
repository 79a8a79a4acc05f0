// Goes from step to step of the open lesson, and shows each as the student left it.
import { restoreDrafts } from '../../../../ui/kit/drafts';
import { Glossary, useGlossary } from '../../../../ui/kit/glossary';
import { termsOf } from '../../../../ui/shell/terms';
import { writeAddress } from '../../../../ui/state/address';
import { player, select } from '../../../../ui/state/player';
import { useWorkbench } from '../../../../ui/state/store';
import { showDrawer } from '../../../../ui/workbench/debugger/debugging';
import type { Step } from '../../formats/lesson';
import type { AnswerInWords } from '../../stored-answer';
import { lessonAddress } from '../address';
import { startEdition } from '../editions';
import { fetchProgress, NO_PROGRESS, watchProgress, type StepProgress } from '../progress';
import { attemptIn, hasUnsaved, isSame, commitTyping } from './answers';
import {
  cancelPending,
  doneOn,
  isHomework,
  NO_LESSON,
  record,
  runTask,
  save,
  stepOf,
  useOpenLesson,
  worker,
  type LessonSession,
} from './open-lesson';
import { showScene } from './show-run';

const NO_WORK: StepProgress = {
  answer: undefined,
  isRight: undefined,
  entry: undefined,
  draft: undefined,
  typed: undefined,
  code: undefined,
};

const { getState, setState } = useOpenLesson;
/** What a preview last put on the stage. Typing prose must not disturb the author's view. */
let previewed = '';
let stopFollowing = (): void => {};

/** In place of whatever was typed for another step, or by another student. */
function showCode(step: Step): void {
  const { opened } = useWorkbench.getState();
  const { answering } = getState();
  // This is not the student's typing.
  setState({ answering: undefined });
  if (opened) restoreDrafts(opened.scenario, doneOn(step).code);
  setState({ answering });
}

function selectAnswer(step: Step): void {
  const { entry, answer } = doneOn(step);
  const thing = entry ?? answer;
  if (step.question?.kind === 'click') select(typeof thing === 'string' ? thing : undefined);
}

async function judgeAgain(session: LessonSession, step: Step, isCurrent: () => boolean): Promise<void> {
  const done = doneOn(step);
  const { answer } = done;
  if (answer === undefined || !step.question || hasUnsaved(done)) return;
  if (isHomework(session, step) && step.question.kind !== 'goal') return;
  const verdict = await worker.run((lessons) => lessons.judge(session.instance, step.id, answer));
  if (!isCurrent()) return;
  if (verdict.isRight !== done.isRight) record(step, { isRight: verdict.isRight });
  if (step === stepOf(getState())) setState({ verdict });
}

async function openStep(session: LessonSession, step: Step, isCurrent: () => boolean): Promise<void> {
  const { instance, lesson, source } = session;
  const { resumed, ...prepared } = await worker.run((lessons) =>
    lessons.prepareStep(instance, step.id, attemptIn(doneOn(step))),
  );
  const terms = await termsOf(prepared.scenario.system);
  if (!isCurrent()) return;
  const view = JSON.stringify([step.id, prepared.scenario, prepared.tick, { ...step.scene, line: 0 }]);
  if (source || view !== previewed) {
    await showScene(step.scene, resumed ?? prepared.scenario, prepared);
    if (!isCurrent()) return;
    showCode(step);
    selectAnswer(step);
  }
  previewed = view;
  useGlossary.setState({ glossary: new Glossary({ ...terms, ...lesson.terms }) });
  setState({ prepared, answering: { step, prepared } });
  await judgeAgain(session, step, isCurrent);
}

async function openEnd(session: LessonSession, isCurrent: () => boolean): Promise<void> {
  const listed = new Map<string, AnswerInWords>();
  for (const step of session.lesson.steps) {
    const { answer, isRight } = doneOn(step);
    if (!isCurrent()) return;
    if (!step.question || answer === undefined) continue;
    listed.set(step.id, await worker.run((lessons) => lessons.inWords(session.instance, step.id, answer)));
    if (isRight === undefined && !isHomework(session, step) && isCurrent()) await judgeAgain(session, step, isCurrent);
  }
  if (!isCurrent()) return;
  setState({ listed });
  showDrawer(undefined);
}

/** While another tab is being followed, what is being typed is that tab's to take up. */
function show(isFollowing = false): Promise<void> {
  const step = stepOf(getState());
  setState({ verdict: undefined, isShown: false, listed: undefined });
  return runTask(async (session, isCurrent) => {
    await player.settled();
    if (!isCurrent()) return;
    setState({ answering: undefined });
    if (!isFollowing)
      for (const left of step ? [step] : session.lesson.steps) await commitTyping(session, left, isCurrent);
    if (!isCurrent()) return;
    if (!step) return openEnd(session, isCurrent);
    // Text that was refused does not come back: the field shows the answer.
    if (!isFollowing && doneOn(step).typed) record(step, { typed: undefined });
    await openStep(session, step, isCurrent);
  }).then(noteFinish);
}

function noteFinish(): void {
  const { session, listed, progress } = getState();
  const isFinished = session?.lesson.steps.every(({ id, question }) => !question || listed?.has(id));
  if (listed && isFinished !== progress.isFinished) save([{ path: ['isFinished'], value: isFinished }]);
}

export function goTo(wanted: number): void {
  const { session } = getState();
  if (!session) return;
  const index = Math.max(0, Math.min(session.lesson.steps.length, wanted));
  setState({ index, prepared: undefined, carried: undefined, cleared: undefined });
  // The history's entry may say who is signed in.
  if (session.source) writeAddress(lessonAddress(session.source.path, index), 'replaceState', history.state);
  const step = stepOf(getState());
  if (step) {
    record(step, { isSeen: true });
    save([{ path: ['at'], value: step.id }]);
  }
  void show();
}

async function followOtherTab(session: LessonSession, key: string): Promise<void> {
  const progress = await fetchProgress(key);
  if (getState().session !== session) return;
  const step = stepOf(getState());
  const workOn = (one: Step): unknown[] => [doneOn(one).answer, doneOn(one).draft];
  const onShow = (): unknown => (step ? [step] : session.lesson.steps).map(workOn);
  const [before, { entry, code }] = [onShow(), step ? doneOn(step) : NO_WORK];
  setState({ progress });
  // A prediction for marks is drawn from the progress itself, and has no verdict.
  const needsStage = !step || step.question?.kind === 'goal' || !isHomework(session, step);
  if (needsStage && !isSame(before, onShow())) return show(true);
  if (step && entry !== doneOn(step).entry) selectAnswer(step);
  if (step && !isSame(code, doneOn(step).code)) showCode(step);
}

/** With no step, it goes on from where the student left off. */
export async function startSession(session: LessonSession, step?: number): Promise<void> {
  const [{ instance, lesson, source }, isCurrent] = [session, cancelPending()];
  const carried = source && !source.isBuiltIn ? await startEdition(instance, lesson) : 0;
  const progress = source ? await fetchProgress(source.key) : NO_PROGRESS;
  if (!isCurrent()) return;
  if (source) stopFollowing = watchProgress(source.key, () => void followOtherTab(session, source.key));
  setState({ session, progress, answering: undefined });
  goTo(step ?? (progress.isFinished ? 0 : lesson.steps.findIndex(({ id }) => id === progress.at)));
  setState({ carried });
}

export function endSession(): void {
  cancelPending();
  stopFollowing();
  previewed = '';
  worker.cancel();
  showDrawer(undefined);
  setState(NO_LESSON, true);
}

export function startOver(): void {
  save([
    { path: ['steps'], value: {} },
    { path: ['isFinished'], value: undefined },
  ]);
  goTo(0);
}

function replaceWork(step: Step, fields: StepProgress): void {
  previewed = '';
  setState({ answering: undefined });
  record(step, fields);
  goTo(getState().index);
}

/** Puts the step's own scenario back on the stage, and asks its question afresh. A prediction for marks stays. */
export function resetStep(): void {
  const [{ session }, step] = [getState(), stepOf(getState())];
  if (!step) return;
  const [done, isMarked] = [doneOn(step), isHomework(session, step)];
  const stays = isMarked && step.question?.kind !== 'goal';
  const cleared = isMarked && !stays && (attemptIn(done) ?? done.code) ? done : getState().cleared;
  replaceWork(step, stays ? {} : NO_WORK);
  setState({ cleared });
}

export function undoReset(): void {
  const [{ cleared }, step] = [getState(), stepOf(getState())];
  if (step && cleared) replaceWork(step, cleared);
}
