import type { Claim, Lab, RunResult, Worded } from '../../engine/claims';
import { byPart, exact, within, withinPercent } from '../../engine/tolerances';
import { thesis } from '../../parts/nowatzyk/thesis';
import { randomSchemeAHops } from './equations';
import { designOf, type Bench } from './model/bench';
import { distancesOf } from './model/frame';
import type { DeflectionParams, Scheme } from './model/params';

const PRESET = 'full-load';
const BUFFERS = [0, 1, 2, 4];

/** Table 3-4: for each number of buffers, the percentage of blind hops and the hops for a delivery. */
// prettier-ignore
const TABLE: Readonly<Record<Scheme, readonly (readonly [blindPercent: number, hops: number])[]>> = {
  a: [[19.6, 7.4]],
  b: [[12.3, 5.97]],
  c: [[6.6, 5.18], [2.6, 4.76], [1.0, 4.6], [0.2, 4.52]],
  d: [[17.1, 6.83], [12.1, 5.95], [8.3, 5.4], [3.9, 4.89]],
  e: [[10.7, 5.7], [6.1, 5.12], [3.1, 4.81], [1.0, 4.59]],
};

function run(lab: Lab, params?: Partial<DeflectionParams>): Promise<RunResult> {
  return lab.run({
    preset: PRESET,
    params: { ...params, ...(lab.full ? { cycles: 2000 } : { warmUp: 50, cycles: 120 }) },
  });
}

const meanHops: Claim['measure'] = async (lab, { params }) => (await run(lab, params)).metrics.hops;

function spelt(cells: readonly (readonly [number, number])[]): Worded {
  return {
    value: { hops: cells.map(([, hops]) => hops), blindPercentage: cells.map(([blindPercent]) => blindPercent) },
    shown: cells.map(([blindPercent, hops]) => `${hops.toFixed(2)} (${blindPercent.toFixed(1)}%)`).join(', '),
  };
}

function schemeClaim(scheme: Scheme): Claim {
  const printed = TABLE[scheme];
  return {
    id: `scheme-${scheme}`,
    statement: `At full load scheme ${scheme.toUpperCase()} takes these hops for a delivery, with this share of them blind${printed.length > 1 ? ', with 0, 1, 2 and 4 buffers' : ''}.`,
    source: thesis('Table 3-4'),
    published: spelt(printed),
    tolerance: byPart({ hops: withinPercent(3), blindPercentage: within(0.9) }, 'on a 9-cube'),
    setup: { preset: PRESET, params: { scheme } },
    async measure(lab) {
      const runs = await Promise.all(printed.map((_, i) => run(lab, { scheme, transientBuffers: BUFFERS[i] })));
      return spelt(runs.map(({ metrics }) => [metrics.blindPercent, metrics.hops]));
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
    tolerance: withinPercent(3),
    setup: { preset: PRESET, params: { dimensions: 10 } },
    measure: meanHops,
    whyNot:
      'The heading seems to be a slip. The table’s ideal of 4.50 hops is that of a 9-cube, on which all its cells hold.',
  },
  {
    id: 'analysis-of-a',
    statement: 'A system of linear equations gives the hops of scheme A, once its choices are made symmetric.',
    source: thesis('equations 3.11 to 3.13'),
    published: randomSchemeAHops(9),
    tolerance: withinPercent(3, 'against the equations’ solution for a 9-cube'),
    setup: { preset: PRESET, params: { scheme: 'a', randomTies: true } },
    measure: meanHops,
  },
  {
    id: 'two-hops-to-go',
    statement: 'In a 10-cube under scheme A, the likeliest distance that a packet has left to go is two hops.',
    source: thesis('Figure 3-20'),
    published: 2,
    tolerance: exact('with ties broken at random'),
    setup: { preset: PRESET, params: { scheme: 'a', dimensions: 10, randomTies: true } },
    async measure(lab, { params }) {
      const { timeline } = await run(lab, params);
      const counts = distancesOf(designOf(timeline.scenario.params as DeflectionParams), timeline.run.state as Bench);
      return counts.indexOf(Math.max(...counts));
    },
  },
];
