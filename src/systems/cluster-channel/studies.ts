import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'noise',
    title: 'How much noise can one parity bit take?',
    summary:
      'Retries eat the throughput slowly. Long before it is gone, packets with two flipped bits are passing for good ones.',
    params: { loadA: 1, loadB: 1, maxTicks: 10_000 },
    vary: { packetErrors: '0:0.02:0.0025', packetBits: [32, 64, 128] },
    seeds: 3,
    plot: { metrics: ['throughput', 'corrupted'] },
  },
  {
    id: 'sharing',
    title: 'How do the two directions share the wires?',
    summary:
      'Thanks to skip, one busy end fills the channel by itself. Total throughput hardly depends on how the traffic is split.',
    params: { maxTicks: 4000 },
    vary: { loadA: '0:1:0.125', loadB: '0:1:0.125' },
    plot: { chart: 'heat-map', metrics: ['throughput'] },
  },
];
