// The comparisons in which four or eight programs share the memory.
import type { Claim, Lab } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import type { Metrics } from '../../../engine/readout-types';
import { OBJECTIVES } from '../search/genome';
import { direction, gainOver, signed, type Comparison } from './findings';
import { bestStaticSplit, judged, shaped, sizeOf } from './trials';

const FOUR = { programs: 'stream random reuse bursty' };
/** The channel's peak, so that eight shapers never over-provision it. */
const PEAK = 10.67;
const EIGHT = { programs: 'stream stream random phased chase reuse bursty light', budget: PEAK };
const RIVALS = {
  'FR-FCFS': { throttle: 'none' },
  'fair queueing': { throttle: 'none', scheduler: 'fair-queueing' },
  TCM: { throttle: 'none', scheduler: 'tcm' },
  MISE: { throttle: 'none', scheduler: 'mise' },
  FST: { throttle: 'fst' },
  MemGuard: { throttle: 'memguard' },
};
const STEADY_MIX =
  'These programs are steady, so a scheduler that reorders loses no bandwidth, while a shaper must leave some unused to keep the queues short. ' +
  'The runs are also too short for a shaper to win back much of the shared cache.';

type Aim = 'throughput' | 'fairness';

/** The gain in throughput and in fairness, each from a search for that aim. */
async function gains(lab: Lab, own: ParamValues, rivalFor: (aim: Aim) => Promise<Metrics>): Promise<Comparison> {
  const each: number[] = [];
  for (const aim of ['throughput', 'fairness'] as const) {
    const { metric } = OBJECTIVES[aim];
    each.push(gainOver((await rivalFor(aim))[metric], (await shaped(lab, own, aim))[metric]));
  }
  return { measured: each.map(signed).join(' / '), holds: each.every((gain) => gain > 0) };
}

async function againstRivals(lab: Lab, mix: ParamValues): Promise<Comparison> {
  const winners: string[] = [];
  const comparison = await gains(lab, mix, async (aim) => {
    const { metric } = OBJECTIVES[aim];
    const runs = await Promise.all(Object.values(RIVALS).map((rival) => judged(lab, { ...mix, ...rival })));
    const leader = runs.reduce((a, b) => (b[metric] < a[metric] ? b : a));
    winners.push(Object.keys(RIVALS)[runs.indexOf(leader)]);
    return leader;
  });
  const plain = await gains(lab, mix, () => judged(lab, { ...mix, ...RIVALS['FR-FCFS'] }));
  return {
    ...comparison,
    detail: `The best rivals are ${winners.join(' and ')}; over FR-FCFS the gain is ${plain.measured}.`,
  };
}

/** The search takes about half of the run, or of each of its two phases. */
function online(lab: Lab, search: string): ParamValues {
  const size = lab.full
    ? { onlinePopulation: 30, onlineGenerations: 20, epoch: 4000 }
    : { onlinePopulation: 6, onlineGenerations: 3, epoch: 1500 };
  return { search, phases: 2, ...size, cycles: (lab.full ? 10 : 2) * sizeOf(lab).judged };
}

