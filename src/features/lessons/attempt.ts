import { actionsExcept } from '../../engine/scenario/actions';
import { paramsAt, type Edit, type Scenario } from '../../engine/scenario/scenario';
import { only } from '../../lib/records';
import { ACTIONS_CONTROL } from './formats/lesson';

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
