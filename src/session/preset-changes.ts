// How a scenario stands to the preset from which it was made.
import type { System } from '../engine/contract';
import { actionsExcept } from '../engine/scenario/actions';
import { editScenario, scenarioOfPreset } from '../engine/scenario/edit';
import { followersOf } from '../engine/scenario/followers';
import { nameOfSource } from '../engine/scenario/inputs';
import type { Scenario } from '../engine/scenario/scenario';
import { plural } from '../engine/sentence';
import { only } from '../lib/records';
import { presetOf } from '../systems/registry';
import { formFields } from './form-fields';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export interface PresetChanges {
  /** The labels of what differs in a way that could make the preset's summary untrue. */
  readonly labels: readonly string[];
  /** Also true if the user has only added actions. */
  readonly isEdited: boolean;
}

/** Undefined for a scenario that bears no preset's title. */
export function changesFromPreset(system: System, scenario: Scenario): PresetChanges | undefined {
  const preset = presetOf(scenario);
  if (!preset) return undefined;
  const original = scenarioOfPreset(system, preset);
  const added = actionsExcept(scenario.actions, original.actions);
  const keys = [
    ...followersOf(original, scenario),
    ...Object.keys(system.inputs).filter((key) => !isSame(original.inputs[key], scenario.inputs[key])),
    ...(original.seed === scenario.seed ? [] : ['seed']),
    ...added.filter(({ type }) => type === 'set').map(({ key }) => key),
  ];
  const labels = formFields(system, scenario).flatMap(({ key, label }) => (keys.includes(key) ? label : []));
  if (actionsExcept(original.actions, scenario.actions).length > 0) labels.push('Actions');
  return { labels, isEdited: labels.length > 0 || added.length > 0 };
}

/**
 * A file of the user's own takes the place of a preset's scripted traffic and faults, and gives the scenario its name.
 * Changes of live parameters stay, as the parameters do. `before` is the scenario without the file.
 */
export function withOwnData(system: System, before: Scenario, after: Scenario): { scenario: Scenario; note?: string } {
  // A file that has been read has its checksum, or has become text.
  const [key, source] =
    Object.entries(after.inputs).find(
      ([input, given]) => 'file' in given && given.sha256 === undefined && !system.inputs[input].isPolicy,
    ) ?? [];
  const preset = presetOf(before);
  if (key === undefined || (!preset && before.title !== nameOfSource(before.inputs[key]))) return { scenario: after };
  const scripted = (preset?.actions ?? []).filter(({ type }) => type !== 'set');
  const actions = actionsExcept(after.actions, scripted);
  const dropped = after.actions.length - actions.length;
  const title = nameOfSource(source);
  const note = `${title} takes the place of the preset's ${plural(dropped, 'scripted action')}.`;
  return { scenario: { ...after, title, actions }, ...(dropped > 0 && { note }) };
}

/** A title that is the name of an input goes when that input is removed, or another choice takes its place. */
export function withTrueTitle(system: System, before: Scenario, after: Scenario): Scenario {
  const key = Object.keys(before.inputs).find((input) => nameOfSource(before.inputs[input]) === after.title);
  if (key === undefined || after.title === undefined) return after;
  if (!Object.hasOwn(after.inputs, key)) return { ...after, title: undefined };
  const chosen = editScenario(system, after, { inputs: only(after.inputs, [key]) });
  const isInUse = followersOf(after, chosen).every((moved) => system.params[moved].control.kind !== 'choice');
  return isInUse ? after : { ...after, title: undefined };
}
