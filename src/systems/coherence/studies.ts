import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'how-many-copies',
    title: 'How many copies are worth having?',
    summary:
      'A nearer copy shortens a read. But every write must reach all copies before the gray zone can close, so synchronization slows.',
    params: { program: 'synthetic', rounds: 60 },
    vary: { copies: [1, 2, 4, 8, 16], spread: ['ring', 'shuffle'] },
    plot: { metrics: ['readLatency', 'syncLatency', 'grayZone'], log: ['copies'] },
  },
  {
    id: 'zone-and-size',
    title: 'How does the gray zone grow with the machine?',
    summary:
      'It starts at the depth of the min-trees, and load adds the waits of the oldest packet. A root deepens the trees, and its neighbourhood is soon congested.',
    params: { program: 'synthetic', rounds: 30 },
    vary: { nodes: '4:64:x2', minTrees: ['routes', 'root'], pause: [0, 60] },
    plot: { metrics: ['grayZone', 'syncLatency'], log: ['nodes'] },
  },
  {
    id: 'enough-snoopers',
    title: 'How many snoopers does a counter need?',
    summary: 'A snooper is busy for one gray zone, so a counter can serve only so many nodes in that time.',
    params: { program: 'counter', rounds: 10, pause: 0 },
    vary: { snoopers: '1:32:x2', nodes: [8, 16, 32] },
    plot: { metrics: ['syncLatency'], log: ['snoopers'] },
  },
];
