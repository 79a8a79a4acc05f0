import { verdictOf, type Claim } from '../../engine/claims';
import { thesis } from '../../parts/nowatzyk/thesis';
import { encoderStates } from './state-count';

const THRESHOLDS = [1, 2, 3, 4, 5, 6];
const PRINTED_STATES = '418 518 618 718 818 918';
const PRINTED_LOSS = [5.96, 4.47, 3.58, 2.97, 2.54, 2.22];
const LOPSIDED = { params: { source: 'hex', bytes: 'CC', maxTicks: 20_000 } };
const UNFILLED = { params: { source: 'random', balanced: false, maxTicks: 100_000 } };

export const pulseClaims: readonly Claim[] = [
  {
    id: 'encoder-states',
    statement: 'The encoder has these numbers of states at thresholds 1 to 6.',
    source: thesis('Table 3-3'),
    published: PRINTED_STATES,
    tolerance: 'exact',
    measure() {
      const measured = THRESHOLDS.map(encoderStates).join(' ');
      return { measured, verdict: verdictOf(measured === PRINTED_STATES) };
    },
  },
  {
    id: 'encoder-states-without-fills',
    statement: 'Without a threshold the encoder has 50 states.',
    source: thesis('Table 3-3'),
    published: 50,
    tolerance: 'exact',
    measure: () => ({ measured: encoderStates(Infinity), verdict: verdictOf(encoderStates(Infinity) === 50) }),
  },
  {
    id: 'fill-loss',
    statement: 'Fills cost these percentages of the bandwidth at thresholds 1 to 6.',
    source: thesis('Table 3-3'),
    published: PRINTED_LOSS.join(' '),
    tolerance: 'each within 0.1',
    setup: { params: { source: 'random', maxTicks: 200_000 } },
    async measure(lab) {
      const maxTicks = lab.full ? 5_000_000 : 400_000;
      const runs = await Promise.all(
        THRESHOLDS.map((threshold) => lab.run({ params: { source: 'random', threshold, maxTicks } })),
      );
      const losses = runs.map(({ metrics }) => metrics.fillLoss);
      const holds = losses.every((loss, i) => Math.abs(loss - PRINTED_LOSS[i]) <= 0.1);
      const remark = 'We count fill clocks among all clocks, on random data. The thesis does not define its measure.';
      return { measured: losses.map((loss) => loss.toFixed(2)).join(' '), verdict: verdictOf(holds), remark };
    },
  },
  {
    id: 'density',
    statement: 'The code has the same average density as the 4B/5B code.',
    source: thesis('section 3.4.2.1'),
    published: 0.8,
    tolerance: 'within 0.01 bits a clock, before fills',
    setup: UNFILLED,
    async measure(lab) {
      const { density } = (await lab.run(UNFILLED)).metrics;
      return { measured: density, verdict: verdictOf(Math.abs(density - 0.8) <= 0.01) };
    },
  },
  {
    id: 'balance',
    statement: 'Fills keep the line balanced whatever the data.',
    source: thesis('section 3.4.2.1'),
    published: 50,
    tolerance: 'a duty cycle within 0.1 of 50%, for the most lopsided byte',
    setup: LOPSIDED,
    async measure(lab) {
      const { dutyCycle } = (await lab.run(LOPSIDED)).metrics;
      return { measured: dutyCycle, verdict: verdictOf(Math.abs(dutyCycle - 50) <= 0.1) };
    },
  },
];
