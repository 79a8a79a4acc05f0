// The comparisons in which one program has the machine to itself, with the paper's 64 KB cache.
import type { Claim, Lab, Worded } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { above, below, byPart, falling, firstHigher, rising } from '../../../engine/tolerances';
import { wordsOf } from '../model/workload';
import { bySearch, paper, times } from './findings';
import { bestOf, judged, searched, shaped, sizeOf } from './trials';

const PROGRAMS = ['bursty', 'chase', 'reuse', 'random'];
const ONE_BIN_CREDITS = [8, 16, 32, 64];
const UNSHAPED = { programs: 'reuse', throttle: 'none', placement: 'llc' };
const A_GAIN = above(1, 'the ratio');

function alone(programs: string): ParamValues {
  return { programs, llcSize: 64 };
}

/** The geometric mean of a ratio over the four programs, by square roots, since those are rounded alike everywhere. */
async function meanRatio(ratioOf: (program: ParamValues) => Promise<number>): Promise<Worded> {
  const each: number[] = [];
  for (const name of PROGRAMS) each.push(await ratioOf(alone(name)));
  const remark = `${PROGRAMS.map((name, index) => `${name} ${times(each[index]).shown}`).join(', ')}.`;
  return { ...times(Math.sqrt(Math.sqrt(each.reduce((product, ratio) => product * ratio)))), remark };
}

async function shortCredits(lab: Lab, program: string): Promise<number> {
  const credits = wordsOf(await searched(lab, alone(program), 'efficiency'));
  return credits.slice(0, 3).reduce((sum, count) => sum + Number(count), 0);
}

export const oneProgramClaims: readonly Claim[] = [
  {
    id: 'larger-cache',
    statement: 'A 1 MB shared cache in place of 64 KB gives fewer memory requests, and longer intervals between them.',
    source: paper('Figure 2'),
    published: 'fewer, and further apart',
    direction: byPart({ misses: falling(), interval: rising() }),
    setup: { params: { ...UNSHAPED, llcSize: 64 } },
    remark: 'Synthetic programs.',
    async measure(lab) {
      const [small, large] = await Promise.all([64, 1024].map((llcSize) => judged(lab, { ...UNSHAPED, llcSize })));
      return {
        value: { misses: [small.mpki, large.mpki], interval: [small.sentInterval, large.sentInterval] },
        shown: `MPKI ${small.mpki.toFixed(1)} to ${large.mpki.toFixed(1)}; mean interval ${small.sentInterval.toFixed(0)} to ${large.sentInterval.toFixed(0)} cycles`,
      };
    },
  },
  {
    id: 'against-static',
    statement: 'With 1 GB/s, a shaper tuned offline outperforms a static limit of the same bandwidth.',
    source: paper('Figure 11'),
    published: '1.18× as a geometric mean; up to 1.68×',
    direction: A_GAIN,
    setup: { preset: 'bursts' },
    remark: 'Only the bandwidth is held equal, not the mean interval.',
    measure: bySearch((lab) =>
      meanRatio(async (program) => {
        const fixed = await judged(lab, { ...program, throttle: 'static', rates: '1' });
        return (await shaped(lab, { ...program, budget: 1 }, 'throughput')).ipc / fixed.ipc;
      }),
    ),
  },
  {
    id: 'online-one-program',
    statement: 'With 1 GB/s, the online search performs slightly worse than the offline one.',
    source: paper('Figure 11'),
    published: 'slightly below 1×',
    direction: below(1, 'the ratio'),
    whyNot: 'Most settings of so small a budget perform alike, and the online search costs little.',
    measure: bySearch(async (lab) => {
      const { population, generations, judged: cycles } = sizeOf(lab);
      const online = {
        search: 'online',
        onlinePopulation: population,
        onlineGenerations: generations,
        epoch: lab.full ? 1000 : 2000,
      };
      return meanRatio(async (program) => {
        const live = await judged(lab, { ...program, budget: 1, ...online, cycles });
        return live.ipc / (await shaped(lab, { ...program, budget: 1 }, 'throughput')).ipc;
      });
    }),
  },
  {
    id: 'who-buys-short-intervals',
    statement:
      'For performance per cost, a memory-intensive program buys more short-interval credits than a light one.',
    source: paper('Figure 17'),
    published: 'many for mcf, few for sjeng and bzip',
    direction: firstHigher(),
    whyNot: 'Our heavy program is steady and overlaps its misses, so the cheap bins serve it nearly as well.',
    measure: bySearch(async (lab) => {
      const [heavy, light] = [await shortCredits(lab, 'random'), await shortCredits(lab, 'light')];
      return { value: [heavy, light], shown: `in bins 0 to 2: ${heavy} for random, ${light} for light` };
    }),
  },
  {
    id: 'performance-per-cost',
    statement: 'Credits in several bins give more performance per cost than the best setting with credits in one bin.',
    source: paper('Figure 18'),
    published: '2.69× as a geometric mean; up to 10×',
    direction: A_GAIN,
    whyNot:
      'A credit in one bin also pays for every longer interval, and the bins differ in price by under 2×, so one well-chosen bin is nearly as good as any mix.',
    measure: bySearch(async (lab) => {
      const bins = lab.full ? [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] : [0, 2, 5, 9];
      const counts = lab.full ? [2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 96] : ONE_BIN_CREDITS;
      const oneBin = bins.flatMap((bin) => counts.map((count) => `${'0 '.repeat(bin)}${count}`));
      return meanRatio(async (program) => {
        const settings = oneBin.map((credits) => ({ ...program, credits }));
        const rival = await bestOf(lab, settings, 'efficiency');
        return (await shaped(lab, program, 'efficiency')).efficiency / rival.efficiency;
      });
    }),
  },
  {
    id: 'shared-credits',
    statement: 'Threads that share one shaper outperform threads that each have a part of its credits.',
    source: paper('section IV-H'),
    published: 'over 2×',
    direction: A_GAIN,
    setup: { preset: 'threads' },
    remark: 'Synthetic programs.',
    async measure(lab) {
      const threads = { programs: 'bursty*4', period: 500 };
      const shared = await judged(lab, { ...threads, shareCredits: true, credits: '16' });
      const apart = await judged(lab, { ...threads, credits: '4' });
      return { ...times(shared.ipc / apart.ipc), remark: 'Four bursty threads, with 16 credits of bin 0 in all.' };
    },
  },
];
