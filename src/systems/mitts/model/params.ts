import type { Tailoring } from '../../../engine/contract';
import { LIMITS } from '../../../engine/limits';
import { choice, choiceOf, flag, integer, real, text, type Param, type ValuesOf } from '../../../engine/params';
import { inGroup, unusedKeys } from '../../../engine/shorthand';
import { sumOf } from '../../../lib/numbers';
import { SYNTHETIC_NAMES } from '../../../parts/memory/core/synthetic';
import { channelParams } from '../../../parts/memory/dram/params';
import { RANKING_KEY } from '../../../parts/memory/formats/ranking-function';
import { SCHEDULERS } from './schedulers';
import { throttleNamed, THROTTLES } from './throttles';
import { creditLists, readPrograms, shaperOfCores, TRACE_KEYS, wordsOf } from './workload';

function count(label: string, help: string, usual: number, min: number, max: number, unit?: string): Param<number> {
  return integer({ label, help, default: usual, min, max, unit });
}

export const mittsParams = {
  programs: text({
    label: 'Programs',
    help: `One for each core, up to eight. Synthetic: ${SYNTHETIC_NAMES.join(', ')}. From files: trace, trace2 and so on. bursty*4 is one program with four threads.`,
    default: 'stream random chase bursty',
  }),
  scheduler: choiceOf(SCHEDULERS, {
    label: 'Scheduler',
    help: 'The order in which the memory controller serves requests.',
    default: 'fr-fcfs',
  }),
  throttle: choice<string>({
    label: 'Throttle',
    help: "What holds a core's requests back before they reach the controller.",
    default: 'mitts',
    options: { none: 'None', mitts: 'MITTS shaper', ...THROTTLES.labels() },
  }),
  credits: text({
    label: 'Credits',
    help: 'What each refill gives the bins, from bin 0 up. A slash starts the next shaper, the last list holds for the rest, and "off" is no limit.',
    default: '4 4 8 8 8 4 / 2 2 4 4 6 6 2 / off',
    live: true,
  }),
  rates: text({
    label: 'Rates',
    help: 'The limit of each core. The last holds for the rest.',
    unit: 'GB/s',
    default: '1',
  }),
  search: choice({
    label: 'Online search',
    help: 'A genetic search that sets the credits while the programs run: once at the start, or anew in each phase.',
    default: 'off',
    options: { off: 'Off', online: 'At the start', phased: 'In each phase' },
  }),
  ...inGroup('Run', {
    cycles: integer({
      label: 'Length of the run',
      help: 'In cycles of the 2.4 GHz cores. The paper ran 200 million.',
      unit: 'cycles',
      default: 200_000,
      min: 1000,
      max: LIMITS.ticks,
    }),
    warm: flag({ label: 'Start warm', help: 'Fills the caches before the run, in no time.', default: true }),
  }),
  ...inGroup('Shaper', {
    placement: choice({
      label: 'Placement',
      help: 'After the L1, hits in the shared cache are charged too. The hybrid stands there, but is told of each hit and miss.',
      default: 'hybrid',
      options: { l1: 'After the L1', llc: 'After the shared cache', hybrid: 'Hybrid' },
    }),
    speculation: choice({
      label: 'Speculation',
      help: 'Assuming a miss charges at once and refunds a hit, so it can stall needlessly. Assuming a hit charges late, so it can overspend.',
      default: 'miss',
      options: { miss: 'Assume a miss', hit: 'Assume a hit' },
    }),
    shareCredits: flag({
      label: 'Threads share credits',
      help: 'One shaper for each program, in place of one for each core.',
      default: false,
    }),
    bins: count('Bins', 'The last takes every longer interval too.', 10, 1, 16),
    binWidth: count('Bin width', 'The intervals that one bin spans.', 10, 1, 1000, 'cycles'),
    period: count(
      'Refill period',
      'Each refill sets the credits anew. Unused ones are lost.',
      2000,
      10,
      1_000_000,
      'cycles',
    ),
  }),
  ...inGroup('Search', {
    objective: choice({
      label: 'Search for',
      help: 'What both searches improve.',
      default: 'throughput',
      options: {
        throughput: 'Least mean slowdown',
        fairness: 'Least worst slowdown',
        efficiency: 'Most performance per cost',
      },
    }),
    budget: real({
      label: 'Bandwidth budget',
      help: 'The most that a search may give out to all shapers together. 0 is no limit.',
      unit: 'GB/s',
      default: 0,
      min: 0,
      max: 1000,
    }),
    population: count('Offline population', 'Whole runs in a generation.', 30, 2, 200),
    generations: count('Offline generations', 'The paper has 20 of 30.', 20, 1, 200),
    offlinePhases: count('Offline phases', 'Equal parts of the run, each of which gets credits of its own.', 1, 1, 10),
    onlinePopulation: count('Online population', 'Settings tried in a generation, for an epoch each.', 8, 2, 64),
    onlineGenerations: count('Online generations', 'After these, the best setting stays.', 5, 1, 100),
    epoch: count(
      'Epoch',
      'The paper has 20,000. Breeding takes core 0 for a quarter of an epoch.',
      4000,
      100,
      1_000_000,
      'cycles',
    ),
    phases: count('Online phases', 'Equal parts of the run. The search starts again in each.', 5, 1, 100),
  }),
  ...inGroup('Cores and caches', {
    width: count('Width', 'Instructions that enter, and that retire, in a cycle.', 4, 1, 16),
    window: count('Window', 'Instructions between entry and retirement.', 128, 1, 1024),
    mshrs: count('MSHRs', 'Misses that a core may have in flight.', 8, 1, 32),
    l1Size: count('L1 size', 'A power of two, in 4 ways.', 32, 1, 1024, 'KB'),
    llcSize: count('Shared cache size', 'A power of two, in 8 ways.', 1024, 1, 32_768, 'KB'),
    llcLatency: count('Shared cache latency', 'From a request to its hit or miss.', 20, 1, 200, 'cycles'),
  }),
  ...inGroup('Controller', {
    queue: count('Queue', 'Reads that the controller holds. The rest wait outside, in order.', 32, 1, 64),
    rowHitCap: count(
      'Cap on row hits',
      'After this many accesses to a row, its hits lose their priority. 0 is no cap.',
      0,
      0,
      1024,
    ),
    quantum: count(
      'Quantum',
      'How often TCM, ATLAS, MISE, FST and MemGuard think again. Their papers use a million cycles or more.',
      20_000,
      1000,
      100_000_000,
      'cycles',
    ),
  }),
  ...inGroup('DRAM', channelParams),
};

