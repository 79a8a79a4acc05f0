import * as z from 'zod/mini';
import type { Preset, System } from './contract';
import { InputError, quote, unknownName } from './errors';
import { defaultsOf, integer, readParam, readParams, respelt, type ParamValue, type ParamValues } from './params';
import { isRecord } from './plain-data';

export const FORMAT_VERSION = 1;

/** Something done to the running machine. `set` changes the live parameter `key` to `value`. */
export interface Action {
  readonly time: number;
  readonly type: string;
  readonly [field: string]: ParamValue;
}

export type InputSource =
  | { readonly text: string; readonly name?: string }
  | { readonly file: string; readonly sha256?: string };

/** A run is a pure function of this. */
export interface Scenario {
  readonly flitscope: typeof FORMAT_VERSION;
  readonly system: string;
  readonly modelVersion: number;
  readonly title?: string;
  readonly seed: number;
  readonly params: ParamValues;
  readonly inputs: Readonly<Record<string, InputSource>>;
  readonly actions: readonly Action[];
}

/** A change to a scenario. Values may be as typed; a `null` input is removed. */
export interface Edit {
  readonly params?: Readonly<Record<string, unknown>>;
  readonly inputs?: Readonly<Record<string, InputSource | null>>;
  readonly seed?: unknown;
  readonly actions?: readonly Action[];
}

export const seedParam = integer({
  label: 'Seed',
  help: 'Picks the random streams. The same seed gives the same run.',
  default: 1,
  min: 0,
  max: 2 ** 32 - 1,
  group: 'Run',
});

const inputSchema = z.union(
  [
    z.pipe(
      z.string(),
      z.transform((file) => ({ file })),
    ),
    z.strictObject({ text: z.string(), name: z.optional(z.string()) }),
    z.strictObject({ file: z.string(), sha256: z.optional(z.string()) }),
  ],
  'a file name, {"text": …} or {"file": …, "sha256": …}',
);

const wholeNumber = z.int('a whole number').check(z.gte(0, 'zero or more'));
export const actionSchema = z.catchall(
  z.object({ time: wholeNumber, type: z.string('a word') }, 'an object with a time and a type'),
  z.union([z.number(), z.string(), z.boolean()], 'a number, a word, true or false'),
);

const documentSchema = z.object({
  flitscope: z.literal(FORMAT_VERSION, `the format's version, ${FORMAT_VERSION}`),
  system: z.string("a system's name"),
  modelVersion: z.optional(wholeNumber),
  title: z.nullish(z.string('text')),
  seed: z.optional(z.unknown()),
  params: z.nullish(z.record(z.string(), z.unknown(), 'an object of keys and values')),
  inputs: z.nullish(z.record(z.string(), inputSchema, 'an object of keys and files')),
  actions: z.nullish(z.array(actionSchema, 'a list')),
});

/** A scenario as written: well formed, but not yet checked against its system. */
export type ScenarioDocument = z.infer<typeof documentSchema>;

export function readDocument(written: unknown): ScenarioDocument {
  const fields = Object.keys(documentSchema.shape);
  const value = isRecord(written) ? respelt(written, fields) : {};
  if (!('flitscope' in value)) {
    throw new InputError('This is not a scenario: it lacks the field "flitscope", the version of the format.');
  }
  if (typeof value.flitscope === 'number' && value.flitscope > FORMAT_VERSION) {
    throw new InputError(
      `The scenario has format ${value.flitscope}, newer than the ${FORMAT_VERSION} that this flitscope reads. Update flitscope.`,
    );
  }
  const stray = Object.keys(value).find((field) => !fields.includes(field));
  if (stray !== undefined) throw new InputError(unknownName('field', stray, fields));
  const result = documentSchema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const [{ path, message, input }] = result.error.issues;
  throw new InputError(`${path.join('.')} must be ${message}${input === undefined ? '' : `, not ${quote(input)}`}.`);
}

export function defaultScenario(system: System): Scenario {
  return {
    flitscope: FORMAT_VERSION,
    system: system.id,
    modelVersion: system.version,
    seed: seedParam.default,
    params: defaultsOf(system.params),
    inputs: {},
    actions: [],
  };
}

export function scenarioOfPreset(system: System, preset: Preset): Scenario {
  return { ...editScenario(system, defaultScenario(system), preset), title: preset.title };
}

export function scenarioOfDocument(system: System, document: ScenarioDocument): Scenario {
  const { title, seed, params, inputs, actions } = document;
  const edit = { seed, params: params ?? {}, inputs: inputs ?? {}, actions: actions ?? [] };
  return { ...editScenario(system, defaultScenario(system), edit), ...(typeof title === 'string' && { title }) };
}

export function editScenario(system: System, scenario: Scenario, edit: Edit): Scenario {
  const inputKeys = Object.keys(system.inputs);
  const changes = readParams(system.params, edit.params ?? {}, inputKeys);
  const chosen = new Set(Object.keys(changes));
  const inputs = { ...scenario.inputs };
  for (const [key, source] of Object.entries(respelt(edit.inputs ?? {}, inputKeys))) {
    if (!inputKeys.includes(key)) throw new InputError(unknownName('input', key, inputKeys));
    if (source) {
      inputs[key] = source;
      chosen.add(key);
    } else delete inputs[key];
  }
  const params = { ...scenario.params, ...changes };
  return {
    ...scenario,
    seed: edit.seed === undefined ? scenario.seed : readParam('seed', seedParam, edit.seed),
    params: system.fit?.(params, chosen) ?? params,
    inputs,
    actions: (edit.actions ?? scenario.actions)
      .map((action) => readSet(system, action))
      .sort((a, b) => a.time - b.time),
  };
}

function readSet(system: System, action: Action): Action {
  if (action.type !== 'set') return action;
  const key = String(action.key ?? '');
  const live = Object.keys(system.params).filter((name) => system.params[name].live);
  if (!live.includes(key)) throw new InputError(`Action at time ${action.time}: ${unknownName('live key', key, live)}`);
  return { time: action.time, type: 'set', key, value: readParam(key, system.params[key], action.value) };
}

/** The parameters in force at `time`, live changes included. */
export function paramsAt(scenario: Scenario, time: number): ParamValues {
  const changes = scenario.actions.filter((action) => action.type === 'set' && action.time <= time);
  return { ...scenario.params, ...Object.fromEntries(changes.map(({ key, value }) => [String(key), value])) };
}
