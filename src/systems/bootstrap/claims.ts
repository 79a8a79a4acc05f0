import { fromMetrics, type Claim, type Lab, type Worded } from '../../engine/claims';
import { exact, withinPercent } from '../../engine/tolerances';
import { thesis } from '../../parts/nowatzyk/thesis';
import { failureChance } from './failure-chance';

const FAMILIES = ['random', 'ring', 'mesh', 'torus', 'hypercube'];
const RUNS = 100;
const TRUE_MAPS = exact(`true maps in ${RUNS} runs on five families of 16 nodes`);

async function trueMaps(lab: Lab, selfTest: string): Promise<number> {
  const setups = Array.from({ length: RUNS }, (_, seed) => ({
    seed,
    params: { topology: FAMILIES[seed % FAMILIES.length], nodes: 16, wiring: seed, selfTest },
  }));
  const runs = await Promise.all(setups.map((setup) => lab.run(setup)));
  return runs.filter(({ status, metrics }) => status === 'done' && metrics.merges === 15).length;
}

function scientific(value: number, decimals: number): Worded {
  return { value, shown: value.toExponential(decimals) };
}

export const bootstrapClaims: readonly Claim[] = [
  {
    id: 'failure-chance',
    statement:
      'The chance that 1,000 nodes have not merged after 4,000 requests, each failing half the time, is this small.',
    source: thesis('equation 3.18'),
    published: scientific(4.2e-230, 1),
    tolerance: withinPercent(2),
    measure: () => scientific(failureChance(1000, 4000, 0.5), 3),
  },
  {
    id: 'self-test-by-path',
    statement: 'A king can recognize its own rejection by its path, so the procedure ends with a true map.',
    source: thesis('section 3.8.1'),
    published: RUNS,
    tolerance: TRUE_MAPS,
    setup: { preset: 'false-link' },
    measure: (lab) => trueMaps(lab, 'path'),
    whyNot:
      'A path fixes its far end only if both copies start at the same node. Where ports are numbered alike, a neighbour’s rejection can read the same as the king’s own.',
  },
  {
    id: 'one-true-map',
    statement: 'After n − 1 merges, one kingdom covers the cluster and has explored every channel.',
    source: thesis('section 3.8.1'),
    published: RUNS,
    tolerance: TRUE_MAPS,
    setup: { preset: 'kingdoms' },
    measure: (lab) => trueMaps(lab, 'token'),
    remark: 'With our addition of a random token in each request.',
  },
  {
    id: 'needs-randomness',
    statement: 'The master and slave bits alone cannot break the symmetry.',
    source: thesis('section 3.8.1'),
    published: 0,
    tolerance: exact('merges on a symmetric ring with equal waits'),
    setup: { preset: 'livelock' },
    measure: fromMetrics(({ merges }) => merges),
  },
];
