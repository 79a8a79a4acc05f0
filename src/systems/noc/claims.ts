import type { Claim, Lab, Setup } from '../../engine/claims';
import type { CheckReport } from '../../engine/debugger';
import { byPart, exact, exactly } from '../../engine/tolerances';
import { CLOCKWISE_TURNS, COUNTER_CLOCKWISE_TURNS } from '../../parts/network/routings/turns';
import { thesis } from '../../parts/payne/thesis';
import { check } from './debugger/check';

const ONE_CHIP = { size: '4x4', vcs: 1 };
const THREE_CHIPS = { topology: 'hierarchical', size: '4x4x3', vcs: 1 };

async function checked(lab: Lab, setup: Setup): Promise<CheckReport> {
  const rebuild = (edit: Setup): ReturnType<Lab['build']> =>
    lab.build({ ...setup, ...edit, params: { ...setup.params, ...edit.params } });
  return check({ machine: await lab.build(setup), patient: true, rebuild });
}

function isFree(id: string, statement: string, section: string, setup: Setup): Claim {
  return {
    id,
    statement,
    setup,
    source: thesis(section),
    published: 'deadlock-free',
    tolerance: exact('a proof, with a route for every pair'),
    async measure(lab) {
      const { verdict, channels, dependencies } = await checked(lab, setup);
      return { value: verdict, shown: `${verdict}; ${channels} channels, ${dependencies} dependencies` };
    },
  };
}

/** His four messages, each round one corner of a square of routers, and longer than a buffer. */
const FOUR_MESSAGES: Setup = {
  params: { ...ONE_CHIP, routing: 'minimal-adaptive', traffic: 'scripted', packetSize: 6 },
  actions: [
    { time: 0, type: 'inject', source: 0, destination: 5, route: 'east' },
    { time: 0, type: 'inject', source: 1, destination: 4, route: 'north' },
    { time: 0, type: 'inject', source: 5, destination: 0, route: 'west' },
    { time: 0, type: 'inject', source: 4, destination: 1, route: 'south' },
  ],
};

export const nocClaims: readonly Claim[] = [
  {
    id: 'four-messages',
    statement:
      'Four messages on shortest paths deadlock a wormhole mesh, if they are sent at once and do not fit its buffers.',
    source: thesis('Figure 35'),
    published: 'deadlocked',
    tolerance: byPart({ status: exact(), cycleLength: exactly(4) }),
    setup: FOUR_MESSAGES,
    async measure(lab) {
      const { status, timeline } = await lab.run(FOUR_MESSAGES);
      const value = { status, cycleLength: timeline.knot?.cycle.length ?? 0 };
      return { value, shown: `${status} at tick ${timeline.tick}` };
    },
  },
  isFree('dimension-order', 'Dimension-order routing removes every cycle of dependencies from a mesh.', 'Figure 39', {
    params: ONE_CHIP,
  }),
  isFree(
    'three-chips',
    'Meshes joined in a line through one corner router stay free of deadlock, though a route goes X, Y, Z, X, Y.',
    'Figure 43',
    { params: THREE_CHIPS },
  ),
  isFree(
    'direction-order',
    'The order west, north, up, down, east, south reaches every router of those chips, free of deadlock.',
    'Section 7.2',
    { params: { ...THREE_CHIPS, routing: 'direction-order' } },
  ),
  {
    id: 'printed-graph',
    statement: 'The dependency graph of three chips has the edges that the thesis prints.',
    source: thesis('Appendix Q'),
    published: 212,
    tolerance: exact(),
    whyNot:
      'The appendix leaves out real dependencies, most of them turns into or out of the links between chips. The full graph has no cycle either.',
    setup: { params: THREE_CHIPS },
    measure: async (lab, setup) => (await checked(lab, setup)).dependencies ?? 0,
  },
  {
    id: 'three-networks',
    statement:
      'Chains of three messages can deadlock one network whose routing is safe. A network for each kind prevents it.',
    source: thesis('Section 7.1.1'),
    published: 'can-deadlock, then deadlock-free',
    tolerance: exact('a witness, and a proof'),
    setup: { preset: 'message-deadlock' },
    async measure(lab) {
      const one = await checked(lab, { params: { ...ONE_CHIP, protocol: 'one-network' } });
      const three = await checked(lab, { params: { ...ONE_CHIP, protocol: 'three-networks' } });
      return `${one.verdict}, then ${three.verdict}`;
    },
  },
  {
    id: 'turn-census',
    statement: 'Of the 16 ways to forbid one clockwise and one counter-clockwise turn in a mesh, 12 prevent deadlock.',
    source: 'Glass and Ni, "The Turn Model for Adaptive Routing"',
    published: 12,
    tolerance: byPart({ proofs: exact(), witnesses: exactly(4) }),
    setup: { preset: 'figure-of-eight' },
    async measure(lab) {
      const pairs = CLOCKWISE_TURNS.flatMap((right) => COUNTER_CLOCKWISE_TURNS.map((left) => `${right} ${left}`));
      const reports = await Promise.all(
        pairs.map((forbiddenTurns) => checked(lab, { params: { ...ONE_CHIP, forbiddenTurns } })),
      );
      const count = (wanted: string): number => reports.filter(({ verdict }) => verdict === wanted).length;
      const proofs = count('deadlock-free');
      return { value: { proofs, witnesses: count('can-deadlock') }, shown: proofs };
    },
  },
];
