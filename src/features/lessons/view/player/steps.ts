import { restoreDrafts } from '../../../../ui/kit/drafts';
import { Glossary, useGlossary } from '../../../../ui/kit/glossary';
import { termsOf } from '../../../../ui/shell/terms';
import { writeAddress } from '../../../../ui/state/address';
import { select } from '../../../../ui/state/player';
import { settled } from '../../../../ui/state/queue';
import { useWorkbench } from '../../../../ui/state/store';
import { showDrawer } from '../../../../ui/workbench/debugger/debugging';
// Goes from step to step of the open lesson, and shows each as the student left it.
import type { Step } from '../../formats/lesson';
import type { AnswerInWords } from '../../stored-answer';
import { lessonAddress } from '../address';
import { startEdition } from '../editions';
import { fetchProgress, NO_PROGRESS, watchProgress, type StepProgress } from '../progress';
import { attemptIn, hasUnsaved, isSame, takeUpTyping } from './answers';
import { worker, doneOn, isHomework, NOBODY, overtake, record, save, stepOf, useOpenLesson, work } from './open-lesson';
import type { Seat } from './open-lesson';
import { setScene } from './scenery';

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

async function judgeAgain(seat: Seat, step: Step, isCurrent: () => boolean): Promise<void> {
  const done = doneOn(step);
  const { answer } = done;
  if (answer === undefined || !step.question || hasUnsaved(done)) return;
  if (isHomework(seat, step) && step.question.kind !== 'goal') return;
  const verdict = await worker.run((lessons) => lessons.judge(seat.paper, step.id, answer));
  if (!isCurrent()) return;
  if (verdict.isRight !== done.isRight) record(step, { isRight: verdict.isRight });
  if (step === stepOf(getState())) setState({ verdict });
}

async function openStep(seat: Seat, step: Step, isCurrent: () => boolean): Promise<void> {
  const { paper, lesson, home } = seat;
  const { resumed, ...staged } = await worker.run((lessons) => lessons.stage(paper, step.id, attemptIn(doneOn(step))));
  const terms = await termsOf(staged.scenario.system);
  if (!isCurrent()) return;
  const view = JSON.stringify([step.id, staged.scenario, staged.tick, { ...step.scene, line: 0 }]);
  if (home || view !== previewed) {
    await setScene(step.scene, resumed ?? staged.scenario, staged);
    if (!isCurrent()) return;
    showCode(step);
    selectAnswer(step);
  }
  previewed = view;
  useGlossary.setState({ glossary: new Glossary({ ...terms, ...lesson.terms }) });
  setState({ staged, answering: { step, staged } });
  await judgeAgain(seat, step, isCurrent);
}

async function openEnd(seat: Seat, isCurrent: () => boolean): Promise<void> {
  const listed = new Map<string, AnswerInWords>();
  for (const step of seat.lesson.steps) {
    const { answer, isRight } = doneOn(step);
    if (!isCurrent()) return;
    if (!step.question || answer === undefined) continue;
    listed.set(step.id, await worker.run((lessons) => lessons.inWords(seat.paper, step.id, answer)));
    if (isRight === undefined && !isHomework(seat, step) && isCurrent()) await judgeAgain(seat, step, isCurrent);
  }
  if (!isCurrent()) return;
  setState({ listed });
  showDrawer(undefined);
}

/** While another tab is being followed, what is being typed is that tab's to take up. */
function show(isFollowing = false): Promise<void> {
  const step = stepOf(getState());
  setState({ verdict: undefined, isShown: false, listed: undefined });
  return work(async (seat, isCurrent) => {
    await settled();
    if (!isCurrent()) return;
    setState({ answering: undefined });
    if (!isFollowing) for (const left of step ? [step] : seat.lesson.steps) await takeUpTyping(seat, left, isCurrent);
    if (!isCurrent()) return;
    if (!step) return openEnd(seat, isCurrent);
    // Text that was refused does not come back: the field shows the answer.
    if (!isFollowing && doneOn(step).typed) record(step, { typed: undefined });
    await openStep(seat, step, isCurrent);
  }).then(noteFinish);
}

function noteFinish(): void {
  const { seat, listed, progress } = getState();
  const isFinished = seat?.lesson.steps.every(({ id, question }) => !question || listed?.has(id));
  if (listed && isFinished !== progress.isFinished) save([{ path: ['isFinished'], value: isFinished }]);
}

export function goTo(wanted: number): void {
  const { seat } = getState();
  if (!seat) return;
  const index = Math.max(0, Math.min(seat.lesson.steps.length, wanted));
  setState({ index, staged: undefined, carried: undefined, cleared: undefined });
  // The history's entry may say who is signed in.
  if (seat.home) writeAddress(lessonAddress(seat.home.path, index), 'replaceState', history.state);
  const step = stepOf(getState());
  if (step) {
    record(step, { isSeen: true });
    save([{ path: ['at'], value: step.id }]);
  }
  void show();
}

async function followOtherTab(seat: Seat, key: string): Promise<void> {
  const progress = await fetchProgress(key);
  if (getState().seat !== seat) return;
  const step = stepOf(getState());
  const workOn = (one: Step): unknown[] => [doneOn(one).answer, doneOn(one).draft];
  const onShow = (): unknown => (step ? [step] : seat.lesson.steps).map(workOn);
  const [before, { entry, code }] = [onShow(), step ? doneOn(step) : NO_WORK];
  setState({ progress });
  // A prediction for marks is drawn from the progress itself, and has no verdict.
  const needsStage = !step || step.question?.kind === 'goal' || !isHomework(seat, step);
  if (needsStage && !isSame(before, onShow())) return show(true);
  if (step && entry !== doneOn(step).entry) selectAnswer(step);
  if (step && !isSame(code, doneOn(step).code)) showCode(step);
}

/** With no step, it goes on from where the student left off. */
export async function sit(seat: Seat, step?: number): Promise<void> {
  const [{ paper, lesson, home }, isCurrent] = [seat, overtake()];
  const carried = home && !home.isBuiltIn ? await startEdition(paper, lesson) : 0;
  const progress = home ? await fetchProgress(home.key) : NO_PROGRESS;
  if (!isCurrent()) return;
  if (home) stopFollowing = watchProgress(home.key, () => void followOtherTab(seat, home.key));
  setState({ seat, progress, answering: undefined });
  goTo(step ?? (progress.isFinished ? 0 : lesson.steps.findIndex(({ id }) => id === progress.at)));
  setState({ carried });
}

export function leave(): void {
  overtake();
  stopFollowing();
  previewed = '';
  worker.cancel();
  showDrawer(undefined);
  setState(NOBODY, true);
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
  const [{ seat }, step] = [getState(), stepOf(getState())];
  if (!step) return;
  const [done, isMarked] = [doneOn(step), isHomework(seat, step)];
  const stays = isMarked && step.question?.kind !== 'goal';
  const cleared = isMarked && !stays && (attemptIn(done) ?? done.code) ? done : getState().cleared;
  replaceWork(step, stays ? {} : NO_WORK);
  setState({ cleared });
}

export function undoReset(): void {
  const [{ cleared }, step] = [getState(), stepOf(getState())];
  if (step && cleared) replaceWork(step, cleared);
}
