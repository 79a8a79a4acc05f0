// From whatever names a run (a system, a preset, a file or a link) to a machine.
import type { Host, System, SystemEntry, Translation } from '../engine/contract';
import { buildMachine, type Machine } from '../engine/machine';
import { respelt, type ParamValue, type ParamValues } from '../engine/params';
import { defaultScenario, keysOf, readEdit, scenarioOfPreset } from '../engine/scenario/edit';
import { resolve, specificationOfDocument, specify, type Specification } from '../engine/scenario/given';
import { baseName } from '../engine/scenario/inputs';
import { readDocument, withNotes } from '../engine/scenario/scenario';
import type { Edit, Scenario, ScenarioDocument } from '../engine/scenario/scenario';
import { noteOnUnfit } from '../engine/scenario/unfit-actions';
import { notesOnUnused } from '../engine/scenario/unused-keys';
import { InputError, unknownName } from '../lib/errors';
import type { InputFile } from '../lib/input-file';
import { mapValues } from '../lib/records';
import { entryOf, presetOf, SYSTEMS } from '../systems/registry';
import { isScenarioText, readTargetFile, scenarioAround, SCENARIO_NAME } from './design-file';
import { readFragment, type Moment } from './formats/link';
import { readView } from './formats/saved-view';
import { blaming, readScenarioFile } from './formats/scenario-file';
import { withOwnData } from './preset-changes';

export type Target =
  | { readonly name: string }
  | { readonly file: string }
  | { readonly link: string }
  /** As stored: it is checked again. All its values count as given, unless `given` lists which do. */
  | { readonly scenario: unknown; readonly given?: readonly string[] };

export interface Overrides {
  readonly keys?: ParamValues;
  readonly seed?: ParamValue;
}

export interface Opening {
  readonly machine: Machine;
  /** Its scenario for another thread: each large file is named by the path at which it was found. */
  readonly withPaths: Scenario;
  readonly notes: readonly string[];
  readonly moment: Moment;
}

export interface Draft extends Specification {
  readonly system: System;
  /** Those of the given keys that someone chose. A saved scenario spells out the others too. */
  readonly chosen: readonly string[];
  readonly notes?: readonly string[];
  readonly moment?: Moment;
  /** Its title and actions may be a preset's, which nobody gave. */
  readonly followsPreset?: boolean;
  /** The key overrides were another tool's, and have been applied. */
  readonly translated?: boolean;
  readonly blame?: Translation['blame'];
}

export async function draftOfName(name: string): Promise<Draft> {
  const [id, ...rest] = name.toLowerCase().split('/');
  const entry = entryOf(id);
  const system = await entry.load();
  if (rest.length === 0) return { system, scenario: defaultScenario(system), given: [], chosen: [] };
  const preset = entry.presets.find((candidate) => candidate.id === rest.join('/'));
  if (preset) return { system, scenario: scenarioOfPreset(system, preset), given: [], chosen: [], followsPreset: true };
  const known = entry.presets.map((candidate) => candidate.id);
  throw new InputError(unknownName(`preset of ${id}`, rest.join('/'), known));
}

/** What a scenario was most likely made from: the preset whose title it bears, or else the defaults. */
export function originOf(system: System, scenario: Scenario): Scenario {
  const preset = presetOf(scenario);
  return preset ? scenarioOfPreset(system, preset) : defaultScenario(system);
}

export async function draftOfDocument(document: ScenarioDocument, listed?: readonly string[]): Promise<Draft> {
  const system = await entryOf(document.system).load();
  const { scenario: stored, given } = specificationOfDocument(system, document, listed);
  const { modelVersion = system.version } = document;
  const scenario = system.migrate?.(stored, modelVersion) ?? stored;
  const note = `This scenario was made with version ${modelVersion} of the model. This is version ${system.version}, so results may differ.`;
  const isCurrent = modelVersion === system.version;
  const { presets } = entryOf(system.id);
  const usual =
    document.modelVersion === undefined ? [] : [originOf(system, scenario), defaultScenario(system), ...presets];
  const isUsual = (key: string): boolean =>
    usual.some(({ params }) => Object.hasOwn(params, key) && params[key] === scenario.params[key]);
  return {
    system,
    scenario,
    given,
    moment: readView(document.view),
    followsPreset: listed !== undefined && presetOf(scenario) !== undefined,
    // An older version may have had other defaults.
    chosen: given.filter((key) => isCurrent && !isUsual(key)),
    notes: isCurrent ? [] : [note],
  };
}

function restated(error: unknown, blame: Translation['blame']): unknown {
  return blame && error instanceof InputError ? blame(error) : error;
}

/** The notes stay with the scenario, since the other tool's file does not. */
export function draftOfTranslation(system: System, { edit, notes, blame }: Translation): Draft {
  const kept = notes.map((text) => ({ text }));
  const start = withNotes(defaultScenario(system), kept);
  try {
    return { system, ...specify(system, { scenario: start, given: [] }, edit), chosen: [], translated: true, blame };
  } catch (error) {
    throw restated(error, blame);
  }
}

/** The system that reads this text as another tool's configuration. */
export function foreignReaderOf(text: string): SystemEntry | undefined {
  return isScenarioText(text) ? undefined : SYSTEMS.find(({ foreignFormat }) => foreignFormat?.recognizes(text));
}

