import type { Preset } from '../../engine/contract';

export const mittsPresets: readonly Preset[] = [
  {
    id: 'noisy-neighbours',
    title: 'Can shaping protect a program from its neighbours?',
    summary:
      'The two heavy programs may spend only the credits in their bins. Drag the bars while it runs, or set the throttle to None, and watch the slowdowns.',
    params: {},
    ticksPerSecond: 120,
    pictureTick: 30_900,
  },
  {
    id: 'starved',
    title: 'Whom does FR-FCFS starve?',
    summary:
      'Two streams always have a row hit waiting, so the others queue behind whole rows. Try each scheduler and each throttle.',
    params: { programs: 'stream stream reuse light', throttle: 'none', credits: '0 20 20 / 0 20 20 / off' },
    ticksPerSecond: 400,
    pictureTick: 40_000,
  },
  {
    id: 'bursts',
    title: 'Why does a bursty program want bin 0?',
    summary:
      'Its misses come together, but its credits lie in the slow bins, so each burst drips out. Drag the same number of credits into bin 0: the bandwidth is unchanged, and the slowdown goes.',
    params: { programs: 'bursty', credits: '0 0 0 0 0 0 6 6 6 6', llcSize: 64, cycles: 100_000 },
    ticksPerSecond: 80,
    pictureTick: 23_500,
  },
  {
    id: 'refunds',
    title: 'Where should the shaper stand?',
    summary:
      'Most of this program’s L1 misses hit the shared cache. The hybrid charges each and refunds the hits. Under More, move it to after the L1 and see what is lost.',
    params: { programs: 'reuse', credits: '6 4 3 2 2', cycles: 100_000 },
    ticksPerSecond: 40,
    pictureTick: 10_700,
  },
  {
    id: 'threads',
    title: 'Should threads share their credits?',
    summary:
      'Four threads burst at different times, so one pool serves them all. Under More, give each its own shaper with a quarter of the credits.',
    params: { programs: 'bursty*4', shareCredits: true, credits: '8 4 2 2', period: 500, cycles: 100_000 },
    ticksPerSecond: 100,
    pictureTick: 19_300,
  },
  {
    id: 'online-search',
    title: 'Can the machine find its own credits?',
    summary:
      'A genetic search tries settings on the running programs, judged by hardware counters alone. Each generation adds a point; All shows the bins as they change.',
    params: {
      programs: 'stream stream reuse light',
      search: 'online',
      epoch: 2000,
      onlineGenerations: 8,
      cycles: 500_000,
    },
    closeUp: 'search',
    ticksPerSecond: 16_000,
    pictureTick: 250_000,
  },
];
