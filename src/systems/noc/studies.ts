import type { Machine } from '../../engine/machine';
import type { ReadyStudy } from '../../engine/study';

export { figures } from './figures';

export function intendedEnding({ scenario }: Machine): string | undefined {
  return scenario.params.measure === 'throughput' ? 'saturated' : undefined;
}

/** Long enough for a steady mean, and short enough for a family of curves. */
const samplePeriod = 1000;
/** Runs at the very limit would take most of a study's time, to narrow it by a percent. */
const maxPeriods = 24;

export const studies: readonly ReadyStudy[] = [
  {
    id: 'latency-load',
    title: 'How does latency grow with load?',
    summary:
      'Latency starts at its zero-load value and climbs steeply at saturation, well before the busiest link is full.',
    params: { vcs: 4, samplePeriod, maxPeriods },
    vary: { load: '0.02:0.4:0.02' },
    bisect: 'load',
    plot: { metrics: ['packetLatency', 'acceptedFlitRate'] },
  },
  {
    id: 'routings',
    title: 'Which routing suits which traffic?',
    summary: 'XY is hard to beat under uniform traffic. Transpose crowds it onto a few links, and spreading pays.',
    params: { size: '4x4', vcs: 4, samplePeriod, maxPeriods },
    vary: { load: '0.05:0.75:0.1', routing: ['xy', 'o1turn', 'valiant'], traffic: ['uniform', 'transpose'] },
    bisect: 'load',
    plot: { metrics: ['packetLatency'] },
  },
  {
    id: 'buffers',
    title: 'More channels, or deeper ones?',
    summary:
      'The same buffer bits carry more when they are cut into several channels, once each covers the credit loop.',
    params: { size: '4x4', load: 1, measure: 'throughput', samplePeriod, maxPeriods: 3 },
    vary: { bufferDepth: '1:16:x2', vcs: '1:8:x2' },
    plot: {
      chart: 'trade-off',
      metrics: ['acceptedFlitRate'],
      cost: 'bufferBits',
      higher: ['acceptedFlitRate'],
      log: ['bufferBits'],
    },
  },
  {
    id: 'fewest-buffers',
    title: 'What are the fewest buffer bits that do the job?',
    summary: 'The design must hold latency under 40 cycles at a load of 0.3, and be proved free of deadlock.',
    params: { size: '4x4', load: 0.3, samplePeriod },
    vary: {
      vcs: '1:4',
      bufferDepth: '1:8',
      routing: ['xy', 'west-first', 'odd-even', 'minimal-adaptive'],
      speculative: [false, true],
      routingDelay: [0, 1],
    },
    search: { minimize: 'bufferBits', require: ['packetLatency < 40', 'deadlockFree'], budget: 60 },
    plot: { chart: 'trade-off', metrics: ['packetLatency'], cost: 'bufferBits', log: ['packetLatency', 'bufferBits'] },
  },
];
