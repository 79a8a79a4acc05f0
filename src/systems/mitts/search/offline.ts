// The offline genetic search: every setting is scored by a whole run.
import { best, evolve, type Trial } from '../../../engine/genetic';
import type { Metrics } from '../../../engine/readout-types';
import type { Edit, Scenario } from '../../../engine/scenario/scenario';
import type { Measure, Tuner, Tuning } from '../../../engine/tuner';
import { InputError } from '../../../lib/errors';
import type { MittsParams } from '../model/params';
import { readAllowances, shaperOfCores, writeAllowances } from '../model/workload';
import { creditSpace, median, OBJECTIVES } from './genome';

type PhasedEdit = Required<Pick<Edit, 'params' | 'actions'>>;

/** The first phase's credits are the parameter, and each later one's an action. */
function editOf({ cycles, offlinePhases }: MittsParams, [credits, ...later]: readonly string[]): PhasedEdit {
  const startOf = (phase: number): number => Math.round((cycles * phase) / offlinePhases);
  const actions = later.map((value, index) => ({ time: startOf(index + 1), type: 'set', key: 'credits', value }));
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
  let fittest = encode(readAllowances(params.credits, shapers, params.bins));
  const settled: string[] = [];
  const budget = population * generations;
  const totalRuns = budget * offlinePhases;
  const before = await metricsOf(measure, scenario);
  let tuning: Tuning = { objective: metric, runs: 0, totalRuns, generations: [], trials: [], before };

  const attempt = async (credits: string): Promise<{ edit: Edit; metrics: Metrics }> => {
    const edit = editOf(params, [...settled, credits]);
    const edited = { ...scenario, params: { ...params, ...edit.params }, actions: edit.actions };
    const metrics = await metricsOf(measure, edited);
    tuning = { ...tuning, runs: tuning.runs + 1 };
    report?.(tuning);
    return { edit, metrics };
  };

  for (let phase = 0; phase < offlinePhases; phase++) {
    const space = { genes, starts: [fittest, ...starts], population, budget, seed: scenario.seed + phase };
    const trials = await evolve(space, async (genomes) => {
      const results = await Promise.all(genomes.map((genome) => attempt(writeAllowances(decode(genome)))));
      const values = results.map(({ metrics }) => metrics[metric]);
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
      return values.map((value) => [sign * value]);
    });
    fittest = (best(trials) as Trial).genome;
    settled.push(writeAllowances(decode(fittest)));
  }
  return tuning;
};
