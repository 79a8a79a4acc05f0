import { verdictOf, type Claim, type Lab, type Setup } from '../../engine/claims';
import { Run } from '../../engine/history/run';
import type { Metrics } from '../../engine/readout-types';
import { signalNamed } from '../../engine/signals';
import { bitsIn } from '../../lib/bits';
import { fromGray } from '../../parts/payne/fifo/gray';

const THESIS = 'Payne, Design of a Scalable Memory System for a Multi-Node, Many-Core Chip System';
/** The size of each of his tests. */
const WORDS = 255;
const CHANCES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const MEGAHERTZ = [5, 10, 20, 35, 50, 100, 150, 250, 350, 500];
/** Periods with no small common multiple, so that the edges meet in every phase. */
const DRIFTING = { writePeriod: 10, readPeriod: 7.013 };

type Row = Readonly<Record<string, number>>;

/** The named signals before the first tick and after each one. */
async function traced(lab: Lab, setup: Setup, names: readonly string[], ticks: number): Promise<Row[]> {
  const { model, scenario } = await lab.build(setup);
  const run = new Run(model, scenario);
  const signals = names.map((name) => signalNamed(model, name));
  return Array.from({ length: ticks + 1 }, (_, tick) => {
    run.advanceTo(tick);
    return Object.fromEntries(signals.map((signal) => [signal.name, signal.read(run.state)]));
  });
}

function grid(lab: Lab, values: readonly number[], paramsOf: (write: number, read: number) => Row): Promise<Metrics[]> {
  const points = values.flatMap((write) => values.map((read) => paramsOf(write, read)));
  return Promise.all(points.map(async (params, seed) => (await lab.run({ params, seed })).metrics));
}

function sweepClaim(
  id: string,
  statement: string,
  values: readonly number[],
  paramsOf: (write: number, read: number) => Row,
): Claim {
  return {
    id,
    statement,
    source: `${THESIS}, section 4.4 and appendix J`,
    published: 100,
    tolerance: 'exact: the number of tests that pass',
    async measure(lab) {
      const runs = await grid(lab, values, (write, read) => ({ ...paramsOf(write, read), words: WORDS }));
      const measured = runs.filter(({ delivered, mishaps }) => delivered === WORDS && mishaps === 0).length;
      return { measured, verdict: verdictOf(measured === 100) };
    },
  };
}

function captureClaim(design: 'binary' | 'gray', statement: string, published: string): Claim {
  const setup = { params: { design, depth: 4, writePeriod: 40, readPeriod: 7.013, metastableWindow: 5 } };
  return {
    id: `${design}-three-to-four`,
    statement,
    source: `${THESIS}, section 4.3.1`,
    published,
    tolerance: 'exact',
    setup,
    async measure(lab) {
      const rows = await traced(lab, setup, ['wptr', 'wsync1', 'rclk', 'wclk'], 20_000);
      const samples = rows.filter(({ wptr, rclk, wclk }) => wptr === 4 && rclk === 1 && wclk === 0);
      const counts = new Set(samples.map(({ wsync1 }) => (design === 'gray' ? fromGray(wsync1) : wsync1)));
      const measured = [...counts].sort().join(' ');
      return { measured, verdict: verdictOf(measured === published) };
    },
  };
}

const BINARY = {
  params: { ...DRIFTING, design: 'binary', depth: 4, skew: 3, metastableWindow: 3, writeChance: 0.7, readChance: 0.5 },
};
const NAIVE = { params: { ...BINARY.params, design: 'naive' } };

