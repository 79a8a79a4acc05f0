import { only } from '../../engine/records';
import { paramsAt, type Action, type Edit, type Scenario } from '../../engine/scenario';
import { ACTIONS_CONTROL } from '../../formats/lesson/lesson';

/** An action that stands twice among the others is taken out twice. */
export function actionsExcept(actions: readonly Action[], others: readonly Action[]): Action[] {
  const left = others.map((action) => JSON.stringify(action));
  return actions.filter((action) => {
    const at = left.indexOf(JSON.stringify(action));
    if (at >= 0) left.splice(at, 1);
    return at < 0;
  });
}

/** What a student has made of a step's scenario, as an answer. A live parameter counts with its last value. */
export function attemptOf(given: Scenario, made: Scenario, controls: readonly string[]): Edit {
  const inputs = controls.flatMap((key): [string, Scenario['inputs'][string] | null][] =>
    JSON.stringify(made.inputs[key]) === JSON.stringify(given.inputs[key]) ? [] : [[key, made.inputs[key] ?? null]],
  );
  const actions = actionsExcept(made.actions, given.actions).filter(({ type }) => type !== 'set');
  return {
    params: only(paramsAt(made, Infinity), controls),
    ...(inputs.length > 0 && { inputs: Object.fromEntries(inputs) }),
    ...(controls.includes(ACTIONS_CONTROL) && { actions }),
  };
}
