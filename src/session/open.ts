// From whatever names a run (a system, a preset, a file or a link) to a machine.
import type { Host, System } from '../engine/contract';
import { InputError, unknownName } from '../engine/errors';
import { baseName, decodeText } from '../engine/inputs';
import { buildMachine, type Machine } from '../engine/machine';
import { respelt } from '../engine/params';
import { defaultScenario, editScenario, readDocument, scenarioOfDocument, scenarioOfPreset } from '../engine/scenario';
import type { Edit, Scenario, ScenarioDocument } from '../engine/scenario';
import { readFragment, type Moment } from '../formats/link';
import { blaming, readScenarioFile } from '../formats/scenario-file';
import { entryOf, SYSTEMS } from '../systems/registry';

export type Target =
  | { readonly name: string }
  | { readonly file: string }
  | { readonly link: string }
  /** As stored: it is checked again. */
  | { readonly scenario: unknown };

export interface Overrides {
  readonly keys?: Readonly<Record<string, string>>;
  readonly seed?: string;
}

export interface Opening {
  readonly machine: Machine;
  readonly notes: readonly string[];
  readonly moment: Moment;
}

interface Draft {
  readonly system: System;
  readonly scenario: Scenario;
  readonly notes?: readonly string[];
  readonly moment?: Moment;
  /** The key overrides were another tool's, and have been applied. */
  readonly translated?: boolean;
}

export async function draftOfName(name: string): Promise<Draft> {
  const [id, ...rest] = name.toLowerCase().split('/');
  const entry = entryOf(id);
  const system = await entry.load();
  if (rest.length === 0) return { system, scenario: defaultScenario(system) };
  const preset = entry.presets.find((candidate) => candidate.id === rest.join('/'));
  if (preset) return { system, scenario: scenarioOfPreset(system, preset) };
  const known = entry.presets.map((candidate) => candidate.id);
  throw new InputError(unknownName(`preset of ${id}`, rest.join('/'), known));
}

export async function draftOfDocument(document: ScenarioDocument): Promise<Draft> {
  const system = await entryOf(document.system).load();
  const { modelVersion = system.version } = document;
  const note = `This scenario was made with version ${modelVersion} of the model. This is version ${system.version}, so results may differ.`;
  return {
    system,
    scenario: scenarioOfDocument(system, document),
    notes: modelVersion === system.version ? [] : [note],
  };
}

export function isScenarioText(text: string): boolean {
  return /^\s*\{|^["']?flitscope["']?\s*:/im.test(text.slice(0, 100_000));
}

/** Whether a file is one to open, rather than one that such a file names. */
export function canOpen(text: string): boolean {
  return isScenarioText(text) || SYSTEMS.some((entry) => entry.foreignFormat?.recognizes(text));
}

async function draftOfFile(path: string, overrides: Overrides, host: Host): Promise<Draft> {
  const file = { name: baseName(path), text: decodeText(path, await host.readFile(path)) };
  const entry = isScenarioText(file.text)
    ? undefined
    : SYSTEMS.find(({ foreignFormat }) => foreignFormat?.recognizes(file.text));
  if (entry?.foreignFormat) {
    const [system, { edit, notes }] = await Promise.all([
      entry.load(),
      entry.foreignFormat.translate(file, overrides.keys ?? {}),
    ]);
    const scenario = await blaming(file.name, () => editScenario(system, defaultScenario(system), edit));
    return { system, scenario: { ...scenario, title: file.name }, notes, translated: true };
  }
  if (file.text.trim() !== '' && !isScenarioText(file.text) && !/\.(json|ya?ml)$/i.test(path)) {
    const formats = SYSTEMS.flatMap(({ foreignFormat }) => (foreignFormat ? [` nor a ${foreignFormat.name}`] : []));
    throw new InputError(`${file.name} is neither a scenario${formats.join('')}.`);
  }
  const document = await readScenarioFile(file);
  return blaming(file.name, () => draftOfDocument(document));
}

async function draftOf(target: Target, overrides: Overrides, host: Host): Promise<Draft> {
  if ('name' in target) return draftOfName(target.name);
  if ('file' in target) return draftOfFile(target.file, overrides, host);
  if ('scenario' in target) return draftOfDocument(readDocument(target.scenario));
  const { text, moment } = readFragment(target.link);
  const document = await readScenarioFile({ name: 'The link', text });
  return { ...(await blaming('The link', () => draftOfDocument(document))), moment };
}

/** A key that names an input takes a file's path. */
export function editOfKeys(system: System, typed: Readonly<Record<string, string>>): Edit {
  const keys = respelt(typed, ['seed', ...Object.keys({ ...system.params, ...system.inputs })]);
  const inputFor = (key: string, value: string): string | undefined =>
    /[./]/.test(value) ? Object.keys(system.inputs).find((input) => system.inputs[input].alias === key) : undefined;
  const entries = Object.entries(keys)
    .filter(([key]) => key !== 'seed')
    .map(([key, value]): [string, string] => [inputFor(key, value) ?? key, value]);
  const files = entries.filter(([key]) => Object.hasOwn(system.inputs, key));
  return {
    seed: keys.seed,
    params: Object.fromEntries(entries.filter((entry) => !files.includes(entry))),
    inputs: Object.fromEntries(files.map(([key, file]) => [key, file === '' ? null : { file }])),
  };
}

export async function openTarget(target: Target, host: Host, overrides: Overrides = {}): Promise<Opening> {
  const { system, scenario, notes = [], moment = {}, translated } = await draftOf(target, overrides, host);
  const edit = translated ? {} : editOfKeys(system, overrides.keys ?? {});
  const build = (): Promise<Machine> =>
    buildMachine(system, editScenario(system, scenario, { ...edit, seed: overrides.seed ?? edit.seed }), host);
  const isFileAlone = 'file' in target && Object.keys(overrides.keys ?? {}).length === 0;
  const machine = await (isFileAlone ? blaming(baseName(target.file), build) : build());
  return { machine, notes: [...notes, ...(machine.model.notes ?? [])], moment };
}
