import { fromMetrics, listed, type Claim } from '../../engine/claims';
import { exact, within } from '../../engine/tolerances';
import { thesis } from '../../parts/nowatzyk/thesis';
import { encoderStates } from './state-count';

const THRESHOLDS = [1, 2, 3, 4, 5, 6];

export const pulseClaims: readonly Claim[] = [
  {
    id: 'encoder-states',
    statement: 'The encoder has these numbers of states at thresholds 1 to 6.',
    source: thesis('Table 3-3'),
    published: '418 518 618 718 818 918',
    tolerance: exact(),
    measure: () => THRESHOLDS.map(encoderStates).join(' '),
  },
  {
    id: 'encoder-states-without-fills',
    statement: 'Without a threshold the encoder has 50 states.',
    source: thesis('Table 3-3'),
    published: 50,
    tolerance: exact(),
    measure: () => encoderStates(Infinity),
  },
  {
    id: 'fill-loss',
    statement: 'Fills cost these percentages of the bandwidth at thresholds 1 to 6.',
    source: thesis('Table 3-3'),
    published: [5.96, 4.47, 3.58, 2.97, 2.54, 2.22],
    tolerance: within(0.1),
    remark: 'We count fill clocks among all clocks, on random data. The thesis does not define its measure.',
    setup: { params: { source: 'random', maxTicks: 200_000 } },
    async measure(lab) {
      const maxTicks = lab.full ? 5_000_000 : 400_000;
      const lossAt = async (threshold: number): Promise<number> =>
        (await lab.metrics({ params: { source: 'random', threshold, maxTicks } })).fillLoss;
      return listed(await Promise.all(THRESHOLDS.map(lossAt)), 2);
    },
  },
  {
    id: 'density',
    statement: 'The code has the same average density as the 4B/5B code.',
    source: thesis('section 3.4.2.1'),
    published: 0.8,
    tolerance: within(0.01, 'bits a clock, before fills'),
    setup: { params: { source: 'random', balanced: false, maxTicks: 100_000 } },
    measure: fromMetrics(({ density }) => density),
  },
  {
    id: 'balance',
    statement: 'Fills keep the line balanced whatever the data.',
    source: thesis('section 3.4.2.1'),
    published: 50,
    tolerance: within(0.1, 'the duty cycle in percent, for the most lopsided byte'),
    setup: { params: { source: 'hex', bytes: 'CC', maxTicks: 20_000 } },
    measure: fromMetrics(({ dutyCycle }) => dutyCycle),
  },
];
