// From a TARGET, and what the command line or a script changes in it, to a plan.
import path from 'node:path';
import { diskHost, targetOf, type DiskHost, type GivenKeys } from '../../../cli/target';
import type { Host } from '../../../engine/contract';
import type { ScenarioDocument } from '../../../engine/scenario/scenario';
import { STUDY_VERSION, USUAL_BUDGET, type Experiment } from '../../../engine/study';
import { didYouMean, InputError, quote } from '../../../lib/errors';
import { without } from '../../../lib/records';
import { readTargetFile, scenarioAround } from '../../../session/design-file';
import { readFragment } from '../../../session/formats/link';
import { readScenarioFile } from '../../../session/formats/scenario-file';
import { foreignReaderOf, type Target } from '../../../session/open';
import { studiesOf } from '../../../systems/studies';
import type { StudyDocument } from '../formats/study-file';
import { readyStudyNamed, studyOfFile, studyOfLink } from '../open-study';
import type { Plan } from '../plan';
import { planStudy } from '../planner';
import { withVaried } from '../revise';
import { TOGETHER } from '../values';
import { plotSettingsOf, type PlotOptions } from './plot';

export interface StudyOptions extends PlotOptions {
  readonly vary?: Experiment['vary'];
  readonly seeds?: number;
  readonly cycles?: number;
  readonly bisect?: string;
  readonly minimize?: string;
  readonly maximize?: string;
  readonly require?: readonly string[];
  readonly budget?: number;
  readonly searchSeed?: number;
  readonly inputs?: string;
}

const BLANK = { flitscopeStudy: STUDY_VERSION, vary: {} } as const;

async function readyNames(system: string): Promise<string[]> {
  return (await studiesOf(system)).studies.map(({ id }) => `${system}/${id}`);
}

/** Every value that stands in a scenario's file or link is given. */
function startingFromDocument(scenario: ScenarioDocument): StudyDocument {
  return { ...BLANK, scenario, given: Object.keys({ ...scenario.params, ...scenario.inputs }) };
}

async function studyOfTarget(target: Target, host: Host): Promise<StudyDocument> {
  if ('name' in target) return (await readyStudyNamed(target.name)) ?? { ...BLANK, scenario: target.name };
  if ('link' in target) {
    const document = await studyOfLink(target.link);
    if (document) return document;
    return startingFromDocument(await readScenarioFile({ name: 'The link', text: readFragment(target.link).text }));
  }
  if (!('file' in target)) return { ...BLANK, ...target };
  const file = await readTargetFile(host, target.file);
  if ('system' in file) return startingFromDocument(file);
  const study = await studyOfFile(file);
  if (study) return study.document;
  const around = scenarioAround(file, target.file);
  if (around) return startingFromDocument(around);
  if (foreignReaderOf(file.text))
    return { ...BLANK, configuration: file.name, files: { [file.name]: { text: file.text } } };
  return startingFromDocument(await readScenarioFile(file));
}

function searchOf({ search }: StudyDocument, options: StudyOptions): StudyDocument['search'] {
  const { minimize, maximize, require, budget, searchSeed } = options;
  if ([minimize, maximize, require, budget, searchSeed].every((option) => option === undefined)) return search;
  return {
    ...search,
    ...((minimize ?? maximize) !== undefined && { minimize, maximize }),
    ...(require && { require }),
    ...(searchSeed !== undefined && { seed: searchSeed }),
    budget: budget ?? search?.budget ?? USUAL_BUDGET,
  };
}

/** The command line has the last word: it can fix a key that the study varies, or vary one that the study fixes. */
function amended(study: StudyDocument, { keys, seed }: GivenKeys, options: StudyOptions): StudyDocument {
  const { vary = {}, seeds = study.seeds, cycles = study.cycles } = options;
  const varied = Object.keys(vary).flatMap((key) => key.split(TOGETHER));
  const set = { ...without(study.set ?? {}, varied), ...keys, ...(seed !== undefined && { seed }) };
  const search = searchOf(study, options);
  const base = withVaried(study, { ...without(study.vary, Object.keys(keys)), ...vary });
  return {
    ...base,
    set: Object.keys(set).length > 0 ? set : undefined,
    seeds,
    cycles,
    bisect: options.bisect ?? (search ? undefined : base.bisect),
    search,
    plot: plotSettingsOf(base.plot, options),
  };
}

export interface Planned {
  readonly plan: Plan;
  readonly host: DiskHost;
}

export async function planTarget(word: string, given: GivenKeys, options: StudyOptions): Promise<Planned> {
  const target = targetOf(word);
  const varied = Object.values(options.vary ?? {}).flatMap((values) => String(values).split(/[,;+]/));
  const typedNames = [word, ...Object.values(given.keys).map(String), ...varied.map((value) => value.trim())];
  const host = diskHost({ beside: options.inputs ?? ('file' in target ? path.dirname(word) : '.'), typedNames });
  const document = await studyOfTarget(target, host);
  const ready = await readyNames(word.split('/')[0]);
  const plan = await planStudy(amended(document, given, options), host).catch((error: unknown) => {
    if (error instanceof InputError && error.message.startsWith('Unknown preset') && didYouMean(word, ready))
      error.message = `Unknown study ${quote(word)}.${didYouMean(word, ready)}`;
    throw error;
  });
  if (plan.axes.length === 0 && plan.seeds.length === 1) {
    const offer = ready.length > 0 ? `, or name a ready study: ${ready.join(', ')}` : '';
    throw new InputError(`Nothing is varied. Add --vary key=a,b,c or --seeds N${offer}.`);
  }
  return { plan: { ...plan, notes: [...given.notes, ...plan.notes] }, host };
}
