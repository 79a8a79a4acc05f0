// What a study starts from: a scenario or another tool's configuration, and the keys that it takes.
import type { Host, System } from '../../engine/contract';
import { readParam, type ParamValue } from '../../engine/params';
import { inferGiven, type Specification } from '../../engine/scenario/given';
import { readInputFile } from '../../engine/scenario/inputs';
import { readDocument, seedParam } from '../../engine/scenario/scenario';
import type { Edit } from '../../engine/scenario/scenario';
import { InputError, unknownName } from '../../lib/errors';
import { parseDecimal } from '../../lib/numbers';
import { mapValues, only } from '../../lib/records';
import {
  draftOfDocument,
  draftOfName,
  draftOfTranslation,
  foreignReaderOf,
  originOf,
  type Draft,
} from '../../session/open';
import type { StudyDocument } from './formats/study-file';
import type { Axis } from './plan';

export interface Baseline extends Specification {
  readonly system: System;
  readonly notes: readonly string[];
  /** The files that it and the values read so far name. */
  readonly fileNames: Set<string>;
  /** Those of them that are streamed, and so never travel in the study. */
  readonly streamedNames?: Set<string>;
  /** Its keys as they are spelt, if they are known beforehand. */
  readonly keys: readonly string[];
  /** Throws for an unknown key. */
  describe(key: string): Omit<Axis, 'values'> & { readonly isNumeric: boolean };
  /** Checks values as typed, and returns them as the system holds them. */
  read(key: string, values: readonly ParamValue[]): ParamValue[] | Promise<ParamValue[]>;
}

/** Another tool's values are checked by translating the whole file, so a long range is only sampled. */
const MOST_TRANSLATIONS = 16;

function filesOf({ inputs = {} }: Edit): string[] {
  return Object.values(inputs).flatMap((source) => (source && 'file' in source ? [source.file] : []));
}

/** A scenario that flitscope wrote spells out every parameter. If the study does not say which were given, it is inferred. */
async function draftOfStudy({ scenario: written, given }: StudyDocument): Promise<Draft> {
  if (typeof written === 'string') return draftOfName(written.trim());
  const document = readDocument(written);
  const draft = await draftOfDocument(document, given);
  if (given || document.modelVersion === undefined) return draft;
  const { system, scenario } = draft;
  return { ...draft, given: inferGiven(system, originOf(system, scenario), scenario) };
}

async function scenarioBaseline(study: StudyDocument): Promise<Baseline> {
  const { system, scenario, given, notes = [] } = await draftOfStudy(study);
  const params = { ...system.params, seed: seedParam } as System['params'];
  const fileNames = new Set(filesOf(scenario));
  const streamed = Object.keys(system.inputs).filter((key) => system.inputs[key].isStreamed);
  const streamedNames = new Set(filesOf({ inputs: only(scenario.inputs, streamed) }));
  const namesFile = (key: string, value: ParamValue): boolean =>
    Object.hasOwn(system.inputs, key) ||
    (/[./]/.test(String(value)) && Object.values(system.inputs).some(({ alias }) => alias === key));
  const keys = [...Object.keys(params), ...Object.keys(system.inputs)];
  return {
    system,
    scenario,
    given,
    notes,
    fileNames,
    streamedNames,
    keys,
    describe(key) {
      if (!keys.includes(key)) throw new InputError(unknownName('key', key, keys), key);
      const param = Object.hasOwn(params, key) ? params[key] : undefined;
      const { label: own, help, group } = param ?? system.inputs[key];
      const isAmbiguous = Object.values(params).some((other) => other !== param && other.label === own);
      const label = isAmbiguous && group !== undefined ? `${group}: ${own.toLowerCase()}` : own;
      const [isNumeric, isWhole] = [typeof param?.default === 'number', param?.control.kind === 'integer'];
      return { key, label, unit: param?.unit ?? '', definition: help, isNumeric, isWhole };
    },
    read: (key, values) =>
      values.map((value) => {
        if (!namesFile(key, value)) return readParam(key, params[key], value);
        if (value !== '') fileNames.add(String(value));
        if (streamed.includes(key)) streamedNames.add(String(value));
        return String(value);
      }),
  };
}

async function configurationBaseline(name: string, set: StudyDocument['set'] = {}, host: Host): Promise<Baseline> {
  const file = await readInputFile(host, name);
  const entry = foreignReaderOf(file.text);
  const format = entry?.foreignFormat;
  if (!entry || !format) throw new InputError(`${file.name} is not a configuration that flitscope reads.`);
  const fixed = mapValues(set, String);
  const [system, whole] = await Promise.all([entry.load(), format.translate(file, fixed)]);
  const fileNames = new Set([name, ...filesOf(whole.edit)]);
  return {
    ...draftOfTranslation(system, whole),
    notes: whole.notes,
    fileNames,
    keys: [],
    describe: (key) => ({ key, label: key, unit: '', definition: `A key of the ${format.name}.`, isNumeric: true }),
    async read(key, values) {
      const stride = values.every((value) => typeof value === 'number')
        ? Math.ceil(values.length / MOST_TRANSLATIONS)
        : 1;
      for (const value of values.filter((_, i) => i % stride === 0 || i === values.length - 1)) {
        const translation = await format.translate(file, { ...fixed, [key]: String(value) });
        for (const named of filesOf(translation.edit)) fileNames.add(named);
      }
      return values.map((value) => (Number.isNaN(parseDecimal(String(value))) ? value : Number(value)));
    },
  };
}

export function baselineOf(study: StudyDocument, host: Host): Promise<Baseline> {
  return study.configuration === undefined
    ? scenarioBaseline(study)
    : configurationBaseline(study.configuration, study.set, host);
}
