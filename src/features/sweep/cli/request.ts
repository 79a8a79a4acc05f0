// From the words of `flitscope sweep` to a plan.
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { readCycles } from '../../../cli/run-result';
import { diskHost, notesOnRepeats, readKeys, targetOf } from '../../../cli/target';
import type { Host } from '../../../engine/contract';
import { integer, readParam } from '../../../engine/params';
import { baseName, decodeText } from '../../../engine/scenario/inputs';
import type { ScenarioDocument } from '../../../engine/scenario/scenario';
import { STUDY_VERSION, USUAL_BUDGET } from '../../../engine/study';
import { didYouMean, InputError, quote } from '../../../lib/errors';
import { without } from '../../../lib/records';
import { readFragment } from '../../../session/formats/link';
import { readScenarioFile } from '../../../session/formats/scenario-file';
import { isScenarioText, type Target } from '../../../session/open';
import { SYSTEMS } from '../../../systems/registry';
import { studiesOf } from '../../../systems/studies';
import type { StudyDocument } from '../formats/study-file';
import { readyStudyNamed, studyOfFile, studyOfLink } from '../open-study';
import type { Shard } from '../order';
import type { Plan } from '../plan';
import { planStudy } from '../planner';
import { withVaried } from '../revise';
import { MOST_POINTS, TOGETHER } from '../values';
import { plotSettingsOf, type PlotOptions } from './plot';
import type { Places } from './threads';

export interface StudyOptions extends PlotOptions {
  readonly vary?: readonly string[];
  readonly seed?: string;
  readonly seeds?: string;
  readonly cycles?: string;
  readonly bisect?: string;
  readonly minimize?: string;
  readonly maximize?: string;
  readonly require?: readonly string[];
  readonly budget?: string;
  readonly searchSeed?: string;
  readonly inputs?: string;
}

const MOST_JOBS = 1024;

export function readCount(flag: string, typed: string, min: number, max: number): number {
  return readParam(flag, integer({ label: flag, help: '', default: min, min, max }), typed);
}

export function readJobs(typed: string | undefined): number {
  return typed === undefined ? availableParallelism() : readCount('--jobs', typed, 1, MOST_JOBS);
}

export function readShard(typed: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(typed.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_POINTS) return { index, count };
  throw new InputError(`--shard must be i/n, with i from 1 to n, as in 2/8; not ${quote(typed)}.`);
}

async function readyNames(system: string): Promise<string[]> {
  return (await studiesOf(system)).studies.map(({ id }) => `${system}/${id}`);
}

function startingFrom(start: Pick<StudyDocument, 'scenario' | 'configuration' | 'files'>): StudyDocument {
  return { flitscopeStudy: STUDY_VERSION, ...start, vary: {} };
}

/** Every value that stands in a scenario's file or link is given. */
function startingFromDocument(scenario: ScenarioDocument): StudyDocument {
  return { ...startingFrom({ scenario }), given: Object.keys({ ...scenario.params, ...scenario.inputs }) };
}

async function studyOfTarget(target: Target, host: Host): Promise<StudyDocument> {
  if ('name' in target) return (await readyStudyNamed(target.name)) ?? startingFrom({ scenario: target.name });
  if ('link' in target) {
    const document = await studyOfLink(target.link);
    if (document) return document;
    return startingFromDocument(await readScenarioFile({ name: 'The link', text: readFragment(target.link).text }));
  }
  if (!('file' in target)) return startingFrom(target);
  const file = { name: baseName(target.file), text: decodeText(target.file, await host.readFile(target.file)) };
  const study = await studyOfFile(file);
  if (study) return study.document;
  if (!isScenarioText(file.text) && SYSTEMS.some(({ foreignFormat }) => foreignFormat?.recognizes(file.text)))
    return startingFrom({ configuration: file.name, files: { [file.name]: { text: file.text } } });
  return startingFromDocument(await readScenarioFile(file));
}

