import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'grid-size',
    title: 'How much faster is a larger grid?',
    summary:
      "The same histogram on more and more tiles. Without proxies the speed-up levels off, because one hub's owner must take every edge into it.",
    params: { app: 'histogram', scale: 11 },
    vary: { size: ['4x4', '8x8', '12x12', '16x16', '24x24', '32x32'], proxyRegion: [0, 4] },
    plot: { metrics: ['ticks'], relative: 'speed-up' },
  },
  {
    id: 'region-size',
    title: 'How large should a proxy region be?',
    summary:
      'Against no proxies, at 0. A small region has little to merge, and one as large as the grid leaves each vertex a single proxy: its owner.',
    params: { app: 'histogram', scale: 12, size: '32x32' },
    vary: { proxyRegion: [0, 2, 4, 8, 16, 32], cascade: ['none', 'selective'] },
    plot: { metrics: ['ticks'], relative: 'speed-up' },
  },
  {
    id: 'cache-size',
    title: 'How small can the P-cache be?',
    summary: 'A line that is evicted early has merged little, so traffic grows as the cache shrinks below its share.',
    params: { app: 'histogram', scale: 12, size: '16x16', proxyRegion: 4 },
    vary: { proxyCacheLines: '1:256:x2' },
    plot: { metrics: ['wordHops', 'ticks', 'evictions'], log: ['proxyCacheLines'] },
  },
];