export const manyProgramClaims: readonly Claim[] = [
  direction(
    {
      id: 'four-programs',
      statement:
        'With four programs, shapers tuned offline beat the best of six conventional policies in throughput and in fairness.',
      where: 'Figure 12',
      published: '11% / 17%, 16% / 40% and 17% / 52%',
      setup: { params: FOUR },
      caveat: STEADY_MIX,
    },
    (lab) => againstRivals(lab, FOUR),
  ),
  direction(
    {
      id: 'eight-programs',
      statement: 'With eight programs, they do so too.',
      where: 'Figure 13',
      published: '11% / 30%, 12% / 24% and 4% / 32%',
      setup: { params: EIGHT },
      caveat: STEADY_MIX,
    },
    (lab) => againstRivals(lab, EIGHT),
  ),
  direction(
    {
      id: 'online-below-offline',
      statement: 'With several programs, the online search gives a little less throughput than the offline one.',
      where: 'Figures 12 and 13',
      published: 'a little worse',
      setup: { preset: 'online-search' },
    },
    async (lab) => {
      const [live, offline] = [
        await judged(lab, { ...FOUR, ...online(lab, 'online') }),
        await shaped(lab, FOUR, 'throughput'),
      ];
      const gain = gainOver(offline.meanSlowdown, live.meanSlowdown);
      return { measured: signed(gain), holds: gain < 0 };
    },
  ),
  direction(
    {
      id: 'by-phase',
      statement: 'Searching anew in each phase gains a little throughput over searching once.',
      where: 'Figures 12 and 13',
      published: 'a small gain',
      caveat:
        "In so short a run, the second search costs more than it finds, and equal parts of the run are not the programs' own phases.",
    },
    async (lab) => {
      const mix = { programs: 'phased phased reuse chase' };
      const [single, phased] = [
        await judged(lab, { ...mix, ...online(lab, 'online') }),
        await judged(lab, { ...mix, ...online(lab, 'phased') }),
      ];
      const gain = gainOver(single.meanSlowdown, phased.meanSlowdown);
      return { measured: signed(gain), holds: gain > 0, detail: 'Online, in two phases.' };
    },
  ),
  direction(
    {
      id: 'with-mise',
      statement: 'With eight programs, MISE in the controller adds throughput and fairness to the shapers alone.',
      where: 'Figure 14',
      published: '4% / 5%',
      setup: { params: { ...EIGHT, scheduler: 'mise' } },
    },
    (lab) => gains(lab, { ...EIGHT, scheduler: 'mise' }, (aim) => shaped(lab, EIGHT, aim)),
  ),
  direction(
    {
      id: 'large-cache',
      statement: 'With an 8 MB shared cache, shapers still beat the best conventional policy for four programs.',
      where: 'Figure 15',
      published: '5.3% / 12.7%',
      setup: { params: { ...FOUR, llcSize: 8192 } },
      caveat: STEADY_MIX,
    },
    (lab) => againstRivals(lab, { ...FOUR, llcSize: 8192 }),
  ),
  direction(
    {
      id: 'even-split',
      statement: 'Without over-provisioning, shapers beat an even static split of the bandwidth among eight programs.',
      where: 'Figure 16',
      published: '14% / 21%',
      caveat: 'Steady programs have no bursts for a shaper to let through, so it acts much as a static limit does.',
    },
    (lab) => gains(lab, EIGHT, () => judged(lab, { ...EIGHT, throttle: 'static', rates: (PEAK / 8).toFixed(3) })),
  ),
  direction(
    {
      id: 'uneven-split',
      statement: 'They also beat the best uneven static split.',
      where: 'Figure 16',
      published: '8% / 7%',
      caveat: 'The split has 8 genes and the shapers 88, so the same number of runs searches it far better.',
    },
    (lab) => gains(lab, EIGHT, (aim) => bestStaticSplit(lab, EIGHT.programs, PEAK, aim)),
  ),
  direction(
    {
      id: 'more-bins',
      statement: 'Going from 4 bins to 6, to 8 and to 10 gains throughput each time.',
      where: 'section IV-I',
      published: 'over 10%, 5%, 2%',
      caveat:
        'What matters most to these programs is how many credits they get, and the differences are within the noise of the search.',
    },
    async (lab) => {
      const runs: Metrics[] = [];
      for (const params of [...[4, 6, 8].map((bins) => ({ ...FOUR, bins })), FOUR])
        runs.push(await shaped(lab, params, 'throughput'));
      const steps = runs.slice(1).map((run, index) => gainOver(runs[index].meanSlowdown, run.meanSlowdown));
      return { measured: steps.map(signed).join(', '), holds: steps.every((gain) => gain > 0) };
    },
  ),
];
