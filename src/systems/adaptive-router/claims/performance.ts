// Section 3.10: the router against wormhole routing, on a binary 8-cube.
import { against, listed, type Claim, type Lab, type RunResult, type Setup } from '../../../engine/claims';
import { above, below, both, byPart, firstLower, rising, withinPercent } from '../../../engine/tolerances';
import { thesis } from '../../../parts/nowatzyk/thesis';
import type { AdaptiveParams } from '../model/params';
import { latencyByDistance } from '../model/readings/metrics';
import type { Bench } from '../model/state';

/** The thesis does not say which tables its simulator used. It did send packets blind, which its tables rule out. */
const CUBE = { nodes: 256, tables: 'shortest', blindHops: true } as const;
const READING = 'Packets may take any shortest path, and may go blind.';
const OVERLOAD = 1.1;

function setupOf(params: Partial<AdaptiveParams>): Setup {
  return { params: { ...CUBE, ...params } };
}

function run(lab: Lab, params: Partial<AdaptiveParams> = {}, cycles = 150, warmUp = 150): Promise<RunResult> {
  return lab.run(setupOf({ ...params, ...(lab.full ? { warmUp: 1000, cycles: 3000 } : { warmUp, cycles }) }));
}

export const performanceClaims: readonly Claim[] = [
  {
    id: 'four-times-the-load',
    statement: 'Adaptive routing can sustain up to four times the load of wormhole routing.',
    source: thesis('section 3.10.6'),
    published: 4,
    tolerance: withinPercent(25, 'the useful loads under an overload of uniform traffic'),
    remark: `The tolerance is the thesis’s own error at high load. ${READING}`,
    setup: setupOf({ router: 'both', load: 0.5 }),
    async measure(lab) {
      const { usefulLoad, wormholeLoad } = (await run(lab, { router: 'both', load: OVERLOAD })).metrics;
      return { value: usefulLoad / wormholeLoad, remark: `${against(usefulLoad, wormholeLoad).shown}.` };
    },
  },
  {
    id: 'over-ninety-percent',
    statement: 'Useful network loads in excess of 90% were achieved.',
    source: thesis('section 3.11'),
    published: 'over 0.9',
    tolerance: above(0.9, 'under an overload of some pattern, here the transpose'),
    remark: `${READING} The constructed tables carry far less.`,
    setup: setupOf({ traffic: 'transpose', load: OVERLOAD }),
    measure: async (lab, { params }) => (await run(lab, params)).metrics.usefulLoad,
  },
  {
    id: 'worms-and-transposes',
    statement: 'Wormhole routing cannot handle even a modest load of transposes, and adaptive routing does better.',
    source: thesis('section 3.10.6'),
    published: 'cannot',
    tolerance: byPart({ worms: below(0.1), packets: above(0.18) }, 'the load carried, of 0.2 offered'),
    setup: setupOf({ router: 'both', traffic: 'transpose', load: 0.2 }),
    async measure(lab, { params }) {
      const { wormholeLoad: worms, usefulLoad: packets } = (await run(lab, params)).metrics;
      return { ...against(worms, packets), value: { worms, packets } };
    },
  },
  {
    id: 'hot-spot',
    statement: 'With a 10% hot spot, loads in excess of 15% cause unacceptable latencies.',
    source: thesis('section 3.10.6'),
    published: 'above 0.15',
    tolerance: byPart({ lighter: below(2), heavier: above(5) }, 'the latency at 0.13 and 0.2, over that at 0.05'),
    remark:
      'At a load of 0.156 the eight channels into the hot spot are full. Beyond it the latency grows for as long as the run lasts.',
    setup: setupOf({ traffic: 'hot-spot', load: 0.2 }),
    async measure(lab) {
      const latency = async (load: number, warmUp?: number): Promise<number> =>
        (await run(lab, { traffic: 'hot-spot', load }, 400, warmUp)).metrics.latency;
      const [light, under, over] = await Promise.all([latency(0.05), latency(0.13), latency(0.2, 1600)]);
      return { ...listed([light, under, over], 2, 'cycles'), value: { lighter: under / light, heavier: over / light } };
    },
  },
  {
    id: 'two-hops-beat-one',
    statement: 'A message for a node two hops away arrives sooner than one for a neighbour, since it has two paths.',
    source: thesis('section 3.10.3'),
    published: 'sooner',
    tolerance: firstLower('the mean latency for two hops and for one, at a load of 18.9%'),
    setup: setupOf({ load: 0.189 }),
    async measure(lab) {
      const { timeline } = await run(lab, { load: 0.189 }, 600);
      const [, one, two] = latencyByDistance((timeline.run.state as Bench).fabrics[0]);
      return against(two, one, 'cycles');
    },
  },
  {
    id: 'blind-hops',
    statement: 'At loads of 4, 18.9 and 59.6%, blind hops are this percentage of the useful ones.',
    source: thesis('Table 3-7'),
    published: [0.44, 0.84, 2.26],
    tolerance: withinPercent(10, 'the thesis’s own error'),
    direction: both(rising(), below(5)),
    remark: `The thesis leaves the priorities and the tables of this run unstated. ${READING}`,
    setup: setupOf({ load: 0.596 }),
    async measure(lab) {
      const runs = await Promise.all([0.04, 0.189, 0.596].map((load) => run(lab, { load }, Math.ceil(100 / load))));
      const blind = runs.map(({ metrics }) => metrics.blindPercent);
      return listed(blind, 2);
    },
  },
];
