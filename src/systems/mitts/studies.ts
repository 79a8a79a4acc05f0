import type { ReadyStudy } from '../../engine/study';

const POLICIES = [
  ...['fr-fcfs', 'fcfs', 'fair-queueing', 'tcm', 'atlas', 'bliss', 'mise'].map((scheduler) => `${scheduler}+none`),
  ...['static', 'fst', 'memguard', 'mitts'].map((throttle) => `fr-fcfs+${throttle}`),
];
const MIXES = ['stream random chase bursty', 'stream stream reuse light', 'random random chase light'];

export const studies: readonly ReadyStudy[] = [
  {
    id: 'schedulers-and-mixes',
    title: 'Which scheduler slows each mix least?',
    summary:
      'FR-FCFS serves streams well and everyone else badly. Every scheduler that knows of cores lowers the mean slowdown, and none wins everywhere.',
    params: { throttle: 'none', cycles: 100_000, quantum: 10_000 },
    vary: { scheduler: ['fr-fcfs', 'fcfs', 'fair-queueing', 'tcm', 'atlas', 'bliss', 'mise'], programs: MIXES },
    plot: { metrics: ['meanSlowdown', 'maxSlowdown'] },
  },
  {
    id: 'schedulers-and-throttles',
    title: 'Is it better to reorder or to hold back?',
    summary:
      'The schedulers against the four throttles, which all run over FR-FCFS. The shaper has credits chosen by hand; a search finds better.',
    params: { rates: '2.5' },
    vary: { 'scheduler+throttle': POLICIES },
    plot: { metrics: ['meanSlowdown', 'maxSlowdown'] },
  },
  {
    id: 'price-of-credits',
    title: 'What does each bin buy for its price?',
    summary:
      'While credits are few, the cheap ones of bin 9 do as well as any. But only bin 0 lets a bursty program reach full speed.',
    params: { programs: 'bursty', llcSize: 64, cycles: 100_000 },
    vary: {
      credits: [0, 4, 9].flatMap((bin) => [4, 8, 12, 16, 24, 32].map((credits) => `${'0 '.repeat(bin)}${credits}`)),
    },
    plot: { chart: 'trade-off', metrics: ['ipc'], cost: 'cost', higher: ['ipc'] },
  },
];
