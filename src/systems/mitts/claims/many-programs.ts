// The comparisons in which four or eight programs share the memory.
import type { Claim, Lab, Worded } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import type { Metrics } from '../../../engine/readout-types';
import { above, below } from '../../../engine/tolerances';
import { OBJECTIVES } from '../search/genome';
import { bySearch, gainOver, paper, percentages } from './findings';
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
const GAINS = above(0, 'each gain, in percent');

type Aim = 'throughput' | 'fairness';

/** The gain in throughput and in fairness, each from a search for that aim. */
async function gains(lab: Lab, own: ParamValues, rivalFor: (aim: Aim) => Promise<Metrics>): Promise<Worded> {
  const each: number[] = [];
  for (const aim of ['throughput', 'fairness'] as const) {
    const { metric } = OBJECTIVES[aim];
    each.push(gainOver((await rivalFor(aim))[metric], (await shaped(lab, own, aim))[metric]));
  }
  return percentages(each, ' / ');
}

async function againstRivals(lab: Lab, mix: ParamValues): Promise<Worded> {
  const winners: string[] = [];
  const comparison = await gains(lab, mix, async (aim) => {
    const { metric } = OBJECTIVES[aim];
    const runs = await Promise.all(Object.values(RIVALS).map((rival) => judged(lab, { ...mix, ...rival })));
    const leader = runs.reduce((a, b) => (b[metric] < a[metric] ? b : a));
    winners.push(Object.keys(RIVALS)[runs.indexOf(leader)]);
    return leader;
  });
  const plain = await gains(lab, mix, () => judged(lab, { ...mix, ...RIVALS['FR-FCFS'] }));
  const remark = `The best rivals are ${winners.join(' and ')}; over FR-FCFS the gain is ${plain.shown}.`;
  return { ...comparison, remark };
}

/** The search takes about half of the run, or of each of its two phases. */
function online(lab: Lab, search: string): ParamValues {
  const size = lab.full
    ? { onlinePopulation: 30, onlineGenerations: 20, epoch: 4000 }
    : { onlinePopulation: 6, onlineGenerations: 3, epoch: 1500 };
  return { search, phases: 2, ...size, cycles: (lab.full ? 10 : 2) * sizeOf(lab).judged };
}

export const manyProgramClaims: readonly Claim[] = [
  {
    id: 'four-programs',
    statement:
      'With four programs, shapers tuned offline beat the best of six conventional policies in throughput and in fairness.',
    source: paper('Figure 12'),
    published: '11% / 17%, 16% / 40% and 17% / 52%',
    direction: GAINS,
    setup: { params: FOUR },
    whyNot: STEADY_MIX,
    measure: bySearch((lab) => againstRivals(lab, FOUR)),
  },
  {
    id: 'eight-programs',
    statement: 'With eight programs, they do so too.',
    source: paper('Figure 13'),
    published: '11% / 30%, 12% / 24% and 4% / 32%',
    direction: GAINS,
    setup: { params: EIGHT },
    whyNot: STEADY_MIX,
    measure: bySearch((lab) => againstRivals(lab, EIGHT)),
  },
  {
    id: 'online-below-offline',
    statement: 'With several programs, the online search gives a little less throughput than the offline one.',
    source: paper('Figures 12 and 13'),
    published: 'a little worse',
    direction: below(0, 'the gain in percent'),
    setup: { preset: 'online-search' },
    measure: bySearch(async (lab) => {
      const live = await judged(lab, { ...FOUR, ...online(lab, 'online') });
      const offline = await shaped(lab, FOUR, 'throughput');
      return percentages([gainOver(offline.meanSlowdown, live.meanSlowdown)]);
    }),
  },
  {
    id: 'by-phase',
    statement: 'Searching anew in each phase gains a little throughput over searching once.',
    source: paper('Figures 12 and 13'),
    published: 'a small gain',
    direction: GAINS,
    whyNot:
      "In so short a run, the second search costs more than it finds, and equal parts of the run are not the programs' own phases.",
    measure: bySearch(async (lab) => {
      const mix = { programs: 'phased phased reuse chase' };
      const single = await judged(lab, { ...mix, ...online(lab, 'online') });
      const phased = await judged(lab, { ...mix, ...online(lab, 'phased') });
      return { ...percentages([gainOver(single.meanSlowdown, phased.meanSlowdown)]), remark: 'Online, in two phases.' };
    }),
  },
  {
    id: 'with-mise',
    statement: 'With eight programs, MISE in the controller adds throughput and fairness to the shapers alone.',
    source: paper('Figure 14'),
    published: '4% / 5%',
    direction: GAINS,
    setup: { params: { ...EIGHT, scheduler: 'mise' } },
    measure: bySearch((lab) => gains(lab, { ...EIGHT, scheduler: 'mise' }, (aim) => shaped(lab, EIGHT, aim))),
  },
  {
    id: 'large-cache',
    statement: 'With an 8 MB shared cache, shapers still beat the best conventional policy for four programs.',
    source: paper('Figure 15'),
    published: '5.3% / 12.7%',
    direction: GAINS,
    setup: { params: { ...FOUR, llcSize: 8192 } },
    whyNot: STEADY_MIX,
    measure: bySearch((lab) => againstRivals(lab, { ...FOUR, llcSize: 8192 })),
  },
  {
    id: 'even-split',
    statement: 'Without over-provisioning, shapers beat an even static split of the bandwidth among eight programs.',
    source: paper('Figure 16'),
    published: '14% / 21%',
    direction: GAINS,
    whyNot: 'Steady programs have no bursts for a shaper to let through, so it acts much as a static limit does.',
    measure: bySearch((lab) =>
      gains(lab, EIGHT, () => judged(lab, { ...EIGHT, throttle: 'static', rates: (PEAK / 8).toFixed(3) })),
    ),
  },
  {
    id: 'uneven-split',
    statement: 'They also beat the best uneven static split.',
    source: paper('Figure 16'),
    published: '8% / 7%',
    direction: GAINS,
    whyNot: 'The split has 8 genes and the shapers 88, so the same number of runs searches it far better.',
    measure: bySearch((lab) => gains(lab, EIGHT, (aim) => bestStaticSplit(lab, EIGHT.programs, PEAK, aim))),
  },
  {
    id: 'more-bins',
    statement: 'Going from 4 bins to 6, to 8 and to 10 gains throughput each time.',
    source: paper('section IV-I'),
    published: 'over 10%, 5%, 2%',
    direction: GAINS,
    whyNot:
      'What matters most to these programs is how many credits they get, and the differences are within the noise of the search.',
    measure: bySearch(async (lab) => {
      const runs: Metrics[] = [];
      for (const params of [...[4, 6, 8].map((bins) => ({ ...FOUR, bins })), FOUR])
        runs.push(await shaped(lab, params, 'throughput'));
      return percentages(runs.slice(1).map((run, index) => gainOver(runs[index].meanSlowdown, run.meanSlowdown)));
    }),
  },
];
