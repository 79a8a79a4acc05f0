import type { Metrics } from '../../../../engine/readout-types';
import { metric, trend } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import type { BenchState } from '../bench';

export const btcMetrics = {
  packetsOut: headline('Out', 'packets', 'Packets whose last word has left.'),
  translations: headline('Translated', 'packets', 'Broadcast packets that have left with a header from the table.'),
  packetsWrong: headline(
    'Wrong',
    'packets',
    'Packets with a byte that left otherwise than a healthy chip would give it.',
  ),
  parityErrors: headline(
    'Parity errors',
    'in all',
    'Times that perr rose, other than for the precharge cycle. It stays high until a reset.',
  ),
  packetsIn: metric('In', 'packets', 'Packets that have had their pt.'),
  tableWrites: metric('Table writes', 'packets', 'Packets that asked to write an entry, and have left.'),
  tableReads: metric('Table reads', 'packets', 'Packets that asked to read an entry, and have left.'),
  packetsEarly: metric('Invalid', 'packets', 'Packets whose pt came less than 86 cycles after the last.'),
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

export const btcTrends = [trend('Packets out', 'packets', btcMetrics.packetsOut.definition, 'packetsOut')];
