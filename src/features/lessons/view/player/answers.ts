// Keeps each answer as the student gives it. In homework, what is on screen is what would be handed in.
import type { Edit, InputSource, Scenario } from '../../../../engine/scenario/scenario';
import { only, without } from '../../../../lib/records';
import { draftsOver, subscribeToDrafts } from '../../../../ui/kit/drafts';
import { edit } from '../../../../ui/state/commands';
import { player } from '../../../../ui/state/player';
import { askToPersist } from '../../../../ui/state/storage';
import { useWorkbench } from '../../../../ui/state/store';
import { attemptOf } from '../../attempt';
import { parseFigure } from '../../formats/figure';
import type { Answer, Step } from '../../formats/lesson';
import type { StepProgress } from '../progress';
import {
  worker,
  doneOn,
  isHomework,
  cancelPending,
  record,
  stepOf,
  useOpenLesson,
  runTask,
  type LessonSession,
} from './open-lesson';
import { playAnswer } from './show-run';

const { getState, setState } = useOpenLesson;
/** A key has been pressed since the simulator set to work, so its result does not account for all that is typed. */
let isTypingAhead = false;

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A goal's controls as they were left. */
export function attemptIn({ draft, answer }: StepProgress): Edit | undefined {
  return draft ?? (typeof answer === 'object' ? answer : undefined);
}

/** Whether the step was left showing something other than its answer. */
export function hasUnsaved({ answer, entry = '', draft, typed, code }: StepProgress): boolean {
  if (answer === undefined && String(entry).trim() !== '') return true;
  return (typed ?? code) !== undefined || (draft !== undefined && !isSame(draft, answer));
}

function unappliedCode(shown: Scenario, controls: readonly string[]): StepProgress['code'] {
  const code = only(draftsOver(shown) ?? {}, controls);
  return Object.keys(code).length > 0 ? code : undefined;
}

function codeAsInputs(code: StepProgress['code'] = {}): Record<string, InputSource> {
  return Object.fromEntries(Object.entries(code).map(([key, text]) => [key, { text }]));
}

/** A verdict that is on show, or on its way, is of the answer as it was. */
function change(step: Step, fields: StepProgress): void {
  record(step, fields);
  if (step !== stepOf(getState()) || !getState().prepared) return;
  cancelPending();
  setState({ verdict: undefined, isShown: false, cleared: undefined });
}

function withDraft(step: Step, draft: Edit): StepProgress {
  return isHomework(getState().session, step) ? { draft, answer: draft, isRight: undefined } : { draft };
}

/** A prediction, as it is being typed, picked or selected. */
export function enter(entry: string | number): void {
  const step = stepOf(getState());
  if (!step?.question) return;
  const value = step.question.kind === 'number' ? parseFigure(String(entry), step.question.unit) : entry;
  const isAnswer = isHomework(getState().session, step) && (typeof value === 'string' || Number.isFinite(value));
  change(step, { entry, answer: isAnswer ? value : undefined, isRight: undefined });
}

/** Text in one of a goal's fields, which reaches the simulator only after a pause. With none, it has been taken back. */
export function noteTyping(key: string, text: string | undefined): void {
  const step = getState().answering?.step;
  if (step?.question?.kind !== 'goal') return;
  const typed = { ...without(doneOn(step).typed ?? {}, [key]), ...(text !== undefined && { [key]: text }) };
  isTypingAhead = true;
  change(step, { typed: Object.keys(typed).length > 0 ? typed : undefined });
}

/** Takes into a goal's answer whatever was being typed when the student left it, unless the simulator refuses that. */
export async function commitTyping({ instance }: LessonSession, step: Step, isCurrent: () => boolean): Promise<void> {
  for (const field of ['typed', 'code'] as const) {
    const done = doneOn(step);
    if (!done[field] || !isCurrent()) continue;
    const wanted = field === 'typed' ? { params: done.typed } : { inputs: codeAsInputs(done.code) };
    const draft = await worker.run((lessons) => lessons.amend(instance, step.id, attemptIn(done) ?? {}, wanted));
    if (draft && isCurrent()) record(step, { ...withDraft(step, draft), [field]: undefined });
  }
}

