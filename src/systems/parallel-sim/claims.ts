// Our copy of the paper lacks its plots, so these are its statements in words, and none is a printed speed-up.
import type { Claim, Lab, Worded } from '../../engine/claims';
import { defaultsOf, type ParamValues } from '../../engine/params';
import type { Metrics } from '../../engine/readout-types';
import { above, atMost, below, byPart, exactly } from '../../engine/tolerances';
import { meanHops, predictFromData, randomMessages, withCosts } from './model/equations';
import { COST_VARIANTS, PAPER_CIRCUITS } from './model/paper-data';
import { PARTITIONS, PROCESSOR_COUNTS, simParams, type SimParams } from './model/params';

const PAPER = 'Chamberlain and Franklin, "Hierarchical Discrete-Event Simulation on Hypercube Architectures"';
const SIZES = PROCESSOR_COUNTS.slice(1);
const FROM_EQUATIONS = "From the equations, with the paper's data for three circuits, and W at its bound of P lg P.";
const [CHEAP_MESSAGES, BASE, CHEAP_EVALUATION] = COST_VARIANTS;

/** Each of the paper's circuits on each size of machine. */
const POINTS: readonly SimParams[] = Object.values(PAPER_CIRCUITS).flatMap((circuit) =>
  SIZES.map((processors) => ({ ...defaultsOf(simParams), ...circuit, processors })),
);

type Variant = (typeof COST_VARIANTS)[number];

function speedupAt(point: SimParams, variant: Variant, partition: SimParams['partition']): number {
  return predictFromData({ ...withCosts(point, variant), partition }).speedup;
}

function gainAt(point: SimParams, variant: Variant): number {
  return speedupAt(point, variant, 'heuristic') / speedupAt(point, variant, 'random');
}

/** For a share of cases. */
const ALL_OR_MOST = { tolerance: exactly(1, 'the share of the cases in which it holds'), direction: above(0.5) };

function equationClaim(id: string, statement: string, cases: () => readonly boolean[], remark?: string): Claim {
  return {
    id,
    statement,
    source: `${PAPER}, section 4`,
    published: 'stated in words',
    ...ALL_OR_MOST,
    remark,
    setup: { preset: 'equations' },
    measure() {
      const all = cases();
      const holding = all.filter(Boolean).length;
      return { value: holding / all.length, shown: `in ${holding} of ${all.length} cases`, remark: FROM_EQUATIONS };
    },
  };
}

const equationClaims = [
  equationClaim(
    'heuristic-above-random',
    'With each set of costs, the heuristic gives a higher speed-up than a random partition.',
    () => POINTS.flatMap((point) => COST_VARIANTS.map((variant) => gainAt(point, variant) > 1)),
  ),
  equationClaim('cheaper-messages', 'The speed-up rises as messages get cheaper relative to evaluations.', () =>
    POINTS.flatMap((point) =>
      PARTITIONS.map((partition) => {
        const [top, middle, bottom] = COST_VARIANTS.map((variant) => speedupAt(point, variant, partition));
        return top > middle && middle > bottom;
      }),
    ),
  ),
  equationClaim('heuristic-gains-more', 'The heuristic gains relatively more as messages get dearer.', () =>
    POINTS.map(
      (point) =>
        gainAt(point, CHEAP_EVALUATION) > gainAt(point, BASE) && gainAt(point, BASE) > gainAt(point, CHEAP_MESSAGES),
    ),
  ),
  equationClaim(
    'few-processors',
    'Where messages are costly, the heuristic gains most on few processors: on 2 or 4.',
    () =>
      Object.values(PAPER_CIRCUITS).flatMap((circuit) =>
        [BASE, CHEAP_EVALUATION].map((variant) => {
          const gains = SIZES.map((processors) => gainAt({ ...POINTS[0], ...circuit, processors }, variant));
          return SIZES[gains.indexOf(Math.max(...gains))] <= 4;
        }),
      ),
    'It holds where the links limit the random partition on 2 processors. Elsewhere the gain is greatest on 8 to 32.',
  ),
];

const stopwatches = (lab: Pick<Lab, 'full'>): ParamValues => ({
  design: 'stopwatch',
  width: 4,
  copies: lab.full ? 350 : 100,
  randomVectors: lab.full ? 200 : 20,
});
const multiplier = (lab: Pick<Lab, 'full'>): ParamValues => ({
  design: 'multiplier',
  width: 16,
  randomVectors: lab.full ? 100 : 3,
});
const SMALL = { full: false };
const OUR_STOPWATCHES = "Unconnected copies of our own stopwatch; the paper's circuits are not public.";
const OUR_MULTIPLIER = "A 16-bit multiplier; the paper's circuits are not public.";

function onSizes(lab: Lab, params: ParamValues, sizes = SIZES): Promise<Metrics[]> {
  return Promise.all(sizes.map((processors) => lab.metrics({ params: { ...params, processors } })));
}

/** From ratios that should each be 1. */
function worstError(ratios: readonly number[]): Worded {
  const value = 100 * Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)));
  return { value, shown: `${value.toFixed(1)}% off at worst` };
}

