import { verdictOf, type Claim, type Lab, type RunResult } from '../../engine/claims';
import { thesis } from '../../parts/nowatzyk/thesis';
import { randomSchemeAHops } from './equations';
import { designOf, type Bench } from './model/bench';
import { distancesOf } from './model/frame';
import type { DeflectionParams, Scheme } from './model/params';

const PRESET = 'full-load';
const BUFFERS = [0, 1, 2, 4];
const WITHIN = { hops: 0.03, blindPoints: 0.9 };

/** Table 3-4: for each number of buffers, the percentage of blind hops and the hops for a delivery. */
// prettier-ignore
const TABLE: Readonly<Record<Scheme, readonly (readonly [blindPercent: number, hops: number])[]>> = {
  a: [[19.6, 7.4]],
  b: [[12.3, 5.97]],
  c: [[6.6, 5.18], [2.6, 4.76], [1.0, 4.6], [0.2, 4.52]],
  d: [[17.1, 6.83], [12.1, 5.95], [8.3, 5.4], [3.9, 4.89]],
  e: [[10.7, 5.7], [6.1, 5.12], [3.1, 4.81], [1.0, 4.59]],
};

function run(lab: Lab, params: Partial<DeflectionParams>): Promise<RunResult> {
  return lab.run({
    preset: PRESET,
    params: { ...params, ...(lab.full ? { cycles: 2000 } : { warmUp: 50, cycles: 120 }) },
  });
}

function spelt(cells: readonly (readonly [number, number])[]): string {
  return cells.map(([blindPercent, hops]) => `${hops.toFixed(2)} (${blindPercent.toFixed(1)}%)`).join(', ');
}

function schemeClaim(scheme: Scheme): Claim {
  const printed = TABLE[scheme];
  return {
    id: `scheme-${scheme}`,
    statement: `At full load scheme ${scheme.toUpperCase()} takes these hops for a delivery, with this share of them blind${printed.length > 1 ? ', with 0, 1, 2 and 4 buffers' : ''}.`,
    source: thesis('Table 3-4'),
    published: spelt(printed),
    tolerance: 'hops within 3% and blind hops within 0.9 points, on a 9-cube',
    setup: { preset: PRESET, params: { scheme } },
    async measure(lab) {
      const runs = await Promise.all(printed.map((_, i) => run(lab, { scheme, transientBuffers: BUFFERS[i] })));
      const cells = runs.map(({ metrics }) => [metrics.blindPercent, metrics.hops] as const);
      const holds = cells.every(
        ([blind, hops], i) =>
          Math.abs(blind - printed[i][0]) <= WITHIN.blindPoints && Math.abs(hops / printed[i][1] - 1) <= WITHIN.hops,
      );
      return { measured: spelt(cells), verdict: verdictOf(holds) };
    },
  };
}

export const deflectionClaims: readonly Claim[] = [
  ...(Object.keys(TABLE) as Scheme[]).map(schemeClaim),
  {
    id: 'ten-cube',
    statement: 'The table’s figures are those of a binary 10-cube: scheme C takes these hops with no buffers.',
    source: thesis('Table 3-4'),
    published: TABLE.c[0][1],
    tolerance: 'within 3%',
    setup: { preset: PRESET, params: { dimensions: 10 } },
    async measure(lab) {
      const { hops } = (await run(lab, { dimensions: 10 })).metrics;
      const remark =
        'The heading seems to be a slip. The table’s ideal of 4.50 hops is that of a 9-cube, on which all its cells hold.';
      return { measured: hops, verdict: verdictOf(Math.abs(hops / TABLE.c[0][1] - 1) <= WITHIN.hops), remark };
    },
  },
  {
    id: 'analysis-of-a',
    statement: 'A system of linear equations gives the hops of scheme A, once its choices are made symmetric.',
    source: thesis('equations 3.11 to 3.13'),
    published: randomSchemeAHops(9),
    tolerance: 'within 3% of the equations’ solution for a 9-cube',
    setup: { preset: PRESET, params: { scheme: 'a', randomTies: true } },
    async measure(lab) {
      const { hops } = (await run(lab, { scheme: 'a', randomTies: true })).metrics;
      return { measured: hops, verdict: verdictOf(Math.abs(hops / randomSchemeAHops(9) - 1) <= WITHIN.hops) };
    },
  },
  {
    id: 'two-hops-to-go',
    statement: 'In a 10-cube under scheme A, the likeliest distance that a packet has left to go is two hops.',
    source: thesis('Figure 3-20'),
    published: 2,
    tolerance: 'exact, with ties broken at random',
    setup: { preset: PRESET, params: { scheme: 'a', dimensions: 10, randomTies: true } },
    async measure(lab) {
      const { timeline } = await run(lab, { scheme: 'a', dimensions: 10, randomTies: true });
      const counts = distancesOf(designOf(timeline.scenario.params as DeflectionParams), timeline.run.state as Bench);
      const measured = counts.indexOf(Math.max(...counts));
      return { measured, verdict: verdictOf(measured === 2) };
    },
  },
];
