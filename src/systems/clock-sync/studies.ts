import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'enough-gain',
    title: 'How much gain does it take to lock?',
    summary:
      'A limited comparator can pull only so hard. The gain must grow with the crystals’ tolerance, or they never lock.',
    params: { nodes: 16, maxTicks: 1000 },
    vary: { gain: [64, 48, 32, 24, 16, 8, 4], tolerance: [50, 100, 200] },
    plot: { metrics: ['lockTime', 'limitedLinks'] },
  },
  {
    id: 'lock-time',
    title: 'Which network locks soonest?',
    summary:
      'A correction spreads by diffusion, so on a ring the time grows faster than the size. On a hypercube it hardly grows.',
    params: { limited: false, maxTicks: 6000 },
    vary: { nodes: [4, 8, 16, 32], topology: ['ring', 'random', 'hypercube'] },
    plot: { metrics: ['lockTime'], log: ['nodes', 'lockTime'] },
  },
];