export function replay(): void {
  const [{ prepared, verdict }, step] = [getState(), stepOf(getState())];
  if (step && prepared && verdict) void playAnswer(step, prepared, verdict);
}

/** With no answer, the author's own is shown. */
export async function submit(answer?: Answer): Promise<void> {
  const step = stepOf(getState());
  if (!step) return;
  if (answer !== undefined) {
    record(step, { answer, isRight: undefined });
    if (getState().session?.source) askToPersist();
  }
  if (isHomework(getState().session, step) && (answer === undefined || step.question?.kind !== 'goal')) return;
  await runTask(async ({ instance }, isCurrent) => {
    const verdict = await worker.run((lessons) => lessons.judge(instance, step.id, answer));
    await player.settled();
    if (!isCurrent()) return;
    if (answer !== undefined) record(step, { isRight: verdict.isRight });
    setState({ verdict, isShown: answer === undefined, cleared: undefined });
    replay();
  });
}

/** Submits a goal's controls as they stand. Text or code that the simulator refuses must be put right first. */
export async function submitAttempt(): Promise<void> {
  const { answering } = getState();
  if (!answering) return;
  const { step, prepared } = answering;
  // A field that is still being typed in commits as it loses the focus.
  await player.settled();
  if (doneOn(step).typed && useWorkbench.getState().fieldProblem) return;
  for (const [key, source] of Object.entries(codeAsInputs(doneOn(step).code)))
    if (step !== stepOf(getState()) || !(await edit({ inputs: { [key]: source } }, key))) return;
  const shown = useWorkbench.getState().opened?.scenario;
  if (step !== stepOf(getState()) || !shown) return;
  const left = getState().isShown ? undefined : attemptIn(doneOn(step));
  const draft = left ?? attemptOf(prepared.scenario, shown, step.scene.controls);
  record(step, { draft, typed: undefined });
  await submit(draft);
}

function noteEdit(made: Scenario, before: Scenario | undefined): void {
  const { step, prepared } = getState().answering ?? {};
  if (!prepared || step?.question?.kind !== 'goal' || made.system !== prepared.scenario.system) return;
  const { controls } = step.scene;
  if (doneOn(step).typed && !isTypingAhead) record(step, { typed: undefined });
  if (isSame(made, before)) return;
  change(step, {
    ...withDraft(step, attemptOf(prepared.scenario, made, controls)),
    code: unappliedCode(made, controls),
  });
}

/** A blue word is clicked to look at a thing as often as to choose it, so it replaces no answer. */
function noteSelection(thing: string, isOnStage: boolean): void {
  const [{ prepared, verdict, session }, step] = [getState(), stepOf(getState())];
  if (!prepared || verdict || step?.question?.kind !== 'click') return;
  const { entry, answer } = doneOn(step);
  if (thing !== (entry ?? answer) && (answer === undefined || (isOnStage && isHomework(session, step)))) enter(thing);
}

useWorkbench.subscribe(({ opened, visit, busy, selection, selectedBy }, before) => {
  if (busy && !before.busy) isTypingAhead = false;
  if (visit !== before.visit) return;
  if (opened && opened.scenario !== before.opened?.scenario) noteEdit(opened.scenario, before.opened?.scenario);
  const isNew = selection !== before.selection || selectedBy !== before.selectedBy;
  if (selection !== undefined && isNew && selectedBy !== 'page') noteSelection(selection, selectedBy === 'stage');
});

subscribeToDrafts(() => {
  const [step, { opened, isControlled }] = [getState().answering?.step, useWorkbench.getState()];
  if (step?.question?.kind !== 'goal' || !opened || !isControlled) return;
  const code = unappliedCode(opened.scenario, step.scene.controls);
  if (!isSame(code, doneOn(step).code)) change(step, { code });
});