/** What is left of `values` after the least-squares fit of a sum of the `terms`. */
function residualOf(values: readonly number[], terms: readonly (readonly number[])[]): readonly number[] {
  if (terms.length === 0) return values;
  const [term, ...others] = terms;
  const dot = (a: readonly number[]): number => a.reduce((sum, each, i) => sum + each * term[i], 0);
  const without = (a: readonly number[]): number[] => a.map((each, i) => each - (term[i] * dot(a)) / dot(term));
  return residualOf(without(values), others.map(without));
}

function equation(
  number: number,
  partition: string,
  ratios: (runs: Metrics[]) => number[],
): Omit<Claim, 'id' | 'statement'> {
  return {
    source: `${PAPER}, equation ${number}`,
    published: 'the equation',
    tolerance: atMost(10, 'the error in percent, on 2 to 64 processors'),
    remark: OUR_MULTIPLIER,
    setup: { params: { ...multiplier(SMALL), partition } },
    measure: async (lab) => worstError(ratios(await onSizes(lab, { ...multiplier(lab), partition }))),
  };
}

function runTimeClaim(id: string, sizes: number[], whyNot: string): Claim {
  return {
    id,
    statement: `The model predicts the run time, on ${sizes[0]} to ${sizes.at(-1)} processors.`,
    source: `${PAPER}, equations 1 to 8 and section 5`,
    published: 'the equations, never compared with a machine',
    tolerance: atMost(20, 'the error in percent, given the measured B, E, M, H, α and β'),
    remark: OUR_STOPWATCHES,
    whyNot,
    setup: { params: { ...stopwatches(SMALL), partition: 'random', processors: sizes[sizes.length - 1] } },
    async measure(lab) {
      const runs = await onSizes(lab, { ...stopwatches(lab), partition: 'random' }, sizes);
      return worstError(runs.map(({ speedup, predictedSpeedup }) => speedup / predictedSpeedup));
    },
  };
}

export const simClaims: readonly Claim[] = [
  ...equationClaims,
  {
    id: 'random-messages',
    statement: 'A random partition sends M∞ (C − C/P) / (C − 1) messages.',
    ...equation(9, 'random', (runs) =>
      runs.map((run, i) => run.messages / randomMessages(run.potentialMessages, run.components, SIZES[i])),
    ),
  },
  {
    id: 'mean-hops',
    statement: 'With parts placed at random, a message takes P/(P − 1) · lg P / 2 hops.',
    ...equation(10, 'heuristic', (runs) => runs.map(({ hops }, i) => hops / meanHops(SIZES[i]))),
  },
  {
    id: 'heuristic-messages',
    statement: "The heuristic's messages fit M∞ (a0 − a1/P + a2 P), for some constants.",
    fitted: 'The three constants are fitted to these counts by least squares.',
    whyNot:
      'On so small a circuit, where the seeds fall matters more than a doubling of P, so the counts lie on no smooth curve.',
    ...equation(11, 'heuristic', (runs) => {
      const counts = runs.map(({ messages }) => messages);
      const residual = residualOf(counts, [SIZES.map(() => 1), SIZES.map((P) => 1 / P), SIZES]);
      return counts.map((count, i) => 1 - residual[i] / count);
    }),
  },
  runTimeClaim('run-time-few', [2, 4, 8, 16], 'The equations let no processor wait for a message.'),
  runTimeClaim(
    'run-time-many',
    [32, 64],
    'Half of the start messages queue for one link of the master, and nobody works until its own has come. The equations spread them over all links, and let them overlap with the work.',
  ),
  {
    id: 'imbalance-limits',
    statement: 'However cheap messages are, the imbalance β prevents a linear speed-up.',
    source: `${PAPER}, section 4`,
    published: 'stated in words',
    tolerance: byPart(
      { percentOff: atMost(1), speedup: below(0.9 * 64) },
      'against 64 / β, on 64 processors with free messages',
    ),
    remark: OUR_STOPWATCHES,
    setup: { params: { ...stopwatches(SMALL), processors: 64, messageCost: 0 } },
    async measure(lab) {
      const [{ speedup, beta }] = await onSizes(lab, { ...stopwatches(lab), messageCost: 0 }, [64]);
      const value = { percentOff: worstError([(speedup * beta) / 64]).value, speedup };
      return { value, shown: `${speedup.toFixed(1)}, with β = ${beta.toFixed(2)}` };
    },
  },
  {
    id: 'heuristic-on-the-machine',
    statement: 'The heuristic is faster than a random partition on the machine too.',
    source: `${PAPER}, section 5`,
    published: 'stated in words, from the equations',
    ...ALL_OR_MOST,
    remark:
      'The paper gives both partitions the same β. But neighbours tend to be active together, so keeping them on one processor raises it.',
    setup: { params: multiplier(SMALL) },
    async measure(lab) {
      const wins: number[] = [];
      for (const circuit of [stopwatches(lab), multiplier(lab)]) {
        const random = await onSizes(lab, { ...circuit, partition: 'random' });
        const heuristic = await onSizes(lab, { ...circuit, partition: 'heuristic' });
        wins.push(heuristic.filter(({ speedup }, i) => speedup > random[i].speedup).length);
      }
      const shown = `on ${wins[0]} of ${SIZES.length} sizes for stopwatches, and ${wins[1]} for a multiplier`;
      return { value: (wins[0] + wins[1]) / (2 * SIZES.length), shown };
    },
  },
];
