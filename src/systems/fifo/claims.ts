import { fromMetrics, type Claim, type Lab } from '../../engine/claims';
import type { ParamValues } from '../../engine/params';
import type { Metrics } from '../../engine/readout-types';
import { atLeast, exact, withinPercent } from '../../engine/tolerances';
import { bitsIn } from '../../lib/bits';
import { fromGray } from '../../parts/payne/fifo/gray';
import { thesis } from '../../parts/payne/thesis';

/** The size of each of his tests. */
const WORDS = 255;
const CHANCES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const MEGAHERTZ = [5, 10, 20, 35, 50, 100, 150, 250, 350, 500];
/** Periods with no small common multiple, so that the edges meet in every phase. */
const DRIFTING = { writePeriod: 10, readPeriod: 7.013 };

type Point = (write: number, read: number) => ParamValues;

const atChances: Point = (writeChance, readChance) => ({ writeChance, readChance });
const atMegahertz: Point = (write, read) => ({ writePeriod: 1000 / write, readPeriod: 1000 / read });

function grid(lab: Lab, values: readonly number[], point: Point, words: number): Promise<Metrics[]> {
  const points = values.flatMap((write) => values.map((read) => ({ ...point(write, read), words })));
  return Promise.all(points.map((params, seed) => lab.metrics({ params, seed })));
}

function sweepClaim(id: string, statement: string, values: readonly number[], point: Point): Claim {
  return {
    id,
    statement,
    source: thesis('section 4.4 and appendix J'),
    published: 100,
    tolerance: exact('the number of tests that pass'),
    async measure(lab) {
      const runs = await grid(lab, values, point, WORDS);
      return runs.filter(({ delivered, mishaps }) => delivered === WORDS && mishaps === 0).length;
    },
  };
}

function captureClaim(design: 'binary' | 'gray', statement: string, published: string): Claim {
  return {
    id: `${design}-three-to-four`,
    statement,
    source: thesis('section 4.3.1'),
    published,
    tolerance: exact(),
    setup: { params: { design, depth: 4, writePeriod: 40, readPeriod: 7.013, metastableWindow: 5 } },
    async measure(lab, setup) {
      const [wptr, wsync1, rclk, wclk] = await lab.trace(setup, ['wptr', 'wsync1', 'rclk', 'wclk'], 20_000);
      const samples = wsync1.filter((_, tick) => wptr[tick] === 4 && rclk[tick] === 1 && wclk[tick] === 0);
      return [...new Set(design === 'gray' ? samples.map(fromGray) : samples)].sort().join(' ');
    },
  };
}

const HAZARDOUS = { ...DRIFTING, depth: 4, skew: 3, metastableWindow: 3, writeChance: 0.7, readChance: 0.5 };
const SOME_GO_WRONG = atLeast(1, 'words that go wrong');

export const fifoClaims: readonly Claim[] = [
  sweepClaim(
    'rate-sweep',
    'The Gray FIFO passes all 100 tests of a 10×10 sweep of write and read chances.',
    CHANCES,
    atChances,
  ),
  sweepClaim(
    'frequency-sweep',
    'It passes all 100 tests of a 10×10 sweep of both clocks from 5 to 500 MHz.',
    MEGAHERTZ,
    atMegahertz,
  ),
  {
    id: 'one-bit',
    statement: 'A Gray pointer changes one bit at each step, the wrap included.',
    source: thesis('section 4.3.1 and figure 9'),
    published: 1,
    tolerance: exact('the most bits changed in a step, over two wraps at each depth from 2 to 1,024'),
    setup: { preset: 'gray-mirror' },
    async measure(lab) {
      let most = 0;
      for (let depth = 2; depth <= 1024; depth *= 2) {
        const setup = { params: { ...DRIFTING, depth } };
        for (const wave of await lab.trace(setup, ['wptrGray', 'rptrGray'], 12 * depth + 100))
          most = Math.max(most, ...wave.slice(1).map((code, tick) => bitsIn(code ^ wave[tick]).length));
      }
      return most;
    },
  },
  captureClaim(
    'binary',
    'A binary pointer going from 3 to 4 can be sampled as any count from 0 to 7.',
    '0 1 2 3 4 5 6 7',
  ),
  captureClaim('gray', 'A Gray pointer going from 3 to 4 is sampled as 3 or 4.', '3 4'),
  {
    id: 'two-cycles-late',
    statement: 'A pointer reaches the flag logic of the other side two cycles late.',
    source: thesis('section 4.3.1'),
    published: 2,
    tolerance: exact('read edges from one write until empty falls'),
    setup: { preset: 'by-hand' },
    async measure(lab, setup) {
      const [wptr, rclk, empty] = await lab.trace(setup, ['wptr', 'rclk', 'empty'], 20);
      return rclk.slice(wptr.indexOf(1) + 1, empty.indexOf(0) + 1).filter((edge) => edge === 1).length;
    },
  },
  {
    id: 'slower-clock',
    statement: 'At full load, the slower clock sets the throughput.',
    source: thesis('appendix J, figure 5'),
    published: 1,
    tolerance: withinPercent(2, 'the least ratio of throughput to the slower frequency'),
    async measure(lab) {
      const speeds = [5, 50, 150, 500];
      const runs = await grid(lab, speeds, atMegahertz, 2 * WORDS);
      const slower = speeds.flatMap((write) => speeds.map((read) => Math.min(write, read)));
      return Math.min(...runs.map(({ throughput }, i) => throughput / slower[i]));
    },
  },
  {
    id: 'naive-fails',
    statement: 'Without synchronizers the FIFO does not work.',
    source: thesis('section 4.3.1 and figure 7'),
    published: 'does not work',
    direction: SOME_GO_WRONG,
    remark: 'The thesis gives no rate. Our window of 3 ns is about a hundred times a real one.',
    setup: { params: { ...HAZARDOUS, design: 'naive' } },
    measure: fromMetrics(({ mishaps, written }) => ({
      value: mishaps,
      shown: `${mishaps} of ${written} words went wrong`,
    })),
  },
  {
    id: 'binary-loses-data',
    statement: 'With synchronized binary pointers, a false sample can lose data.',
    source: thesis('section 4.3.1 and figure 8'),
    published: 'data could be lost',
    tolerance: SOME_GO_WRONG,
    whyNot:
      'The flags test equality and allow one move an edge. A pointer is caught changing only when it has just made one more move safe.',
    setup: { params: { ...HAZARDOUS, design: 'binary' } },
    async measure(lab, setup) {
      const params = { ...setup.params, maxTicks: lab.full ? 10_000_000 : 300_000 };
      const { mishaps, falseSamples } = await lab.metrics({ params });
      return { value: mishaps, shown: `${mishaps} words went wrong after ${falseSamples} false samples` };
    },
  },
];
