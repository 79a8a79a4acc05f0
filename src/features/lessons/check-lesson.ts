import type { Edit } from '../../engine/scenario/scenario';
import { InputError, quote } from '../../lib/errors';
// Plays a lesson to its end, as its author would want it checked.
import type { InputFile } from '../../lib/input-file';
import { atLine, shownValue, type Evaluator, type StepRef } from './evaluator';
import type { Answer, Lesson, Question } from './formats/lesson';
import { readLesson } from './formats/read-lesson';
import type { Variables } from './formats/variables';
import { judge, type Judgement } from './judge';
import { prepareStep } from './prepare-step';
import { runTo } from './run-to';

export interface StepReport {
  readonly title: string;
  readonly figures: Readonly<Record<string, string>>;
  readonly text: string;
  readonly ask: string;
  readonly truth?: string;
  readonly explanation: string;
}

const THING_LINK = /\]\(thing:([^)\s]+)\)/g;

/** An answer as the file writes it, made into one as a student gives it. */
export async function answerOf(
  evaluator: Evaluator,
  ref: StepRef,
  question: Question,
  written: string | Edit,
): Promise<Answer> {
  if (typeof written !== 'string' || question.kind === 'click') return written;
  if (question.kind === 'choice') return question.choices.findIndex(({ text }) => text === written);
  return Number(await evaluator.read(ref, { ...question, formula: written }));
}

function shortfall(question: Question, { goals, truth }: Judgement): string {
  const missed = goals?.findIndex(({ isMet }) => !isMet) ?? -1;
  if (question.kind !== 'goal') return `the simulator gives ${quote(truth)}.`;
  return `it misses ${quote(question.goals[missed].text)}. ${goals?.[missed].problem ?? ''}`.trim();
}

async function tryQuestion(evaluator: Evaluator, ref: StepRef, question: Question): Promise<string | undefined> {
  const tried = async (written: string | Edit): Promise<Judgement> =>
    judge(evaluator, ref, question, await answerOf(evaluator, ref, question, written));
  const idle = await judge(evaluator, ref, question, {});
  if (idle.isRight) throw new InputError('The goals are met before the student does anything.');
  const misnamed = idle.goals?.find(({ problem }) => problem?.startsWith('Unknown'))?.problem;
  if (misnamed !== undefined) throw new InputError(misnamed);
  const solved = question.solution === undefined ? undefined : await tried(question.solution);
  if (solved?.isRight === false) throw new InputError(`The solution fails: ${shortfall(question, solved)}`);
  if (question.wrong !== undefined && (await tried(question.wrong)).isRight)
    throw new InputError('The wrong answer passes.');
  return idle.truth;
}

/** Each thing that a step points at must be there, at the step's tick or at the run's start. */
async function checkThings(evaluator: Evaluator, ref: StepRef, tick: number): Promise<void> {
  const { scene, passage, explanation, question } = ref.step;
  const linked = [...`${passage.text}\n${explanation.text}`.matchAll(THING_LINK)].map(([, thing]) => thing);
  const clicked = question?.kind === 'click' ? [String(await evaluator.read(ref, question))] : [];
  const things = [...scene.highlight, ...linked, ...clicked];
  if (things.length === 0) return;
  const machine = await evaluator.machine(ref);
  const { state } = runTo(machine, tick, new Map()).run;
  const stray = things.find((thing) => !machine.model.inspect(state, thing));
  if (stray !== undefined) throw new InputError(`There is no ${quote(stray)} at tick ${tick}.`);
}

async function checkStep(evaluator: Evaluator, ref: StepRef): Promise<StepReport> {
  const { lesson, step } = ref;
  const { question } = step;
  const { text, ask, tick } = await prepareStep(evaluator, ref);
  const figures: Record<string, string> = {};
  for (const figure of step.figures)
    figures[figure.name] = shownValue(await atLine(lesson, figure.line, () => evaluator.read(ref, figure)));
  for (const fact of step.facts) {
    await atLine(lesson, fact.line, async () => {
      if (!(await evaluator.read(ref, fact))) throw new InputError(`The fact ${quote(fact.formula)} does not hold.`);
    });
  }
  const truth = question && (await atLine(lesson, question.line, () => tryQuestion(evaluator, ref, question)));
  await atLine(lesson, step.line, () => checkThings(evaluator, ref, tick));
  return { title: step.title, figures, text, ask, truth, explanation: await evaluator.fill(ref, step.explanation) };
}

/** Every step that works, and the first problem of each that does not. */
export async function checkLesson(
  evaluator: Evaluator,
  lesson: Lesson,
): Promise<{ steps: StepReport[]; problems: string[] }> {
  const steps: StepReport[] = [];
  const problems = new Set<string>();
  for (const step of lesson.steps) {
    try {
      steps.push(await checkStep(evaluator, { lesson, step }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.add(error.message);
    }
  }
  return { steps, problems: [...problems] };
}

/** The problems of a lesson with one student's values, which may even stop it being read. */
export async function problemsWith(
  evaluator: Evaluator,
  file: InputFile,
  student?: string | Variables,
): Promise<string[]> {
  try {
    return (await checkLesson(evaluator, readLesson(file, student))).problems;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message];
  }
}
