import type { Figure, ReadyStudy } from '../../engine/study';
import type { SwitchParams } from './model/params';
import { meanSquareLength } from './model/stream';

export const figures: Readonly<Record<string, Figure>> = {
  outputQueueWait: {
    label: 'Wait with endless slots',
    unit: 'packet times',
    definition: 'The Pollaczek–Khinchine wait of a queue at each output. It does not apply to clocked inputs.',
    bounds: 'fileWait',
    of({ scenario }) {
      const params = scenario.params as SwitchParams;
      if (params.arrivals === 'saturated' || params.clocked || params.load === 1) return undefined;
      return (params.load * meanSquareLength(params)) / (2 * (1 - params.load));
    },
  },
};

export const studies: readonly ReadyStudy[] = [
  {
    id: 'wait-against-load',
    title: 'How long do packets wait in each design?',
    summary:
      'Both designs give out at the same load, but below it the register file’s shared slots keep the wait shorter. Fixed lengths help both.',
    params: { ports: 8, duration: 10_000 },
    vary: { load: '0.1:0.7:0.05', lengths: ['fixed', 'exponential'] },
    plot: { metrics: ['wait', 'fileWait'], log: ['wait', 'fileWait'] },
  },
  {
    id: 'ports-and-lengths',
    title: 'How does saturation change with the number of ports?',
    summary:
      'It falls quickly, then levels out. With fixed lengths, a slot that is held until its packet has left tends to the textbook’s 58.6%.',
    params: { arrivals: 'saturated', duration: 5000 },
    vary: { ports: '2:32:x2', lengths: ['fixed', 'exponential'], release: ['start', 'end'] },
    plot: { metrics: ['utilization'], log: ['ports'] },
  },
  {
    id: 'size-mix',
    title: 'Which mix of short and long packets is worst?',
    summary: 'A few long packets among many short ones. With only one size the loss is gone.',
    params: { arrivals: 'saturated', lengths: 'bimodal', ports: 8, duration: 10_000 },
    vary: { shortShare: [0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 1], sizeRatio: [2, 5, 25] },
    plot: { metrics: ['utilization'] },
  },
  {
    id: 'more-registers',
    title: 'How many registers does it take to keep the outputs busy?',
    summary: 'Each further slot gains less, and variable lengths gain more from it than fixed ones.',
    params: { arrivals: 'saturated', ports: 8, duration: 10_000 },
    vary: { extraRegisters: [0, 1, 2, 4, 8, 16, 24, 32], lengths: ['fixed', 'exponential', 'bimodal'] },
    plot: { metrics: ['fileUtilization'] },
  },
];
