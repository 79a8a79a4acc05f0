import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'how-long-to-wait',
    title: 'How long should a king wait?',
    summary:
      'With short waits many requests meet a busy king. With long ones few do, but every link costs a wait, and the boot takes longer.',
    params: { nodes: 16 },
    vary: { meanWait: '2:64:x2', topology: ['mesh', 'random'] },
    seeds: 8,
    plot: { metrics: ['bootTime', 'rejections'], log: ['meanWait'] },
  },
  {
    id: 'boot-time',
    title: 'How does the boot time grow?',
    summary:
      'The last king checks the remaining links one at a time, so the time follows the number of links times their distance.',
    vary: { nodes: [4, 16, 64], topology: ['ring', 'mesh', 'hypercube'] },
    seeds: 4,
    plot: { metrics: ['bootTime'], log: ['nodes', 'bootTime'] },
  },
];