export type MittsParams = ValuesOf<typeof mittsParams>;

/** The nth trace takes the place of the nth program, unless it is listed already. */
function withTraces(programs: string, keys: readonly string[]): string {
  const entries = readPrograms(programs);
  for (const name of keys.filter((key) => !entries.some((entry) => entry.name === key)))
    entries[Math.min(entries.length, TRACE_KEYS.indexOf(name))] = { name, threads: 1 };
  return entries.map(({ name, threads }) => (threads > 1 ? `${name}*${threads}` : name)).join(' ');
}

/** Credits of bins that are gone move to the last one. */
function withinBins(list: string, bins: number): string {
  const words = wordsOf(list);
  const rest = sumOf(words.slice(bins - 1), Number);
  return words.length <= bins ? list : [...words.slice(0, bins - 1), Math.min(1024, rest)].join(' ');
}

export function fit(params: MittsParams, chosen: ReadonlySet<string>): MittsParams {
  const fitted = { ...params };
  const traces = TRACE_KEYS.filter((key) => chosen.has(key));
  if (traces.length > 0 && !chosen.has('programs')) fitted.programs = withTraces(params.programs, traces);
  if (chosen.has(RANKING_KEY) && !chosen.has('scheduler')) fitted.scheduler = 'custom';
  if (chosen.has('search') && params.search !== 'off' && !chosen.has('throttle')) fitted.throttle = 'mitts';
  const shapers = shaperOfCores(fitted.programs, params.shareCredits);
  const lists = creditLists(params.credits).slice(0, new Set(shapers).size);
  if (!chosen.has('credits')) fitted.credits = lists.map((list) => withinBins(list, params.bins)).join(' / ');
  if (!chosen.has('rates'))
    fitted.rates = wordsOf(params.rates.replaceAll('/', ' ')).slice(0, shapers.length).join(' ');
  return fitted;
}

export function tailor({ programs, scheduler, throttle, placement, search }: MittsParams): Tailoring {
  const names = readPrograms(programs).map(({ name }) => name);
  const unused = TRACE_KEYS.filter((key) => !names.includes(key));
  return unusedKeys(
    unused.slice(1),
    scheduler !== 'custom' && [RANKING_KEY],
    !SCHEDULERS.get(scheduler).usesQuantum && !throttleNamed(throttle)?.usesQuantum && ['quantum'],
    throttle !== 'static' && ['rates'],
    throttle !== 'mitts' && ['credits', 'search'],
    placement !== 'hybrid' && ['speculation'],
    search === 'off' ? ['onlinePopulation', 'onlineGenerations', 'epoch'] : ['credits'],
    search !== 'phased' && ['phases'],
  );
}
