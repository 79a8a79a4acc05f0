// Our copy of the paper lacks its plots, so these are its statements in words, and none is a printed speed-up.
import { verdictOf, type Claim, type Lab } from '../../engine/claims';
import { defaultsOf, type ParamValues } from '../../engine/params';
import type { Metrics } from '../../engine/readout-types';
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

function equationClaim(id: string, statement: string, cases: () => readonly boolean[], whyNot = ''): Claim {
  return {
    id,
    statement,
    source: `${PAPER}, section 4`,
    published: 'stated in words',
    tolerance: 'in every case; the same direction if in most',
    setup: { preset: 'equations' },
    measure() {
      const all = cases();
      const holding = all.filter(Boolean).length;
      const verdict =
        holding === all.length ? 'reproduced' : 2 * holding > all.length ? 'same-direction' : 'not-reproduced';
      const remark = verdict === 'reproduced' ? FROM_EQUATIONS : `${FROM_EQUATIONS} ${whyNot}`.trim();
      return { measured: `in ${holding} of ${all.length} cases`, verdict, remark };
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

async function onSizes(lab: Lab, params: ParamValues, sizes = SIZES): Promise<Metrics[]> {
  const runs: Metrics[] = [];
  for (const processors of sizes) runs.push((await lab.run({ params: { ...params, processors } })).metrics);
  return runs;
}

const worstError = (ratios: readonly number[]): number => Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)));
const offBy = (error: number): string => `${(100 * error).toFixed(1)}% off at worst`;

/** What is left of `values` after the least-squares fit of a sum of the `terms`. */
function residualOf(values: readonly number[], terms: readonly (readonly number[])[]): readonly number[] {
  if (terms.length === 0) return values;
  const [term, ...others] = terms;
  const dot = (a: readonly number[]): number => a.reduce((sum, each, i) => sum + each * term[i], 0);
  const without = (a: readonly number[]): number[] => a.map((each, i) => each - (term[i] * dot(a)) / dot(term));
  return residualOf(without(values), others.map(without));
}

function formulaClaim(
  id: string,
  statement: string,
  where: string,
  partition: string,
  ratios: (runs: Metrics[]) => number[],
  whyNot = '',
): Claim {
  return {
    id,
    statement,
    source: `${PAPER}, ${where}`,
    published: 'the equation',
    tolerance: 'within 10% on 2 to 64 processors',
    setup: { params: { ...multiplier(SMALL), partition } },
    async measure(lab) {
      const error = worstError(ratios(await onSizes(lab, { ...multiplier(lab), partition })));
      const remark = error <= 0.1 ? OUR_MULTIPLIER : `${OUR_MULTIPLIER} ${whyNot}`.trim();
      return { measured: offBy(error), verdict: verdictOf(error <= 0.1), remark };
    },
  };
}

function runTimeClaim(id: string, sizes: number[], whyNot: string): Claim {
  return {
    id,
    statement: `The model predicts the run time, on ${sizes[0]} to ${sizes.at(-1)} processors.`,
    source: `${PAPER}, equations 1 to 8 and section 5`,
    published: 'the equations, never compared with a machine',
    tolerance: 'within 20%, given the measured B, E, M, H, α and β',
    setup: { params: { ...stopwatches(SMALL), partition: 'random', processors: sizes[sizes.length - 1] } },
    async measure(lab) {
      const runs = await onSizes(lab, { ...stopwatches(lab), partition: 'random' }, sizes);
      const error = worstError(runs.map(({ speedup, predictedSpeedup }) => speedup / predictedSpeedup));
      const remark = error <= 0.2 ? OUR_STOPWATCHES : `${OUR_STOPWATCHES} ${whyNot}`;
      return { measured: offBy(error), verdict: verdictOf(error <= 0.2), remark };
    },
  };
}

const machineClaims: readonly Claim[] = [
  formulaClaim(
    'random-messages',
    'A random partition sends M∞ (C − C/P) / (C − 1) messages.',
    'equation 9',
    'random',
    (runs) =>
      runs.map(
        ({ messages, potentialMessages, components }, i) =>
          messages / randomMessages(potentialMessages, components, SIZES[i]),
      ),
  ),
  formulaClaim(
    'mean-hops',
    'With parts placed at random, a message takes P/(P − 1) · lg P / 2 hops.',
    'equation 10',
    'heuristic',
    (runs) => runs.map(({ hops }, i) => hops / meanHops(SIZES[i])),
  ),
  formulaClaim(
    'heuristic-messages',
    "The heuristic's messages fit M∞ (a0 − a1/P + a2 P), for some constants.",
    'equation 11',
    'heuristic',
    (runs) => {
      const counts = runs.map(({ messages }) => messages);
      const residual = residualOf(counts, [SIZES.map(() => 1), SIZES.map((P) => 1 / P), SIZES]);
      return counts.map((count, i) => 1 - residual[i] / count);
    },
    'On so small a circuit, where the seeds fall matters more than a doubling of P, so the counts lie on no smooth curve.',
  ),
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
    tolerance: 'with free messages, 64 processors are within 1% of 64 / β, and more than 10% short of 64',
    setup: { params: { ...stopwatches(SMALL), processors: 64, messageCost: 0 } },
    async measure(lab) {
      const [{ speedup, beta }] = await onSizes(lab, { ...stopwatches(lab), messageCost: 0 }, [64]);
      const holds = worstError([(speedup * beta) / 64]) <= 0.01 && speedup < 0.9 * 64;
      return {
        measured: `${speedup.toFixed(1)}, with β = ${beta.toFixed(2)}`,
        verdict: verdictOf(holds),
        remark: OUR_STOPWATCHES,
      };
    },
  },
  {
    id: 'heuristic-on-the-machine',
    statement: 'The heuristic is faster than a random partition on the machine too.',
    source: `${PAPER}, section 5`,
    published: 'stated in words, from the equations',
    tolerance: 'in every case; the same direction if in most',
    setup: { params: multiplier(SMALL) },
    async measure(lab) {
      const wins: number[] = [];
      for (const circuit of [stopwatches(lab), multiplier(lab)]) {
        const random = await onSizes(lab, { ...circuit, partition: 'random' });
        const heuristic = await onSizes(lab, { ...circuit, partition: 'heuristic' });
        wins.push(heuristic.filter(({ speedup }, i) => speedup > random[i].speedup).length);
      }
      const share = (wins[0] + wins[1]) / (2 * SIZES.length);
      return {
        measured: `on ${wins[0]} of ${SIZES.length} sizes for stopwatches, and ${wins[1]} for a multiplier`,
        verdict: share === 1 ? 'reproduced' : share > 0.5 ? 'same-direction' : 'not-reproduced',
        remark:
          'The paper gives both partitions the same β. But neighbours tend to be active together, so keeping them on one processor raises it.',
      };
    },
  },
];

export const simClaims: readonly Claim[] = [...equationClaims, ...machineClaims];
