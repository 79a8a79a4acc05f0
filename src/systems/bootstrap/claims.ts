import { verdictOf, type Claim, type Lab } from '../../engine/claims';
import { thesis } from '../../parts/nowatzyk/thesis';
import { failureChance } from './failure-chance';

const FAMILIES = ['random', 'ring', 'mesh', 'torus', 'hypercube'];
const RUNS = 100;
const PRINTED_CHANCE = 4.2e-230;
const SYMMETRIC = { preset: 'livelock' };

async function trueMaps(lab: Lab, selfTest: string): Promise<number> {
  const setups = Array.from({ length: RUNS }, (_, seed) => ({
    seed,
    params: { topology: FAMILIES[seed % FAMILIES.length], nodes: 16, wiring: seed, selfTest },
  }));
  const runs = await Promise.all(setups.map((setup) => lab.run(setup)));
  return runs.filter(({ status, metrics }) => status === 'done' && metrics.merges === 15).length;
}

export const bootstrapClaims: readonly Claim[] = [
  {
    id: 'failure-chance',
    statement:
      'The chance that 1,000 nodes have not merged after 4,000 requests, each failing half the time, is this small.',
    source: thesis('equation 3.18'),
    published: '4.2e-230',
    tolerance: 'within 2%',
    measure() {
      const chance = failureChance(1000, 4000, 0.5);
      return { measured: chance.toExponential(3), verdict: verdictOf(Math.abs(chance / PRINTED_CHANCE - 1) <= 0.02) };
    },
  },
  {
    id: 'self-test-by-path',
    statement: 'A king can recognize its own rejection by its path, so the procedure ends with a true map.',
    source: thesis('section 3.8.1'),
    published: RUNS,
    tolerance: 'exact: true maps in 100 runs on five families of 16 nodes',
    setup: { preset: 'false-link' },
    async measure(lab) {
      const measured = await trueMaps(lab, 'path');
      const remark =
        'A path fixes its far end only if both copies start at the same node. Where ports are numbered alike, a neighbour’s rejection can read the same as the king’s own.';
      return { measured, verdict: verdictOf(measured === RUNS), remark };
    },
  },
  {
    id: 'one-true-map',
    statement: 'After n − 1 merges, one kingdom covers the cluster and has explored every channel.',
    source: thesis('section 3.8.1'),
    published: RUNS,
    tolerance: 'exact: true maps in 100 runs on five families of 16 nodes',
    setup: { preset: 'kingdoms' },
    async measure(lab) {
      const measured = await trueMaps(lab, 'token');
      return {
        measured,
        verdict: verdictOf(measured === RUNS),
        remark: 'With our addition of a random token in each request.',
      };
    },
  },
  {
    id: 'needs-randomness',
    statement: 'The master and slave bits alone cannot break the symmetry.',
    source: thesis('section 3.8.1'),
    published: 0,
    tolerance: 'exact: merges on a symmetric ring with equal waits',
    setup: SYMMETRIC,
    async measure(lab) {
      const { merges } = (await lab.run(SYMMETRIC)).metrics;
      return { measured: merges, verdict: verdictOf(merges === 0) };
    },
  },
];
