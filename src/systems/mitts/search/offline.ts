// The offline genetic search: every setting is scored by a whole run.
import { ask, best, tell, type Trial } from '../../../engine/genetic';
import type { Metrics } from '../../../engine/readout-types';
import type { Action, Edit, Scenario } from '../../../engine/scenario/scenario';
import type { Measure, Tuner, Tuning } from '../../../engine/tuner';
import { InputError } from '../../../lib/errors';
import type { MittsParams } from '../model/params';
import { readAllowances, shaperOfCores, writeAllowances } from '../model/workload';
import { creditSpace, median, OBJECTIVES } from './genome';

/** The first phase's credits are the parameter, and each later one's an action. */
function editOf(
  { cycles, offlinePhases }: MittsParams,
  [credits, ...later]: readonly string[],
): Required<Pick<Edit, 'params' | 'actions'>> {
  const actions = later.map((value, index): Action => {
    return { time: Math.round((cycles * (index + 1)) / offlinePhases), type: 'set', key: 'credits', value };
  });
  return { params: { throttle: 'mitts', search: 'off', credits }, actions };
}

async function metricsOf(measure: Measure, scenario: Scenario): Promise<Metrics> {
  const { status, metrics, detail } = await measure(scenario);
  if (status === 'done') return metrics;
  throw new InputError(detail ?? `A run of the search ended as ${status}.`);
}

/** Phases are searched in turn. A phase's credits hold to the end of the run, so each phase starts from the last one's best. */
export const searchCredits: Tuner = async (scenario, measure, report) => {
  const params = scenario.params as MittsParams;
  const { population, generations, offlinePhases } = params;
  const { metric, sign } = OBJECTIVES[params.objective];
  const { genes, starts, encode, decode } = creditSpace(params);
  const shapers = new Set(shaperOfCores(params.programs, params.shareCredits)).size;
  const given = encode(readAllowances(params.credits, shapers, params.bins));
  const settled: string[] = [];
  const totalRuns = population * generations * offlinePhases;
  const before = await metricsOf(measure, scenario);
  let tuning: Tuning = { objective: metric, runs: 0, totalRuns, generations: [], trials: [], before };
  let trials: Trial[] = [];

  const attempt = async (credits: string): Promise<{ edit: Edit; metrics: Metrics }> => {
    const edit = editOf(params, [...settled, credits]);
    const metrics = await metricsOf(measure, {
      ...scenario,
      params: { ...params, ...edit.params },
      actions: edit.actions,
    });
    tuning = { ...tuning, runs: tuning.runs + 1 };
    report?.(tuning);
    return { edit, metrics };
  };

  for (let phase = 0; phase < offlinePhases; phase++) {
    const heir = best(trials)?.genome ?? given;
    const space = {
      genes,
      starts: [heir, ...starts],
      population,
      budget: population * generations,
      seed: scenario.seed + phase,
    };
    trials = [];
    for (let genomes = ask(space, trials); genomes.length > 0; genomes = ask(space, trials)) {
      const results = await Promise.all(genomes.map((genome) => attempt(writeAllowances(decode(genome)))));
      const values = results.map(({ metrics }) => metrics[metric]);
      trials = tell(
        trials,
        genomes,
        values.map((value) => [sign * value]),
      );
      const leader = results.reduce(
        (a, b) => (sign * b.metrics[metric] < sign * a.metrics[metric] ? b : a),
        tuning.best ?? results[0],
      );
      tuning = {
        ...tuning,
        generations: [...tuning.generations, { best: leader.metrics[metric], median: median(values) }],
        trials: [...tuning.trials, ...results.map(({ metrics }) => metrics)],
        best: leader,
      };
      report?.(tuning);
    }
    settled.push(writeAllowances(decode((best(trials) as Trial).genome)));
  }
  return tuning;
};
