import type { Figure, ReadyStudy } from '../../engine/study';
import type { FifoParams } from './model/params';

const NS_PER_MICROSECOND = 1000;

/** Words that one side would move in a microsecond if the FIFO never refused it. */
function pace(period: number, pattern: string, chance: number): number {
  const edges = pattern.replace(/[^01]/g, '');
  return (NS_PER_MICROSECOND / period) * chance * (edges.replaceAll('0', '').length / edges.length);
}

export const figures: Readonly<Record<string, Figure>> = {
  slowerSide: {
    label: 'Pace of the slower side',
    unit: 'words/µs',
    definition: 'The lower of the rates at which the writer and the reader are enabled.',
    bounds: 'throughput',
    of({ scenario }) {
      const params = scenario.params as FifoParams;
      const writer = pace(params.writePeriod, params.writePattern, params.writeChance);
      return Math.min(writer, pace(params.readPeriod, params.readPattern, params.readChance));
    },
  },
};

export const studies: readonly ReadyStudy[] = [
  {
    id: 'both-clocks',
    title: 'How does throughput depend on both clocks?',
    summary:
      'With eight slots the slower clock alone sets the pace. With two, the writer waits for its pointer to cross and come back.',
    params: { maxTicks: 2000 },
    vary: { writePeriod: '4:24:2', readPeriod: '4:24:2', depth: [2, 8] },
    plot: { chart: 'heat-map', metrics: ['throughput'], log: ['throughput'] },
  },
  {
    id: 'enough-depth',
    title: 'How deep must it be to run at full pace?',
    summary: 'A slot is free again only after both synchronizers. Each further stage needs about two more slots.',
    params: { writePeriod: 10, readPeriod: 10, maxTicks: 4000 },
    vary: { depth: '2:32:x2', stages: '1:4' },
    plot: { metrics: ['throughput', 'latency'], log: ['depth'] },
  },
  {
    id: 'skew-and-codes',
    title: 'How much skew can each code take?',
    summary:
      'Binary pointers are sampled falsely more often as the skew grows. Gray code never is, while the skew stays under a period.',
    params: { readPeriod: 13, maxTicks: 2000, expectMishaps: true },
    vary: { skew: '0:9:1', design: ['binary', 'gray'] },
    seeds: 5,
    plot: { metrics: ['falseSamples'] },
  },
];
