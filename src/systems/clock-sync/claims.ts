import type { Claim, Lab, RunResult } from '../../engine/claims';
import { atMost, exact, within } from '../../engine/tolerances';
import { neighboursOf } from '../../parts/network/topology-indexes';
import { thesis } from '../../parts/nowatzyk/thesis';
import { twoWayNetwork } from '../../parts/nowatzyk/two-way-networks';

const NETWORKS = 20;
const [KICKED, KICKED_AT] = [16, 1000];

function runNetworks(lab: Lab, params: Record<string, number | boolean>): Promise<RunResult[]> {
  return Promise.all(
    Array.from({ length: NETWORKS }, (_, seed) => lab.run({ seed, params: { ...params, wiring: seed } })),
  );
}

function locking(gain: number): Omit<Claim, 'id' | 'statement'> {
  return {
    source: thesis('Figure 3-4'),
    published: NETWORKS,
    tolerance: exact(`of ${NETWORKS} networks, those whose rates end within 1 ppm`),
    setup: { params: { gain } },
    measure: async (lab) => (await runNetworks(lab, { gain })).filter(({ status }) => status === 'done').length,
  };
}

export const clockClaims: readonly Claim[] = [
  {
    id: 'common-rate',
    statement: 'The clocks settle at the mean of their free rates plus the gain times their links’ delays.',
    source: thesis('equation 3.8'),
    published: 0,
    tolerance: within(0.1, 'the worst error in ppm of any clock in 20 networks, with unlimited comparators'),
    setup: { preset: 'common-rate' },
    async measure(lab) {
      const runs = await runNetworks(lab, { gain: 8, limited: false, maxTicks: 3000 });
      return Math.max(
        ...runs.map(({ metrics }) => Math.abs(metrics.meanRate - metrics.predictedRate) + metrics.rateSpread),
      );
    },
  },
  {
    id: 'lock-at-printed-gain',
    statement: 'With limited comparators and a gain of 8e-6, 32 clocks lock within 200,000 cycles.',
    whyNot:
      'With time in radians, four limited comparators pull by 100 ppm at most, and the crystals alone differ by up to 200.',
    ...locking(8),
  },
  {
    id: 'lock-at-gain-per-cycle',
    statement: 'The same network locks, if that gain is read as 2π times larger.',
    fitted: 'This reading of the gain is ours, and was taken because the clocks lock with it.',
    ...locking(50.3),
  },
  {
    id: 'kick',
    statement: 'Very little of a 180° upset of one clock is propagated to its neighbours.',
    source: thesis('Figure 3-4'),
    published: 'very little',
    tolerance: atMost(45, 'the degrees that any neighbour moves, at the gain that locks'),
    setup: { actions: [{ time: KICKED_AT, type: 'kick', clock: KICKED }] },
    async measure(lab, setup) {
      const topology = twoWayNetwork({ topology: 'random', nodes: 32, wiring: 1 });
      const names = neighboursOf(topology, KICKED).map((node) => `clock/${node}.phase`);
      const phases = (await lab.trace(setup, names)).map((wave) => wave.slice(KICKED_AT - 1));
      return Math.max(...phases.flatMap(([before, ...after]) => after.map((phase) => Math.abs(phase - before))));
    },
  },
];
