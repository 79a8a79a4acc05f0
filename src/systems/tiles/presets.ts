import type { Preset } from '../../engine/contract';

const SMALL = { dataset: 'dozen', size: '4x4', topology: 'mesh', root: 'A' };
const HUBS = { dataset: 'rmat', scale: 13, size: '32x32', app: 'histogram' };
const MUCHISIM = { scheduler: 'muchisim', sendAtStart: true, nearestProxy: true, scratchpad: 512 };

export const tilesPresets: readonly Preset[] = [
  {
    id: 'first-look',
    title: 'How does one update cross the grid?',
    summary:
      'Shortest paths from A. No data moves: each task travels to the tile that holds what it needs. Play, then click a task to see what it causes.',
    params: { ...SMALL, app: 'sssp' },
    ticksPerSecond: 15,
    pictureTick: 180,
  },
  {
    id: 'reduction-tree',
    title: 'How do proxies merge updates?',
    summary:
      'Each 2×2 region counts the edges into G in its own copy, and sends on one sum. Click G to see its reduction tree.',
    params: { ...SMALL, app: 'histogram', proxyRegion: 2, cascade: 'always', merging: 'synchronous' },
    ticksPerSecond: 4,
    pictureTick: 22,
  },
  {
    id: 'hub',
    title: 'Why does one hub stall 1,024 tiles?',
    summary:
      'Every edge into a vertex is a task for its one owner. Traffic backs up from the biggest hub while the other processors starve.',
    params: HUBS,
    ticksPerSecond: 250,
    pictureTick: 1400,
  },
  {
    id: 'proxies',
    title: 'How do proxies relieve the hub?',
    summary:
      'The same graph and grid, in regions of 8×8 tiles. Updates merge near where they are made, and the work spreads.',
    params: { ...HUBS, proxyRegion: 8 },
    ticksPerSecond: 250,
    pictureTick: 1100,
  },
  {
    id: 'inside-a-tile',
    title: 'What does the scheduler run next?',
    summary:
      "Atlanta's tile during shortest paths over US flight routes: its queues, the scheduler's choice and its P-cache.",
    params: { dataset: 'flights', app: 'sssp', root: 'ATL', size: '4x4', proxyRegion: 2 },
    ticksPerSecond: 15,
    closeUp: 'tile/0',
    pictureTick: 900,
  },
  {
    id: 'shared-channel',
    title: 'Why does each task type need its own channel?',
    summary: 'With one channel, ranges that wait for T2 block the very updates that T2 must send to finish.',
    params: {
      dataset: 'rmat',
      scale: 5,
      graphSeed: 3,
      edgeFactor: 8,
      app: 'spmv',
      size: '3x2',
      topology: 'mesh',
      sharedChannel: true,
      bufferWords: 6,
      t2Queue: 3,
      t2Channel: 12,
      t3Channel: 8,
      edgesPerTask: 4,
    },
    ticksPerSecond: 30,
  },
  {
    id: 'large-grid',
    title: 'What do 4,096 tiles look like at work?',
    summary:
      'A histogram on a mesh in regions of 16×16. Switch the map to routers, queues or energy, and zoom in on any tile.',
    params: { dataset: 'rmat', scale: 13, app: 'histogram', size: '64x64', topology: 'mesh', proxyRegion: 16 },
    ticksPerSecond: 60,
    pictureTick: 300,
  },
  {
    id: 'muchisim',
    title: "How near is this to the authors' simulator?",
    summary: "MuchiSim's scheduler, timing, proxies and queue sizes. It takes 17,794 cycles for this search.",
    params: { ...MUCHISIM, dataset: 'rmat', scale: 14, size: '16x16', root: '0' },
    ticksPerSecond: 2000,
    pictureTick: 5000,
  },
];
