import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'threshold',
    title: 'What does a tighter balance cost?',
    summary:
      'A low threshold keeps the line close to balance, and pays in fills. The most lopsided byte costs more than random data.',
    params: { maxTicks: 40_000 },
    vary: { threshold: [1, 2, 3, 4, 6, 8, 12, 16], source: ['random', 'hex'] },
    plot: { metrics: ['fillLoss', 'peakImbalance'] },
  },
];
