// The runs and searches that the claims share. A setting is found on one run and judged on a longer one with another
// seed, so that a search gets no credit for fitting noise.
import type { Lab } from '../../../engine/claims';
import { best, evolve, type Trial } from '../../../engine/genetic';
import type { ParamValues } from '../../../engine/params';
import type { Metrics } from '../../../engine/readout-types';
import { sumOf } from '../../../lib/numbers';
import { OBJECTIVES } from '../search/genome';
import { searchCredits } from '../search/offline';

export type Objective = keyof typeof OBJECTIVES;

const QUICK = { population: 8, generations: 3, searched: 20_000, judged: 80_000 };
const FULL = { population: 30, generations: 20, searched: 60_000, judged: 1_000_000 };
const QUANTA_IN_RUN = 10;
const [SEARCH_SEED, JUDGING_SEED] = [1, 2];

export function sizeOf(lab: Lab): typeof QUICK {
  return lab.full ? FULL : QUICK;
}

function lasting(cycles: number): ParamValues {
  return { cycles, quantum: cycles / QUANTA_IN_RUN };
}

export function judged(lab: Lab, params: ParamValues): Promise<Metrics> {
  return lab.metrics({ params: { ...lasting(sizeOf(lab).judged), ...params }, seed: JUDGING_SEED });
}

/** The credits that the offline search finds. */
export async function searched(lab: Lab, params: ParamValues, objective: Objective): Promise<string> {
  const { population, generations, searched: cycles } = sizeOf(lab);
  const start = { ...params, ...lasting(cycles), credits: 'off', objective, population, generations };
  const { scenario } = await lab.build({ params: start, seed: SEARCH_SEED });
  const tuning = await searchCredits(scenario, (each) => lab.outcome({ params: each.params, seed: each.seed }));
  return String(tuning.best?.edit.params?.credits);
}

/** On the run that the searches see. */
function tried(lab: Lab, params: ParamValues): Promise<Metrics> {
  return lab.metrics({ params, seed: SEARCH_SEED });
}

export async function shaped(lab: Lab, params: ParamValues, objective: Objective): Promise<Metrics> {
  return judged(lab, { ...params, credits: await searched(lab, params, objective) });
}

/** The best of some settings on the search's own run, judged as a search's result is. */
export async function bestOf(lab: Lab, settings: readonly ParamValues[], objective: Objective): Promise<Metrics> {
  const { metric, sign } = OBJECTIVES[objective];
  const scores: number[] = [];
  for (const params of settings)
    scores.push(sign * (await tried(lab, { ...params, ...lasting(sizeOf(lab).searched) }))[metric]);
  return judged(lab, settings[scores.indexOf(Math.min(...scores))]);
}

const STATIC_WEIGHTS = 8;

/** The best split of a total rate among static limits, by the same search with the same number of runs. */
export async function bestStaticSplit(
  lab: Lab,
  programs: string,
  total: number,
  objective: Objective,
): Promise<Metrics> {
  const { population, generations, searched: cycles } = sizeOf(lab);
  const genes = programs.split(' ').map(() => ({ size: STATIC_WEIGHTS, ordered: true }));
  const budget = population * generations;
  const space = { genes, starts: [genes.map(() => 3)], population, budget, seed: SEARCH_SEED };
  const paramsOf = (genome: readonly number[]): ParamValues => {
    const whole = sumOf(genome, (gene) => gene + 1);
    const rates = genome.map((gene) => ((total * (gene + 1)) / whole).toFixed(3));
    return { programs, throttle: 'static', rates: rates.join(' ') };
  };
  const trials = await evolve(space, async (genomes) => {
    const runs = await Promise.all(genomes.map((genome) => tried(lab, { ...paramsOf(genome), cycles })));
    return runs.map((metrics) => [metrics[OBJECTIVES[objective].metric]]);
  });
  return judged(lab, paramsOf((best(trials) as Trial).genome));
}
