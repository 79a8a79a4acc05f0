import type { ReadyStudy } from '../../engine/study';

const RANDOM = { sequence: 'random', start: 'loaded' };

export const studies: readonly ReadyStudy[] = [
  {
    id: 'fastest-clock',
    title: 'How fast can the chip be clocked?',
    summary:
      'Above 21 MHz every write spoils an entry, and every later packet that uses it. The longer the run, the more of the table is spoilt.',
    params: RANDOM,
    vary: { clock: '18:25', packetCount: [20, 40, 80] },
    seeds: 3,
    plot: { metrics: ['packetsWrong'] },
  },
];