export const fifoClaims: readonly Claim[] = [
  sweepClaim(
    'rate-sweep',
    'The Gray FIFO passes all 100 tests of a 10×10 sweep of write and read chances.',
    CHANCES,
    (writeChance, readChance) => ({ writeChance, readChance }),
  ),
  sweepClaim(
    'frequency-sweep',
    'It passes all 100 tests of a 10×10 sweep of both clocks from 5 to 500 MHz.',
    MEGAHERTZ,
    (write, read) => ({ writePeriod: 1000 / write, readPeriod: 1000 / read }),
  ),
  {
    id: 'one-bit',
    statement: 'A Gray pointer changes one bit at each step, the wrap included.',
    source: `${THESIS}, section 4.3.1 and figure 9`,
    published: 1,
    tolerance: 'exact: the most bits changed in a step, over two wraps at each depth from 2 to 1,024',
    setup: { preset: 'gray-mirror' },
    async measure(lab) {
      let measured = 0;
      for (let depth = 2; depth <= 1024; depth *= 2) {
        const rows = await traced(lab, { params: { ...DRIFTING, depth } }, ['wptrGray', 'rptrGray'], 12 * depth + 100);
        for (const name of ['wptrGray', 'rptrGray'])
          for (let i = 1; i < rows.length; i++)
            measured = Math.max(measured, bitsIn(rows[i][name] ^ rows[i - 1][name]).length);
      }
      return { measured, verdict: verdictOf(measured === 1) };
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
    source: `${THESIS}, section 4.3.1`,
    published: 2,
    tolerance: 'exact: read edges from one write until empty falls',
    setup: { preset: 'by-hand' },
    async measure(lab) {
      const rows = await traced(lab, { preset: 'by-hand' }, ['wptr', 'rclk', 'empty'], 20);
      const [written, seen] = [rows.findIndex(({ wptr }) => wptr === 1), rows.findIndex(({ empty }) => empty === 0)];
      const measured = rows.slice(written + 1, seen + 1).filter(({ rclk }) => rclk === 1).length;
      return { measured, verdict: verdictOf(measured === 2) };
    },
  },
  {
    id: 'slower-clock',
    statement: 'At full load, the slower clock sets the throughput.',
    source: `${THESIS}, appendix J, figure 5`,
    published: 1,
    tolerance: 'within 2%: the least ratio of throughput to the slower frequency',
    async measure(lab) {
      const speeds = [5, 50, 150, 500];
      const runs = await grid(lab, speeds, (write, read) => ({
        writePeriod: 1000 / write,
        readPeriod: 1000 / read,
        words: 2 * WORDS,
      }));
      const slower = speeds.flatMap((write) => speeds.map((read) => Math.min(write, read)));
      const measured = +Math.min(...runs.map(({ throughput }, i) => throughput / slower[i])).toFixed(3);
      return { measured, verdict: verdictOf(Math.abs(measured - 1) <= 0.02) };
    },
  },
  {
    id: 'naive-fails',
    statement: 'Without synchronizers the FIFO does not work.',
    source: `${THESIS}, section 4.3.1 and figure 7`,
    published: 'does not work',
    tolerance: 'at least one word goes wrong',
    setup: NAIVE,
    async measure(lab) {
      const { mishaps, written } = (await lab.run(NAIVE)).metrics;
      return {
        measured: `${mishaps} of ${written} words went wrong`,
        verdict: mishaps > 0 ? 'same-direction' : 'not-reproduced',
        remark: 'The thesis gives no rate. Our window of 3 ns is about a hundred times a real one.',
      };
    },
  },
  {
    id: 'binary-loses-data',
    statement: 'With synchronized binary pointers, a false sample can lose data.',
    source: `${THESIS}, section 4.3.1 and figure 8`,
    published: 'data could be lost',
    tolerance: 'at least one word goes wrong',
    setup: BINARY,
    async measure(lab) {
      const params = { ...BINARY.params, maxTicks: lab.full ? 10_000_000 : 300_000 };
      const { mishaps, falseSamples } = (await lab.run({ params })).metrics;
      return {
        measured: `${mishaps} words went wrong after ${falseSamples} false samples`,
        verdict: verdictOf(mishaps > 0),
        remark:
          'The flags test equality and allow one move an edge. A pointer is caught changing only when it has just made one more move safe.',
      };
    },
  },
];
