// From a study as written to a plan. Whatever can be refused without a run is refused here.
import type { Host, System, SystemEntry } from '../../engine/contract';
import { readParam, respelt, type ParamValue } from '../../engine/params';
import { isFromPlugin, loadedPlugins } from '../../engine/plugins';
import { seedParam } from '../../engine/scenario/scenario';
import { STUDY_VERSION, type ReadyStudy, type Study, type Values } from '../../engine/study';
import { checkKnown, InputError, quote } from '../../lib/errors';
import { scenarioOfSetup } from '../../session/setup';
import { studiesOf } from '../../systems/studies';
import { baselineOf, type Baseline } from './baseline';
import { digestsOf, gatherFiles, hostOfStudy } from './files';
import { readStudy, type StudyDocument } from './formats/study-file';
import { readGoal } from './goal';
import { pointCount, type Axis, type Column, type Plan } from './plan';
import { checkPointCount, expandValues, TOGETHER } from './values';

const TICKS: Column = {
  key: 'ticks',
  label: 'Length of the run',
  unit: 'ticks',
  definition: 'Ticks until the run ended.',
};

export async function studyOfReady(entry: SystemEntry, ready: ReadyStudy): Promise<Study> {
  const { title, summary, vary, seeds, cycles, bisect, search, plot } = ready;
  const scenario = { ...(await scenarioOfSetup(entry, ready)), title: undefined };
  return {
    flitscopeStudy: STUDY_VERSION,
    title,
    summary,
    scenario,
    given: [],
    vary,
    seeds,
    cycles,
    bisect,
    search,
    plot,
  };
}

export async function measuresOf(system: System): Promise<Column[]> {
  const { figures } = await studiesOf(system.id);
  const all: Record<string, Omit<Column, 'key'>> = {
    ...system.metrics,
    ticks: system.metrics.ticks ?? TICKS,
    ...figures,
  };
  return Object.entries(all).map(([key, { label, unit, definition, headline, cost, bounds }]) => {
    return { key, label, unit, definition, headline, cost, bounds };
  });
}

async function jointAxis(baseline: Baseline, key: string, written: Values): Promise<Axis> {
  const parts = key.split(TOGETHER).map((part) => baseline.describe(part));
  const values: string[] = [];
  for (const item of expandValues(key, written, false)) {
    const typed = String(item).split(TOGETHER);
    if (typed.length !== parts.length)
      throw new InputError(
        `Each value of ${key} needs ${parts.length} parts joined by "${TOGETHER}", not ${quote(item)}.`,
        key,
      );
    const read: ParamValue[] = [];
    for (const [i, part] of parts.entries()) read.push(...(await baseline.read(part.key, [typed[i].trim()])));
    values.push(read.join(TOGETHER));
  }
  return {
    key,
    label: parts.map(({ label }) => label).join(' + '),
    unit: '',
    definition: '',
    values: [...new Set(values)],
  };
}

async function axisOf(baseline: Baseline, key: string, written: Values): Promise<Axis> {
  if (key.includes(TOGETHER)) return jointAxis(baseline, key, written);
  const { isNumeric, ...column } = baseline.describe(key);
  return { ...column, values: [...new Set(await baseline.read(key, expandValues(key, written, isNumeric)))] };
}

/** Keys may be written in any letter case, as after `flitscope run`. */
function spelt({ keys: known }: Baseline, document: StudyDocument): StudyDocument {
  const spell = (key: string): string =>
    key
      .split(TOGETHER)
      .map((part) => Object.keys(respelt({ [part.trim()]: 0 }, known))[0])
      .join(TOGETHER);
  const { vary, set, bisect } = document;
  const keys = Object.keys(vary).flatMap((key) => spell(key).split(TOGETHER));
  const twice = keys.find((key, i) => keys.indexOf(key) !== i);
  if (twice !== undefined) throw new InputError(`${twice} is varied twice.`, twice);
  return {
    ...document,
    vary: Object.fromEntries(Object.entries(vary).map(([key, values]) => [spell(key), values])),
    set: set && respelt(set, known),
    bisect: bisect && spell(bisect),
  };
}

