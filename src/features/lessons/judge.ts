// Is an answer right? The simulator says.
import type { Edit, Scenario } from '../../engine/scenario/scenario';
import { asRefusal, InputError, quote } from '../../lib/errors';
import { only } from '../../lib/records';
import type { Evaluator } from './evaluator';
import { parseFormula } from './formats/formula';
import { ACTIONS_CONTROL, type Answer, type Question, type Reading, type RunSpec } from './formats/lesson';
import { isNearEnough, shownTruth } from './tolerance';

export interface Judgement {
  readonly isRight: boolean;
  /** For a prediction: the right number or thing, or the text of the right choice. */
  readonly truth?: string;
  /** For goals: how each fared, and why one could not be tried. */
  readonly goals?: readonly { readonly isMet: boolean; readonly problem?: string }[];
  /** The run that shows it, and the tick at which it does. */
  readonly decidingRun?: { readonly scenario: Scenario; readonly tick: number };
}

type Of<Kind> = Extract<Question, { kind: Kind }>;
type Prediction = Of<'number' | 'choice' | 'click'>;

async function decidingRunOf(evaluator: Evaluator, run: RunSpec, attempt: Edit): Promise<Judgement['decidingRun']> {
  const { scenario } = await evaluator.machine([attempt, run.change]);
  return { scenario, tick: await evaluator.tick(run, attempt) };
}

async function judgeNumber(evaluator: Evaluator, question: Of<'number'>, answer: Answer): Promise<Judgement> {
  const truth = await evaluator.read(question);
  if (typeof truth !== 'number' || !Number.isFinite(truth))
    throw new InputError(`The answer is ${quote(String(truth))}, not a number.`);
  const { within } = question;
  return {
    isRight: typeof answer === 'number' && isNearEnough(answer, truth, within),
    truth: shownTruth(truth, within),
  };
}

/** The index of the one choice that holds. */
async function rightChoice(evaluator: Evaluator, question: Of<'choice'>): Promise<number> {
  const right: number[] = [];
  for (const [i, { when }] of question.choices.entries())
    if (await evaluator.read({ ...question, formula: when })) right.push(i);
  if (right.length !== 1) throw new InputError(`Exactly one choice must hold, and ${right.length} do.`);
  return right[0];
}

async function judgePrediction(evaluator: Evaluator, question: Prediction, answer: Answer): Promise<Judgement> {
  if (question.kind === 'number') return judgeNumber(evaluator, question, answer);
  if (question.kind === 'choice') {
    const right = await rightChoice(evaluator, question);
    const truth = await evaluator.fill({ text: question.choices[right].text, line: question.line });
    return { isRight: answer === right, truth };
  }
  const truth = String(await evaluator.read(question));
  return { isRight: answer === truth, truth };
}

/** Only what the step's controls allow. The student's actions come on top of the scenario's. */
export function permitted(attempt: Edit, controls: readonly string[], given: Scenario): Edit {
  const { params = {}, inputs = {} } = attempt;
  const added = controls.includes(ACTIONS_CONTROL) ? (attempt.actions ?? []).filter(({ type }) => type !== 'set') : [];
  return { params: only(params, controls), inputs: only(inputs, controls), actions: [...given.actions, ...added] };
}

/** The figures of a run that ends so are those of the few packets that got through first. */
const STUCK = ['deadlocked', 'stuck', 'unreachable', 'livelocked', 'starved'];

/** A goal on a metric is not met by a run that got stuck, unless the question is about how the run ends. */
async function meets(evaluator: Evaluator, question: Of<'goal'>, goal: Reading, attempt: Edit): Promise<boolean> {
  if (!(await evaluator.read(goal, attempt))) return false;
  const { system } = await evaluator.specification();
  const namesIn = ({ formula }: Reading): readonly string[] => parseFormula(formula).names;
  const isOnMetric = goal.at === 'end' && namesIn(goal).some((name) => Object.hasOwn(system.metrics, name));
  if (!isOnMetric || question.goals.some((any) => namesIn(any).includes('status'))) return true;
  const status = String(await evaluator.read({ ...goal, formula: 'status' }, attempt));
  if (STUCK.includes(status)) throw new InputError(`The run ends ${status}, so its figures do not count.`);
  return true;
}

async function judgeGoals(evaluator: Evaluator, question: Of<'goal'>, answer: Answer): Promise<Judgement> {
  const given = (await evaluator.machine()).scenario;
  const attempt = permitted(typeof answer === 'object' ? answer : {}, evaluator.step.scene.controls, given);
  const goals: { isMet: boolean; problem?: string }[] = [];
  for (const goal of question.goals) {
    const isMet = await meets(evaluator, question, goal, attempt).catch(asRefusal);
    goals.push(isMet instanceof InputError ? { isMet: false, problem: isMet.message } : { isMet });
  }
  // The run to watch is the one that went wrong, if any did.
  const deciding = question.goals.find((_, i) => !goals[i].isMet) ?? question.goals[0];
  const run = await decidingRunOf(evaluator, deciding, attempt).catch(asRefusal);
  return {
    isRight: goals.every(({ isMet }) => isMet),
    goals,
    decidingRun: run instanceof InputError ? undefined : run,
  };
}

/** Throws `InputError` for a fault of the lesson. A fault of the answer just makes it wrong. */
export function judge(evaluator: Evaluator, question: Question, answer: Answer): Promise<Judgement> {
  return evaluator.atLine(question.line, async () => {
    if (question.kind === 'goal') return judgeGoals(evaluator, question, answer);
    const judgement = await judgePrediction(evaluator, question, answer);
    return { ...judgement, decidingRun: await decidingRunOf(evaluator, question, {}) };
  });
}
