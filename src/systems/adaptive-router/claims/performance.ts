// Section 3.10: the router against wormhole routing, on a binary 8-cube.
import { verdictOf, type Claim, type Lab, type RunResult, type Setup } from '../../../engine/claims';
import { formatNumber } from '../../../lib/numbers';
import { thesis } from '../../../parts/nowatzyk/thesis';
import type { AdaptiveParams } from '../model/params';
import { latencyByDistance } from '../model/readings/metrics';
import type { Bench } from '../model/state';

/** The thesis does not say which tables its simulator used. It did send packets blind, which its tables rule out. */
const CUBE = { nodes: 256, tables: 'shortest', blindHops: true } as const;
const READING = 'Packets may take any shortest path, and may go blind.';
/** What the thesis gives as the error of its points at high load. */
const HIGH_LOAD_ERROR = 0.25;
const OVERLOAD = 1.1;

function setupOf(params: Partial<AdaptiveParams>): Setup {
  return { params: { ...CUBE, ...params } };
}

function run(lab: Lab, params: Partial<AdaptiveParams>, cycles = 150, warmUp = 150): Promise<RunResult> {
  return lab.run(setupOf({ ...params, ...(lab.full ? { warmUp: 1000, cycles: 3000 } : { warmUp, cycles }) }));
}

function listed(values: readonly number[]): string {
  return values.map((value) => value.toFixed(2)).join(', ');
}

export const performanceClaims: readonly Claim[] = [
  {
    id: 'four-times-the-load',
    statement: 'Adaptive routing can sustain up to four times the load of wormhole routing.',
    source: thesis('section 3.10.6'),
    published: 4,
    tolerance: 'within 25%, the thesis’s own error at high load: the useful loads under an overload of uniform traffic',
    setup: setupOf({ router: 'both', load: 0.5 }),
    async measure(lab) {
      const { usefulLoad, wormholeLoad } = (await run(lab, { router: 'both', load: OVERLOAD })).metrics;
      const measured = usefulLoad / wormholeLoad;
      return {
        measured,
        verdict: verdictOf(Math.abs(measured / 4 - 1) <= HIGH_LOAD_ERROR),
        remark: `${formatNumber(usefulLoad)} against ${formatNumber(wormholeLoad)}. ${READING}`,
      };
    },
  },
  {
    id: 'over-ninety-percent',
    statement: 'Useful network loads in excess of 90% were achieved.',
    source: thesis('section 3.11'),
    published: 'over 0.9',
    tolerance: 'under an overload of some pattern; we try the transpose',
    setup: setupOf({ traffic: 'transpose', load: OVERLOAD }),
    async measure(lab) {
      const measured = (await run(lab, { traffic: 'transpose', load: OVERLOAD })).metrics.usefulLoad;
      return {
        measured,
        verdict: verdictOf(measured > 0.9),
        remark: `${READING} The constructed tables carry far less.`,
      };
    },
  },
  {
    id: 'worms-and-transposes',
    statement: 'Wormhole routing cannot handle even a modest load of transposes, and adaptive routing does better.',
    source: thesis('section 3.10.6'),
    published: 'cannot',
    tolerance: 'offered 0.2, the worms carry under half of it and the packets over nine tenths',
    setup: setupOf({ router: 'both', traffic: 'transpose', load: 0.2 }),
    async measure(lab) {
      const { usefulLoad, wormholeLoad } = (await run(lab, { router: 'both', traffic: 'transpose', load: 0.2 }))
        .metrics;
      return {
        measured: `${formatNumber(wormholeLoad)} against ${formatNumber(usefulLoad)}`,
        verdict: verdictOf(wormholeLoad < 0.1 && usefulLoad > 0.18),
      };
    },
  },
  {
    id: 'hot-spot',
    statement: 'With a 10% hot spot, loads in excess of 15% cause unacceptable latencies.',
    source: thesis('section 3.10.6'),
    published: 'above 0.15',
    tolerance: 'against a load of 0.05, the latency is under twice as long at 0.13, and over five times at 0.2',
    setup: setupOf({ traffic: 'hot-spot', load: 0.2 }),
    async measure(lab) {
      const hot = (load: number, warmUp?: number): Promise<RunResult> =>
        run(lab, { traffic: 'hot-spot', load }, 400, warmUp);
      const runs = await Promise.all([hot(0.05), hot(0.13), hot(0.2, 1600)]);
      const [light, below, above] = runs.map(({ metrics }) => metrics.latency);
      const remark =
        'At a load of 0.156 the eight channels into the hot spot are full. Beyond it the latency grows for as long as the run lasts.';
      return {
        measured: `${listed([light, below, above])} cycles`,
        verdict: verdictOf(below < 2 * light && above > 5 * light),
        remark,
      };
    },
  },
  {
    id: 'two-hops-beat-one',
    statement: 'A message for a node two hops away arrives sooner than one for a neighbour, since it has two paths.',
    source: thesis('section 3.10.3'),
    published: 'sooner',
    tolerance: 'a lower mean latency, at a load of 18.9%',
    setup: setupOf({ load: 0.189 }),
    async measure(lab) {
      const { timeline } = await run(lab, { load: 0.189 }, 600);
      const [, one, two] = latencyByDistance((timeline.run.state as Bench).fabrics[0]);
      return { measured: `${formatNumber(two)} against ${formatNumber(one)} cycles`, verdict: verdictOf(two < one) };
    },
  },
  {
    id: 'blind-hops',
    statement: 'At loads of 4, 18.9 and 59.6%, blind hops are this percentage of the useful ones.',
    source: thesis('Table 3-7'),
    published: '0.44, 0.84, 2.26',
    tolerance:
      'each within 10%, the thesis’s own error; the same direction if they rise with the load and stay under 5%',
    setup: setupOf({ load: 0.596 }),
    async measure(lab) {
      const runs = await Promise.all([0.04, 0.189, 0.596].map((load) => run(lab, { load }, Math.ceil(100 / load))));
      const blind = runs.map(({ metrics }) => metrics.blindPercent);
      const isNear = [0.44, 0.84, 2.26].every((printed, i) => Math.abs(blind[i] / printed - 1) <= 0.1);
      const rises = blind[0] < blind[1] && blind[1] < blind[2] && blind[2] < 5;
      return {
        measured: listed(blind),
        verdict: isNear ? 'reproduced' : rises ? 'same-direction' : 'not-reproduced',
        remark: `The thesis leaves the priorities and the tables of this run unstated. ${READING}`,
      };
    },
  },
];
