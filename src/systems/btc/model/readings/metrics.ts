import type { MetricInfo, Metrics, Trend } from '../../../../engine/readout-types';
import type { BenchState } from '../bench';

function packets(label: string, definition: string, headline = false): MetricInfo {
  return { label, unit: 'packets', definition, headline };
}

export const btcMetrics = {
  packetsOut: packets('Out', 'Packets whose last word has left.', true),
  translations: packets('Translated', 'Broadcast packets that have left with a header from the table.', true),
  packetsWrong: packets('Wrong', 'Packets with a byte that left otherwise than a healthy chip would give it.', true),
  parityErrors: {
    label: 'Parity errors',
    unit: 'in all',
    definition: 'Times that perr rose, other than for the precharge cycle. It stays high until a reset.',
    headline: true,
  },
  packetsIn: packets('In', 'Packets that have had their pt.'),
  tableWrites: packets('Table writes', 'Packets that asked to write an entry, and have left.'),
  tableReads: packets('Table reads', 'Packets that asked to read an entry, and have left.'),
  packetsEarly: packets('Invalid', 'Packets whose pt came less than 86 cycles after the last.'),
};

export function metricsOf({ tally }: BenchState): Metrics {
  return {
    packetsOut: tally.out,
    translations: tally.translate,
    packetsWrong: tally.wrong,
    parityErrors: tally.parityErrors,
    packetsIn: tally.in,
    tableWrites: tally.write,
    tableReads: tally.read,
    packetsEarly: tally.early,
  };
}

export const btcTrends: readonly Trend[] = [
  { label: 'Packets out', unit: 'packets', definition: btcMetrics.packetsOut.definition, signal: 'packetsOut' },
];
