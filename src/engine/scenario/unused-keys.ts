// Keys that were given a value, and have no effect in the design.
import { attempt } from '../../lib/errors';
import { without } from '../../lib/records';
import type { ParamValue } from '../params';
import type { System } from '../system';
import type { Scenario } from './scenario';

function otherValues(system: System, key: string): readonly ParamValue[] {
  const { control } = system.params[key];
  if (control.kind === 'flag') return [true, false];
  return control.kind === 'choice' ? control.options.map(({ value }) => value) : [];
}

function matters(system: System, { params, inputs }: Pick<Scenario, 'params' | 'inputs'>, key: string): boolean {
  return attempt(() => system.tailor?.(params, inputs)[key] !== false) === true;
}

/** A change of one other key that would give this one an effect. */
function hintFor(system: System, { params, inputs }: Scenario, key: string): string {
  for (const other of Object.keys(system.params)) {
    const value = otherValues(system, other).find((option) =>
      matters(system, { params: { ...params, [other]: option }, inputs }, key),
    );
    if (value !== undefined) return ` It would with ${other}=${value}.`;
  }
  const file = Object.keys(inputs).find((input) => matters(system, { params, inputs: without(inputs, [input]) }, key));
  return file === undefined ? '' : ` The file for ${file} takes its place.`;
}

/** A note for each of `keys`, and of those that the scenario's actions set, that has no effect. */
export function notesOnUnused(system: System, scenario: Scenario, keys: readonly string[]): string[] {
  const { params, inputs, actions } = scenario;
  const tailoring = system.tailor?.(params, inputs) ?? {};
  const set = actions.flatMap(({ type, key }) => (type === 'set' ? [String(key)] : []));
  return [...new Set([...keys, ...set])]
    .filter((key) => tailoring[key] === false)
    .map((key) => `${key} has no effect in this design.${hintFor(system, scenario, key)}`);
}
