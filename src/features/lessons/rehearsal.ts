import type { Edit } from '../../engine/scenario/scenario';
import { InputError, quote } from '../../lib/errors';
// Plays a lesson to its end, as its author would want it checked.
import type { InputFile } from '../../lib/input-file';
import { atLine, shownValue, type Examiner, type Place } from './examiner';
import type { Answer, Lesson, Question } from './formats/lesson';
import { readLesson } from './formats/read-lesson';
import type { Variables } from './formats/variables';
import { judge, type Judgement } from './judge';
import { stage } from './staging';
import { runTo } from './trial';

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
  examiner: Examiner,
  place: Place,
  question: Question,
  written: string | Edit,
): Promise<Answer> {
  if (typeof written !== 'string' || question.kind === 'click') return written;
  if (question.kind === 'choice') return question.choices.findIndex(({ text }) => text === written);
  return Number(await examiner.read(place, { ...question, formula: written }));
}

function shortfall(question: Question, { goals, truth }: Judgement): string {
  const missed = goals?.findIndex(({ isMet }) => !isMet) ?? -1;
  if (question.kind !== 'goal') return `the simulator gives ${quote(truth)}.`;
  return `it misses ${quote(question.goals[missed].text)}. ${goals?.[missed].problem ?? ''}`.trim();
}

async function tryQuestion(examiner: Examiner, place: Place, question: Question): Promise<string | undefined> {
  const tried = async (written: string | Edit): Promise<Judgement> =>
    judge(examiner, place, question, await answerOf(examiner, place, question, written));
  const idle = await judge(examiner, place, question, {});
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
async function checkThings(examiner: Examiner, place: Place, tick: number): Promise<void> {
  const { scene, passage, explanation, question } = place.step;
  const linked = [...`${passage.text}\n${explanation.text}`.matchAll(THING_LINK)].map(([, thing]) => thing);
  const clicked = question?.kind === 'click' ? [String(await examiner.read(place, question))] : [];
  const things = [...scene.highlight, ...linked, ...clicked];
  if (things.length === 0) return;
  const machine = await examiner.machine(place);
  const { state } = runTo(machine, tick, new Map()).run;
  const stray = things.find((thing) => !machine.model.inspect(state, thing));
  if (stray !== undefined) throw new InputError(`There is no ${quote(stray)} at tick ${tick}.`);
}

async function rehearseStep(examiner: Examiner, place: Place): Promise<StepReport> {
  const { lesson, step } = place;
  const { question } = step;
  const { text, ask, tick } = await stage(examiner, place);
  const figures: Record<string, string> = {};
  for (const figure of step.figures)
    figures[figure.name] = shownValue(await atLine(lesson, figure.line, () => examiner.read(place, figure)));
  for (const fact of step.facts) {
    await atLine(lesson, fact.line, async () => {
      if (!(await examiner.read(place, fact))) throw new InputError(`The fact ${quote(fact.formula)} does not hold.`);
    });
  }
  const truth = question && (await atLine(lesson, question.line, () => tryQuestion(examiner, place, question)));
  await atLine(lesson, step.line, () => checkThings(examiner, place, tick));
  return { title: step.title, figures, text, ask, truth, explanation: await examiner.fill(place, step.explanation) };
}

/** Every step that works, and the first problem of each that does not. */
export async function rehearse(
  examiner: Examiner,
  lesson: Lesson,
): Promise<{ steps: StepReport[]; problems: string[] }> {
  const steps: StepReport[] = [];
  const problems = new Set<string>();
  for (const step of lesson.steps) {
    try {
      steps.push(await rehearseStep(examiner, { lesson, step }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.add(error.message);
    }
  }
  return { steps, problems: [...problems] };
}

/** The problems of a lesson with one student's values, which may even stop it being read. */
export async function problemsWith(
  examiner: Examiner,
  file: InputFile,
  student?: string | Variables,
): Promise<string[]> {
  try {
    return (await rehearse(examiner, readLesson(file, student))).problems;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message];
  }
}
