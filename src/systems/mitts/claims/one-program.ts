// The comparisons in which one program has the machine to itself, with the paper's 64 KB cache.
import type { Claim, Lab } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { wordsOf } from '../model/workload';
import { direction, geometricMean, times } from './findings';
import { bestOf, judged, searched, shaped, sizeOf } from './trials';

const PROGRAMS = ['bursty', 'chase', 'reuse', 'random'];
const ONE_BIN_CREDITS = [8, 16, 32, 64];

function alone(programs: string): ParamValues {
  return { programs, llcSize: 64 };
}

async function ratios(ratioOf: (program: string) => Promise<number>): Promise<{ mean: number; detail: string }> {
  const each: number[] = [];
  for (const program of PROGRAMS) each.push(await ratioOf(program));
  return {
    mean: geometricMean(each),
    detail: `${PROGRAMS.map((name, index) => `${name} ${times(each[index])}`).join(', ')}.`,
  };
}

async function shortCredits(lab: Lab, program: string): Promise<number> {
  const credits = wordsOf(await searched(lab, alone(program), 'efficiency'));
  return credits.slice(0, 3).reduce((sum, count) => sum + Number(count), 0);
}

export const oneProgramClaims: readonly Claim[] = [
  direction(
    {
      id: 'larger-cache',
      statement:
        'A 1 MB shared cache in place of 64 KB gives fewer memory requests, and longer intervals between them.',
      where: 'Figure 2',
      published: 'fewer, and further apart',
      setup: { params: { programs: 'reuse', throttle: 'none', placement: 'llc', llcSize: 64 } },
      isSearchless: true,
    },
    async (lab) => {
      const base = { programs: 'reuse', throttle: 'none', placement: 'llc' };
      const [small, large] = [await judged(lab, { ...base, llcSize: 64 }), await judged(lab, base)];
      return {
        measured: `MPKI ${small.mpki.toFixed(1)} to ${large.mpki.toFixed(1)}; mean interval ${small.sentInterval.toFixed(0)} to ${large.sentInterval.toFixed(0)} cycles`,
        holds: large.mpki < small.mpki && large.sentInterval > small.sentInterval,
      };
    },
  ),
  direction(
    {
      id: 'against-static',
      statement: 'With 1 GB/s, a shaper tuned offline outperforms a static limit of the same bandwidth.',
      where: 'Figure 11',
      published: '1.18× as a geometric mean; up to 1.68×',
      setup: { preset: 'bursts' },
    },
    async (lab) => {
      const { mean, detail } = await ratios(async (program) => {
        const fixed = await judged(lab, { ...alone(program), throttle: 'static', rates: '1' });
        return (await shaped(lab, { ...alone(program), budget: 1 }, 'throughput')).ipc / fixed.ipc;
      });
      return {
        measured: times(mean),
        holds: mean > 1,
        detail: `${detail} Only the bandwidth is held equal, not the mean interval.`,
      };
    },
  ),
  direction(
    {
      id: 'online-one-program',
      statement: 'With 1 GB/s, the online search performs slightly worse than the offline one.',
      where: 'Figure 11',
      published: 'slightly below 1×',
      caveat: 'Most settings of so small a budget perform alike, and the online search costs little.',
    },
    async (lab) => {
      const { population, generations, judged: cycles } = sizeOf(lab);
      const online = {
        search: 'online',
        onlinePopulation: population,
        onlineGenerations: generations,
        epoch: lab.full ? 1000 : 2000,
      };
      const { mean, detail } = await ratios(async (program) => {
        const params = { ...alone(program), budget: 1 };
        return (
          (await judged(lab, { ...params, ...online, cycles })).ipc / (await shaped(lab, params, 'throughput')).ipc
        );
      });
      return { measured: times(mean), holds: mean < 1, detail };
    },
  ),
  direction(
    {
      id: 'who-buys-short-intervals',
      statement:
        'For performance per cost, a memory-intensive program buys more short-interval credits than a light one.',
      where: 'Figure 17',
      published: 'many for mcf, few for sjeng and bzip',
      caveat: 'Our heavy program is steady and overlaps its misses, so the cheap bins serve it nearly as well.',
    },
    async (lab) => {
      const [heavy, light] = [await shortCredits(lab, 'random'), await shortCredits(lab, 'light')];
      return { measured: `in bins 0 to 2: ${heavy} for random, ${light} for light`, holds: heavy > light };
    },
  ),
  direction(
    {
      id: 'performance-per-cost',
      statement:
        'Credits in several bins give more performance per cost than the best setting with credits in one bin.',
      where: 'Figure 18',
      published: '2.69× as a geometric mean; up to 10×',
      caveat:
        'A credit in one bin also pays for every longer interval, and the bins differ in price by under 2×, so one well-chosen bin is nearly as good as any mix.',
    },
    async (lab) => {
      const bins = lab.full ? [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] : [0, 2, 5, 9];
      const counts = lab.full ? [2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 96] : ONE_BIN_CREDITS;
      const { mean, detail } = await ratios(async (program) => {
        const oneBin = bins.flatMap((bin) =>
          counts.map((count) => ({ ...alone(program), credits: `${'0 '.repeat(bin)}${count}` })),
        );
        return (
          (await shaped(lab, alone(program), 'efficiency')).efficiency /
          (await bestOf(lab, oneBin, 'efficiency')).efficiency
        );
      });
      return { measured: times(mean), holds: mean > 1, detail };
    },
  ),
  direction(
    {
      id: 'shared-credits',
      statement: 'Threads that share one shaper outperform threads that each have a part of its credits.',
      where: 'section IV-H',
      published: 'over 2×',
      setup: { preset: 'threads' },
      isSearchless: true,
    },
    async (lab) => {
      const threads = { programs: 'bursty*4', period: 500 };
      const [shared, apart] = [
        await judged(lab, { ...threads, shareCredits: true, credits: '16' }),
        await judged(lab, { ...threads, credits: '4' }),
      ];
      return {
        measured: times(shared.ipc / apart.ipc),
        holds: shared.ipc > apart.ipc,
        detail: 'Four bursty threads, with 16 credits of bin 0 in all.',
      };
    },
  ),
];
