// Plays a lesson to its end, as its author would want it checked.
import type { Edit } from '../../engine/scenario/scenario';
import { asRefusal, attempt, InputError, quote } from '../../lib/errors';
import type { InputFile } from '../../lib/input-file';
import { Evaluator, shownValue } from './evaluator';
import type { Answer, Lesson, Question } from './formats/lesson';
import { readLesson } from './formats/read-lesson';
import type { Variables } from './formats/variables';
import { judge, type Judgement } from './judge';
import { prepareStep } from './prepare-step';
import { RunCache } from './run-cache';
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
export async function answerOf(evaluator: Evaluator, question: Question, written: string | Edit): Promise<Answer> {
  if (typeof written !== 'string' || question.kind === 'click') return written;
  if (question.kind === 'choice') return question.choices.findIndex(({ text }) => text === written);
  return Number(await evaluator.read({ ...question, formula: written }));
}

function shortfall(question: Question, { goals, truth }: Judgement): string {
  const missed = goals?.findIndex(({ isMet }) => !isMet) ?? -1;
  if (question.kind !== 'goal') return `the simulator gives ${quote(truth)}.`;
  return `it misses ${quote(question.goals[missed].text)}. ${goals?.[missed].problem ?? ''}`.trim();
}

async function tryQuestion(evaluator: Evaluator, question: Question): Promise<string | undefined> {
  const tried = async (written: string | Edit): Promise<Judgement> =>
    judge(evaluator, question, await answerOf(evaluator, question, written));
  const idle = await judge(evaluator, question, {});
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
async function checkThings(evaluator: Evaluator, tick: number): Promise<void> {
  const { scene, passage, explanation, question } = evaluator.step;
  const linked = [...`${passage.text}\n${explanation.text}`.matchAll(THING_LINK)].map(([, thing]) => thing);
  const clicked = question?.kind === 'click' ? [String(await evaluator.read(question))] : [];
  const things = [...scene.highlight, ...linked, ...clicked];
  if (things.length === 0) return;
  const machine = await evaluator.machine();
  const { state } = runTo(machine, tick, new Map()).run;
  const stray = things.find((thing) => !machine.model.inspect(state, thing));
  if (stray !== undefined) throw new InputError(`There is no ${quote(stray)} at tick ${tick}.`);
}

async function checkStep(evaluator: Evaluator): Promise<StepReport> {
  const { step } = evaluator;
  const { question } = step;
  const { text, ask, tick } = await prepareStep(evaluator);
  const figures: Record<string, string> = {};
  for (const figure of step.figures)
    figures[figure.name] = shownValue(await evaluator.atLine(figure.line, () => evaluator.read(figure)));
  for (const fact of step.facts) {
    await evaluator.atLine(fact.line, async () => {
      if (!(await evaluator.read(fact))) throw new InputError(`The fact ${quote(fact.formula)} does not hold.`);
    });
  }
  const truth = question && (await evaluator.atLine(question.line, () => tryQuestion(evaluator, question)));
  await evaluator.atLine(step.line, () => checkThings(evaluator, tick));
  return { title: step.title, figures, text, ask, truth, explanation: await evaluator.fill(step.explanation) };
}

/** Every step that works, and the first problem of each that does not. */
export async function checkLesson(
  runs: RunCache,
  lesson: Lesson,
): Promise<{ steps: StepReport[]; problems: string[] }> {
  const steps: StepReport[] = [];
  const problems = new Set<string>();
  for (const step of lesson.steps) {
    const report = await checkStep(new Evaluator(runs, lesson, step)).catch(asRefusal);
    if (report instanceof InputError) problems.add(report.message);
    else steps.push(report);
  }
  return { steps, problems: [...problems] };
}

/** The problems of a lesson with one student's values, which may even stop it being read. */
export async function problemsWith(runs: RunCache, file: InputFile, student?: string | Variables): Promise<string[]> {
  const lesson = attempt(() => readLesson(file, student));
  return lesson instanceof InputError ? [lesson.message] : (await checkLesson(runs, lesson)).problems;
}
