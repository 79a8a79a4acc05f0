import type { Figure, ReadyStudy } from '../../engine/study';
import { channelsOf } from '../../parts/network/topology-indexes';
import type { AdaptiveScene } from './model/readings/frame';

const MEASURED = { warmUp: 200, cycles: 600 };
const ANY_PATH = { tables: 'shortest', blindHops: true };

export const figures: Readonly<Record<string, Figure>> = {
  channels: {
    label: 'Channels',
    unit: 'channels',
    definition: 'One-way channels between routers.',
    cost: true,
    of: ({ model }) => channelsOf((model.scene as AdaptiveScene).topology).count,
  },
};

export const studies: readonly ReadyStudy[] = [
  {
    id: 'latency-against-load',
    title: 'How much load can each router carry?',
    summary:
      'Figures 3-42 and 3-43, on 64 nodes. Packets may take any shortest path. The worms give out early, and on a transpose earlier still.',
    params: { nodes: 64, ...ANY_PATH, ...MEASURED },
    vary: {
      load: [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.9],
      router: ['adaptive', 'wormhole'],
      traffic: ['uniform', 'transpose'],
    },
    plot: { metrics: ['latency', 'usefulLoad'], log: ['latency'] },
  },
  {
    id: 'every-pattern',
    title: 'Which patterns are hard?',
    summary:
      'The six patterns of the thesis. A hot spot fills its node’s own channels, and a dimension exchange uses one channel of a node at a time.',
    params: { nodes: 64, ...ANY_PATH, ...MEASURED },
    vary: {
      load: [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8],
      traffic: ['uniform', 'hot-spot', 'normal', 'transpose', 'fft', 'bit-reversal'],
      router: ['adaptive', 'wormhole'],
    },
    plot: { metrics: ['latency'], log: ['latency'] },
  },
  {
    id: 'price-of-safety',
    title: 'What does freedom from deadlock cost?',
    summary:
      'The constructed tables drop about a third of the extra routes, and not evenly, so they saturate long before unrestricted shortest paths do.',
    params: { nodes: 64, ...MEASURED },
    vary: { load: '0.1:1:0.1', tables: ['shortest', 'constructed', 'fixed', 'tree'] },
    plot: { metrics: ['usefulLoad', 'latency'], log: ['latency'] },
  },
  {
    id: 'families-at-fixed-pins',
    title: 'Which family gives the most for its pins?',
    summary:
      'With equal channels the binary cube keeps its bandwidth as it grows. At fixed pins the shuffle and the random graph are quicker.',
    params: { tables: 'tree', cycles: 1 },
    vary: {
      nodes: [16, 64, 256],
      'topology+radix': ['cube+2', 'cube+4', 'shuffle+2', 'shuffle+4', 'binary-fat-tree+2', 'random+4'],
    },
    plot: { metrics: ['bandwidth', 'pinBandwidth', 'pinLatency'], log: ['nodes'] },
  },
];
