// A step made ready for the page: its scenario built, its tick found, and its figures filled in.
import type { Machine } from '../../engine/machine';
import type { Scenario } from '../../engine/scenario/scenario';
import { signalNamed } from '../../engine/signals';
import { checkKnown, InputError, quote } from '../../lib/errors';
import { entryOf } from '../../systems/registry';
import type { Evaluator } from './evaluator';
import { ACTIONS_CONTROL, VERDICT_METRIC, type Question, type Scene } from './formats/lesson';

export interface PreparedStep {
  readonly scenario: Scenario;
  readonly tick: number;
  /** The keys that the lesson gives and the student cannot change, so that they may not follow a control either. */
  readonly locked: readonly string[];
  readonly text: string;
  readonly ask: string;
  readonly hints: readonly string[];
  /** The texts of the choices, or of the goals. */
  readonly items: readonly string[];
}

function checkNames({ system, model, scenario }: Machine, scene: Scene): void {
  checkKnown('control', scene.controls, [...Object.keys({ ...system.params, ...system.inputs }), ACTIONS_CONTROL]);
  checkKnown('metric', scene.metrics, [
    ...Object.keys(system.metrics),
    ...(entryOf(system.id).debugger ? [VERDICT_METRIC] : []),
  ]);
  for (const name of scene.waves) signalNamed(model, name);
  if (scene.closeUp !== undefined && !model.inspect(model.initial(scenario.seed), scene.closeUp))
    throw new InputError(`There is no ${quote(scene.closeUp)} to look at.`);
}

function itemsOf(question: Question | undefined): readonly { readonly text: string }[] {
  return question?.kind === 'choice' ? question.choices : question?.kind === 'goal' ? question.goals : [];
}

export async function prepareStep(evaluator: Evaluator): Promise<PreparedStep> {
  const { scene, passage, question } = evaluator.step;
  const { scenario, tick } = await evaluator.atLine(scene.line, async () => {
    const machine = await evaluator.machine();
    checkNames(machine, { ...scene, metrics: [...scene.metrics, ...(question?.metrics ?? [])] });
    return { scenario: machine.scenario, tick: await evaluator.tick({ ...scene, change: {} }) };
  });
  const fill = (text: string): Promise<string> => evaluator.fill({ text, line: question?.line ?? 0 });
  const { given } = await evaluator.specification();
  return {
    scenario,
    tick,
    locked: given.filter((key) => !scene.controls.includes(key)),
    text: await evaluator.fill(passage),
    ask: await fill(question?.ask ?? ''),
    hints: await Promise.all((question?.hints ?? []).map(fill)),
    items: await Promise.all(itemsOf(question).map(({ text }) => fill(text))),
  };
}
