// An answer that a student left: back on the stage, changed by what they were typing, or put into words.
import { Run } from '../../engine/history/run';
import { editHolding } from '../../engine/scenario/given';
import type { Edit, Scenario } from '../../engine/scenario/scenario';
import { setAsideUnfit } from '../../engine/scenario/unfit-actions';
import { capitalized, plainText, plural, unitAfter, type ThingId } from '../../engine/sentence';
import { asRefusal, InputError } from '../../lib/errors';
import { attemptOf } from './attempt';
import type { Evaluator } from './evaluator';
import type { Answer, Question } from './formats/lesson';
import { permitted } from './judge';

export interface AnswerInWords {
  readonly words: string;
  /** Why it cannot be run. */
  readonly problem?: string;
}

async function permittedAt(evaluator: Evaluator, attempt: Edit): Promise<Edit> {
  return permitted(attempt, evaluator.step.scene.controls, (await evaluator.machine()).scenario);
}

/** As a form does, it sets aside the actions that do not fit the design. */
export async function resume(evaluator: Evaluator, attempt: Edit): Promise<Scenario> {
  const { actions = [], ...design } = await permittedAt(evaluator, attempt);
  const { model, scenario } = await evaluator.machine([{ ...design, actions: [] }]);
  return setAsideUnfit(model, { ...scenario, actions });
}

/** The attempt after one more edit in the step's form. Throws `InputError` if the form would refuse it. */
export async function amendAttempt(evaluator: Evaluator, attempt: Edit, edit: Edit): Promise<Edit> {
  const { controls } = evaluator.step.scene;
  const { system, given } = await evaluator.specification();
  const locked = given.filter((key) => !controls.includes(key));
  const before = await resume(evaluator, attempt);
  const actions = before.actions.filter(({ type, key }) => type !== 'set' || edit.params?.[String(key)] === undefined);
  const edited = editHolding(system, before, { ...edit, actions }, locked);
  const amended = attemptOf((await evaluator.machine()).scenario, edited, controls);
  await resume(evaluator, amended);
  return amended;
}

async function attemptInWords(evaluator: Evaluator, answer: Edit): Promise<AnswerInWords> {
  const { system } = await evaluator.specification();
  const attempt = await permittedAt(evaluator, answer);
  const params = Object.entries(attempt.params ?? {}).map(([key, value]) => {
    const { label, unit = '', control } = system.params[key];
    const option = control.kind === 'choice' ? control.options.find((other) => other.value === value) : undefined;
    return `${label}: ${option?.label ?? (String(value) || 'none')} ${unitAfter(value, unit)}`.trim();
  });
  const inputs = Object.entries(attempt.inputs ?? {}).map(([key, source]) => {
    const held = source && ('text' in source ? plural(source.text.trim().split('\n').length, 'line') : source.file);
    return `${system.inputs[key].label}: ${held ?? 'none'}`;
  });
  const actions = answer.actions ? [`${plural(answer.actions.length, 'action')} added`] : [];
  const words = [...params, ...inputs, ...actions].join('; ') || 'Nothing changed';
  const machine = await evaluator.machine([attempt]).catch(asRefusal);
  return machine instanceof InputError ? { words, problem: machine.message } : { words };
}

async function thingInWords(evaluator: Evaluator, thing: ThingId): Promise<string> {
  const { model, scenario } = await evaluator.machine();
  const { title, context } = model.inspect(new Run(model, scenario).state, thing) ?? {};
  // What has not been made yet at the start goes by its kind and number.
  if (!title) return capitalized(thing.replaceAll('/', ' '));
  const own = title.find((part) => typeof part !== 'string' && part.identity !== undefined);
  return own ? plainText([own]) : `${plainText(title)} (${context})`;
}

/** It says nothing of whether the answer is right. */
export async function answerInWords(evaluator: Evaluator, question: Question, answer: Answer): Promise<AnswerInWords> {
  if (typeof answer === 'object') return attemptInWords(evaluator, answer);
  if (question.kind === 'click') return { words: await thingInWords(evaluator, String(answer)) };
  const choice = question.kind === 'choice' ? question.choices.at(Number(answer)) : undefined;
  if (choice) return { words: await evaluator.fill({ text: choice.text, line: question.line }) };
  return { words: `${answer} ${question.kind === 'number' ? unitAfter(answer, question.unit) : ''}`.trim() };
}