/** Whether a file is one to open, rather than one that such a file names. */
export function canOpen(file: InputFile): boolean {
  const { name, text } = file;
  return (
    isScenarioText(text) || SCENARIO_NAME.test(name) || Boolean(scenarioAround(file, name) ?? foreignReaderOf(text))
  );
}

async function draftOfFile(path: string, overrides: Overrides, host: Host): Promise<Draft> {
  const file = await readTargetFile(host, path);
  if ('system' in file) return draftOfDocument(file);
  const around = scenarioAround(file, path);
  if (around) return draftOfDocument(around);
  const entry = foreignReaderOf(file.text);
  if (entry?.foreignFormat) {
    const keys = mapValues(overrides.keys ?? {}, String);
    const [system, translation] = await Promise.all([entry.load(), entry.foreignFormat.translate(file, keys)]);
    const draft = await blaming(file.name, () => draftOfTranslation(system, translation));
    return { ...draft, scenario: { ...draft.scenario, title: file.name } };
  }
  if (file.text.trim() !== '' && !canOpen(file)) {
    const formats = SYSTEMS.flatMap(({ foreignFormat }) => (foreignFormat ? [` nor a ${foreignFormat.name}`] : []));
    const remedy = 'An input file follows its system and key, as in noc network=FILE.';
    throw new InputError(`${file.name} is neither a scenario${formats.join('')}. ${remedy}`);
  }
  const document = await readScenarioFile(file);
  return blaming(file.name, () => draftOfDocument(document));
}

async function draftOf(target: Target, overrides: Overrides, host: Host): Promise<Draft> {
  if ('name' in target) return draftOfName(target.name);
  if ('file' in target) return draftOfFile(target.file, overrides, host);
  if ('scenario' in target) return draftOfDocument(readDocument(target.scenario), target.given);
  const { text, moment } = readFragment(target.link);
  const document = await readScenarioFile({ name: 'The link', text });
  return { ...(await blaming('The link', () => draftOfDocument(document))), moment };
}

/** A key that names an input takes a file's path. */
export function editOfKeys(system: System, given: ParamValues): Edit {
  const keys = respelt(given, ['seed', ...Object.keys({ ...system.params, ...system.inputs })]);
  const inputFor = (key: string, value: ParamValue): string | undefined =>
    /[./]/.test(String(value))
      ? Object.keys(system.inputs).find((input) => system.inputs[input].alias === key)
      : undefined;
  const entries = Object.entries(keys)
    .filter(([key]) => key !== 'seed')
    .map(([key, value]): [string, ParamValue] => [inputFor(key, value) ?? key, value]);
  const files = entries.filter(([key]) => Object.hasOwn(system.inputs, key));
  return {
    seed: keys.seed,
    params: Object.fromEntries(entries.filter((entry) => !files.includes(entry))),
    inputs: Object.fromEntries(files.map(([key, file]) => [key, file === '' ? null : { file: String(file) }])),
  };
}

/** The scenario that a draft and its overrides make, and all that can be said of it before it is built. */
export function settle(draft: Draft, { keys = {}, seed }: Overrides): { scenario: Scenario; notes: string[] } {
  const { system, notes = [] } = draft;
  const typed = draft.translated ? {} : editOfKeys(system, keys);
  const edit = readEdit(system, { ...typed, seed: seed ?? typed.seed });
  const resolved = resolve(system, draft, edit);
  const { scenario: own, note } = draft.followsPreset
    ? withOwnData(system, draft.scenario, resolved)
    : { scenario: resolved };
  const scenario = note === undefined ? own : withNotes(own, [...(own.notes ?? []), { text: note }]);
  const chosen = [...draft.chosen.filter((key) => edit.inputs[key] !== null), ...keysOf(edit)];
  return { scenario, notes: [...notes, ...notesOnUnused(system, scenario, chosen)] };
}

export function notesOf({ scenario, model }: Machine): string[] {
  const stored = (scenario.notes ?? []).map(({ text }) => text);
  return stored.concat(model.notes ?? [], noteOnUnfit(scenario) ?? []);
}

export async function openDraft(draft: Draft, host: Host, overrides: Overrides): Promise<Opening> {
  let { scenario, notes } = settle(draft, overrides);
  const refit = (system: System): Scenario => ({ scenario, notes } = settle({ ...draft, system }, overrides)).scenario;
  const machine = await buildMachine(draft.system, scenario, host, refit).catch((error: unknown) => {
    throw restated(error, draft.blame);
  });
  const inputs = { ...machine.scenario.inputs };
  for (const key in inputs) if ('file' in inputs[key]) inputs[key] = { ...inputs[key], ...scenario.inputs[key] };
  const withPaths = { ...machine.scenario, inputs };
  return { machine, withPaths, notes: [...notes, ...notesOf(machine)], moment: draft.moment ?? {} };
}

export async function openTarget(target: Target, host: Host, overrides: Overrides = {}): Promise<Opening> {
  const draft = await draftOf(target, overrides, host);
  const open = (): Promise<Opening> => openDraft(draft, host, overrides);
  const isFileAlone = 'file' in target && Object.keys(overrides.keys ?? {}).length === 0;
  return isFileAlone ? blaming(baseName(target.file), open) : open();
}