async function axesOf(baseline: Baseline, { vary, set = {} }: StudyDocument): Promise<Axis[]> {
  const keys = Object.keys(vary).flatMap((key) => key.split(TOGETHER));
  const fixed = keys.find((key) => Object.hasOwn(set, key));
  if (fixed !== undefined) throw new InputError(`${fixed} is both set and varied. Leave one out.`, fixed);
  for (const [key, value] of Object.entries(set)) await baseline.read(baseline.describe(key).key, [value]);
  const axes: Axis[] = [];
  for (const [key, written] of Object.entries(vary)) axes.push(await axisOf(baseline, key, written));
  return axes;
}

/** A study that is stored must say which plug-ins it needs, so their names are spelt in full. */
async function withPluginNames(baseline: Baseline, document: StudyDocument, axes: Axis[]): Promise<StudyDocument> {
  if (loadedPlugins.names.length === 0) return document;
  const [vary, set] = [{ ...document.vary }, document.set && { ...document.set }];
  for (const { key, values } of axes) if (values.some(isFromPlugin)) vary[key] = values;
  for (const [key, typed] of Object.entries(set ?? {})) {
    const [value] = await baseline.read(key, [typed]);
    if (set && isFromPlugin(value)) set[key] = value;
  }
  return { ...document, vary, set };
}

function seedsOf({ scenario }: Baseline, { set, seeds = 1 }: StudyDocument, varied: Axis | undefined): number[] {
  if (varied && seeds > 1) throw new InputError('Vary seed or give a number of seeds, not both.', 'seed');
  const first = Number(set?.seed ?? scenario.seed);
  const counted = Array.from({ length: seeds }, (_, i) => (first + i) % 2 ** 32);
  return (varied?.values ?? counted).map((seed) => readParam('seed', seedParam, seed));
}

function checkNames({ study: { plot = {}, bisect, search }, axes, measures }: Plan): void {
  const known = [...measures, ...axes].map(({ key }) => key);
  const { metrics = [], cost = [], log = [], higher = [] } = plot;
  checkKnown('metric', [metrics, cost, log, higher].flat(), known);
  if (bisect === undefined) return;
  if (search) throw new InputError('A search cannot bisect too.');
  if (!axes.some(({ key, values }) => key === bisect && values.every((value) => typeof value === 'number')))
    throw new InputError(`Only a number that is varied can be bisected, not ${quote(bisect)}.`);
}

export async function planStudy(written: unknown, outerHost: Host): Promise<Plan> {
  const asWritten = readStudy(written);
  const host = hostOfStudy(asWritten, outerHost);
  const baseline = await baselineOf(asWritten, host);
  const document = spelt(baseline, asWritten);
  const { system, notes } = baseline;
  const varied = await axesOf(baseline, document);
  const axes = varied.filter(({ key }) => key !== 'seed');
  const seeds = seedsOf(
    baseline,
    document,
    varied.find(({ key }) => key === 'seed'),
  );
  const measures = await measuresOf(system);
  const checking = hostOfStudy({ files: { ...digestsOf(baseline.scenario), ...asWritten.files } }, outerHost);
  const files = baseline.fileNames.size > 0 ? await gatherFiles(baseline, checking) : undefined;
  const scenario = document.configuration === undefined ? baseline.scenario : undefined;
  // Where no key follows another, it does not matter who gave which.
  const named = await withPluginNames(baseline, document, varied);
  const study = { ...named, scenario, given: scenario && system.fit && baseline.given, files };
  const goal =
    study.search &&
    readGoal(
      study.search,
      [...measures, ...axes].map(({ key }) => key),
    );
  const chosen = Object.values({ ...baseline.scenario.params, ...study.set });
  const usesPlugins = [system.id, ...chosen, ...axes.flatMap(({ values }) => values)].some(isFromPlugin);
  const plugins = usesPlugins ? loadedPlugins.digest : undefined;
  const plan = { study, system: system.id, modelVersion: system.version, plugins, axes, seeds, measures, goal, notes };
  if (!study.search) checkPointCount(pointCount(plan), 'This sweep');
  else if (study.search.budget < seeds.length)
    throw new InputError(`The budget must allow one design's ${seeds.length} runs.`);
  checkNames(plan);
  return plan;
}
