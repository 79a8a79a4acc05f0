import { verdictOf, type Claim, type Lab, type RunResult } from '../../engine/claims';
import { Run } from '../../engine/history/run';
import { signalNamed } from '../../engine/signals';
import { neighboursOf } from '../../parts/network/topology-indexes';
import { thesis } from '../../parts/nowatzyk/thesis';
import { twoWayNetwork } from '../../parts/nowatzyk/two-way-networks';

const NETWORKS = 20;
const KICKED = 16;

function runNetworks(lab: Lab, params: Record<string, number | boolean>): Promise<RunResult[]> {
  return Promise.all(
    Array.from({ length: NETWORKS }, (_, seed) => lab.run({ seed, params: { ...params, wiring: seed } })),
  );
}

function lockClaim(id: string, statement: string, gain: number, remark: string): Claim {
  return {
    id,
    statement,
    source: thesis('Figure 3-4'),
    published: NETWORKS,
    tolerance: 'exact: of 20 networks, those whose rates end within 1 ppm',
    setup: { params: { gain } },
    async measure(lab) {
      const measured = (await runNetworks(lab, { gain })).filter(({ status }) => status === 'done').length;
      return { measured, verdict: verdictOf(measured === NETWORKS), remark };
    },
  };
}

const KICK = { actions: [{ time: 1000, type: 'kick', clock: KICKED }] };

export const clockClaims: readonly Claim[] = [
  {
    id: 'common-rate',
    statement: 'The clocks settle at the mean of their free rates plus the gain times their links’ delays.',
    source: thesis('equation 3.8'),
    published: 0,
    tolerance: 'within 0.1 ppm: the worst error of any clock in 20 networks, with unlimited comparators',
    setup: { preset: 'common-rate' },
    async measure(lab) {
      const runs = await runNetworks(lab, { gain: 8, limited: false, maxTicks: 3000 });
      const measured = Math.max(
        ...runs.map(({ metrics }) => Math.abs(metrics.meanRate - metrics.predictedRate) + metrics.rateSpread),
      );
      return { measured, verdict: verdictOf(measured <= 0.1) };
    },
  },
  lockClaim(
    'lock-at-printed-gain',
    'With limited comparators and a gain of 8e-6, 32 clocks lock within 200,000 cycles.',
    8,
    'With time in radians, four limited comparators pull by 100 ppm at most, and the crystals alone differ by up to 200.',
  ),
  lockClaim(
    'lock-at-gain-per-cycle',
    'The same network locks, if that gain is read as 2π times larger.',
    50.3,
    'This reading is ours.',
  ),
  {
    id: 'kick',
    statement: 'Very little of a 180° upset of one clock is propagated to its neighbours.',
    source: thesis('Figure 3-4'),
    published: 'very little',
    tolerance: 'no neighbour moves by more than a quarter of the kick, 45°, at the gain that locks',
    setup: KICK,
    async measure(lab) {
      const { model, scenario } = await lab.build(KICK);
      const topology = twoWayNetwork({ topology: 'random', nodes: 32, wiring: 1 });
      const signals = neighboursOf(topology, KICKED).map((node) => signalNamed(model, `clock/${node}.phase`));
      const run = new Run(model, scenario);
      run.advanceTo(999);
      const before = signals.map((signal) => signal.read(run.state));
      let measured = 0;
      while (!run.finished) {
        run.advanceTo(run.tick + 1);
        measured = Math.max(measured, ...signals.map((signal, i) => Math.abs(signal.read(run.state) - before[i])));
      }
      return { measured, verdict: verdictOf(measured <= 45) };
    },
  },
];
