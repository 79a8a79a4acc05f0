import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'how-long',
    title: 'How long may the cable be?',
    summary:
      'Two buffers hide the round trip while an answer comes within one packet’s time. Beyond that, packets time out and arrive twice.',
    params: { loadB: 0, maxTicks: 10_000 },
    vary: { length: '100:1000:100', packetBits: [64, 128] },
    plot: { metrics: ['throughput', 'duplicated'] },
  },
  {
    id: 'how-many-cables',
    title: 'How many cables does one node need?',
    summary:
      'Each cable adds its full rate until the node’s own channel is the limit. Errors take their share, and upset the order.',
    params: { maxTicks: 10_000 },
    vary: { links: '1:4', errorChance: [0, 0.1, 0.3] },
    seeds: 3,
    plot: { metrics: ['throughput', 'reordered'] },
  },
];
