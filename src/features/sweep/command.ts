// The command line that makes the same rows and the same chart as a study.
import type { System } from '../../engine/contract';
import { defaultScenario } from '../../engine/scenario/edit';
import type { Study } from '../../engine/study';
import { shellLine } from '../../lib/shell';
import { entryOf } from '../../systems/registry';
import { digestOf } from './formats/results-file';
import { writeStudyFragment } from './formats/study-file';
import { jobOf, pointAt, pointCount, separate, combinationAt, type Plan } from './plan';
import { identify } from './point';
import { writeValues } from './values';

/** The short form is tried on every point, so a larger study takes the long one. */
const MOST_TRIED_POINTS = 2000;

function flagsOf({ vary, seeds, cycles, bisect, search, plot }: Study): string[] {
  const { chart, metrics, cost, higher, log, relative } = plot ?? {};
  const { minimize, maximize, budget, seed, require = [] } = search ?? {};
  const lists = { metrics: metrics?.join(), higher: higher?.join(), log: log?.join() };
  const single = {
    seeds,
    cycles,
    bisect,
    minimize,
    maximize,
    budget,
    'search-seed': seed,
    chart,
    cost,
    relative,
    ...lists,
  };
  return [
    ...Object.entries(vary).flatMap(([key, values]) => ['--vary', `${key}=${writeValues(values)}`]),
    ...require.flatMap((condition) => ['--require', condition]),
    ...Object.entries(single).flatMap(([flag, value]) =>
      value === undefined || value === '' ? [] : [`--${flag}`, String(value)],
    ),
  ];
}

/** The study as keys after the system's name, if that gives the very same runs. */
async function keysAfterName(system: System, plan: Plan): Promise<string[] | undefined> {
  const { study, axes } = plan;
  const listed = Object.values(study.vary).flatMap((values) => (typeof values === 'string' ? [] : values));
  if (listed.some((value) => value === '' || String(value).includes(';'))) return undefined;
  if (!study.scenario || study.files || pointCount(plan) > MOST_TRIED_POINTS) return undefined;
  const usual = defaultScenario(system);
  const varied = separate(combinationAt(axes, 0));
  const changed = Object.entries({ ...study.scenario.params, seed: study.scenario.seed }).filter(
    ([key, value]) => !(key in varied) && value !== (key === 'seed' ? usual.seed : usual.params[key]),
  );
  const set = { ...Object.fromEntries(changed), ...study.set };
  if ('seed' in study.vary) delete set.seed;
  for (let index = 0; index < pointCount(plan); index++) {
    const point = pointAt(plan, index);
    const forms = [study, { ...study, scenario: usual, given: [], set }];
    const [own, short] = await Promise.all(forms.map((form) => identify(jobOf(form, point))));
    if (digestOf(own.run) !== digestOf(short.run)) return undefined;
  }
  return Object.entries(set).map(([key, value]) => `${key}=${value}`);
}

export async function commandOf(plan: Plan): Promise<string> {
  const keys = await keysAfterName(await entryOf(plan.system).load(), plan);
  const words = keys ? [plan.system, ...keys, ...flagsOf(plan.study)] : [writeStudyFragment(plan.study)];
  return shellLine(['flitscope', 'sweep', ...words, '--plot', 'chart.svg']);
}
