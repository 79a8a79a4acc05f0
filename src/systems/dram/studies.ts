import type { Machine } from '../../engine/machine';
import type { ReadyStudy } from '../../engine/study';

/** Whoever offers the bus its peak or more is measuring bandwidth. */
export function intendedEnding({ scenario }: Machine): string | undefined {
  return Number(scenario.params.load) >= 1 ? 'saturated' : undefined;
}

export const studies: readonly ReadyStudy[] = [
  {
    id: 'load-and-map',
    title: 'How does latency depend on load and on the address map?',
    summary:
      'Four aligned streams fight over one bank when the bank bits lie just above the column. ' +
      'Taking the bank from the highest bits, or XORing the row into it, parts most of them and keeps their row hits.',
    params: { pattern: 'stream', streams: 4, requests: 3000 },
    vary: { load: '0.1:0.9:0.1', addressMap: ['row-bank-column', 'row-column-bank', 'bank-row-column', 'xor'] },
    plot: { metrics: ['readLatency', 'bandwidth'], log: ['readLatency'] },
  },
  {
    id: 'open-or-closed',
    title: 'When does closing every row pay?',
    summary: 'Random reads find the wrong row open, so closing it early saves tRP. A stream loses all its hits.',
    params: { requests: 3000 },
    vary: { load: '0.05:0.65:0.1', pagePolicy: ['open', 'closed'], pattern: ['random', 'stream'] },
    plot: { metrics: ['readLatency'], log: ['readLatency'] },
  },
  {
    id: 'speed-grades',
    title: 'What does a faster grade buy?',
    summary:
      'Streams gain bandwidth with the clock. One bank gains almost nothing, since its row cycle stays near 50 ns.',
    params: { load: 1.2, requests: 3000 },
    vary: {
      grade: ['ddr3-800', 'ddr3-1066', 'ddr3-1333', 'ddr3-1600', 'ddr3-1866', 'ddr3-2133'],
      pattern: ['stream', 'random', 'conflict'],
    },
    plot: { metrics: ['bandwidth'] },
  },
];