function readVary(words: readonly string[]): Record<string, string> {
  const entries = words.map((word): [string, string] => {
    const [key, values] = word.split(/=(.*)/s);
    if (key.trim() === '' || values === undefined)
      throw new InputError(`--vary takes key=a,b,c or key=from:to:step, not ${quote(word)}.`);
    return [key.trim(), values];
  });
  const twice = entries.find(([key], i) => entries.findIndex(([other]) => other === key) !== i);
  if (twice) throw new InputError(`${twice[0]} is varied twice.`);
  return Object.fromEntries(entries);
}

function searchOf({ search }: StudyDocument, options: StudyOptions): StudyDocument['search'] {
  const { minimize, maximize, require, budget, searchSeed } = options;
  if ([minimize, maximize, require, budget, searchSeed].every((option) => option === undefined)) return search;
  return {
    ...search,
    ...((minimize ?? maximize) !== undefined && { minimize, maximize }),
    ...(require && { require }),
    ...(searchSeed !== undefined && { seed: readCount('--search-seed', searchSeed, 0, 2 ** 32 - 1) }),
    budget: budget === undefined ? (search?.budget ?? USUAL_BUDGET) : readCount('--budget', budget, 1, MOST_POINTS),
  };
}

/** The command line has the last word: it can fix a key that the study varies, or vary one that the study fixes. */
function amended(study: StudyDocument, keys: Readonly<Record<string, string>>, options: StudyOptions): StudyDocument {
  const vary = readVary(options.vary ?? []);
  const varied = Object.keys(vary).flatMap((key) => key.split(TOGETHER));
  const set = {
    ...without(study.set ?? {}, varied),
    ...keys,
    ...(options.seed !== undefined && { seed: options.seed }),
  };
  const search = searchOf(study, options);
  const base = withVaried(study, { ...without(study.vary, Object.keys(keys)), ...vary });
  return {
    ...base,
    set: Object.keys(set).length > 0 ? set : undefined,
    seeds: options.seeds === undefined ? study.seeds : readCount('--seeds', options.seeds, 1, MOST_POINTS),
    cycles: options.cycles === undefined ? study.cycles : readCycles(options.cycles),
    bisect: options.bisect ?? (search ? undefined : base.bisect),
    search,
    plot: plotSettingsOf(base.plot, options),
  };
}

export interface Request {
  readonly plan: Plan;
  readonly places: Places;
  readonly filesRead: ReadonlySet<string>;
}

export async function readRequest(word: string, overrides: readonly string[], options: StudyOptions): Promise<Request> {
  const [target, keys] = [targetOf(word), readKeys(overrides)];
  const typedValues = (options.vary ?? []).flatMap((typed) => typed.split(/[=,;+]/).map((part) => part.trim()));
  const beside = options.inputs ?? ('file' in target ? path.dirname(word) : '.');
  const places = { beside, typedNames: [word, ...Object.values(keys), ...typedValues] };
  const host = diskHost(places.beside, places.typedNames);
  const document = await studyOfTarget(target, host);
  const ready = await readyNames(word.split('/')[0]);
  const plan = await planStudy(amended(document, keys, options), host).catch((error: unknown) => {
    if (error instanceof InputError && error.message.startsWith('Unknown preset') && didYouMean(word, ready))
      error.message = `Unknown study ${quote(word)}.${didYouMean(word, ready)}`;
    throw error;
  });
  if (plan.axes.length === 0 && plan.seeds.length === 1) {
    const offer = ready.length > 0 ? `, or name a ready study: ${ready.join(', ')}` : '';
    throw new InputError(`Nothing is varied. Add --vary key=a,b,c or --seeds N${offer}.`);
  }
  const notes = [...notesOnRepeats(overrides, options.seed), ...plan.notes];
  return { plan: { ...plan, notes }, places, filesRead: host.filesRead };
}
