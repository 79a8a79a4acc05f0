// What became of the packets that a link was given. The hardware cannot see this; an observer can.
import type { MetricInfo, Metrics, Status, Trend } from '../../engine/readout-types';
import { done, metric, status } from '../../engine/readouts';
import { plural } from '../../engine/sentence';
import { headline } from '../../engine/shorthand';
import type { Signal } from '../../engine/signals';

const MISHAPS = ['duplicated', 'lost', 'corrupted'] as const;

export type Tally = Record<'offered' | 'delivered' | (typeof MISHAPS)[number] | 'retries' | 'totalLatency', number>;

export const tallyMetrics: Readonly<Record<string, MetricInfo>> = {
  delivered: headline('Delivered', 'packets', 'Packets that reached the other end, counted once each.'),
  retries: headline('Retries', 'packets', 'Transmissions of a packet after its first.'),
  mishaps: headline('Gone wrong', 'packets', 'Packets duplicated, lost or corrupted without the protocol knowing.'),
  throughput: headline('Throughput', 'MB/s', 'Bytes of delivered packets, both ways together, over the whole run.'),
  offered: metric('Offered', 'packets', 'Packets handed to the link.'),
  duplicated: metric('Duplicated', 'packets', 'Extra copies that a receiver accepted.'),
  lost: metric('Lost', 'packets', 'Packets that the sender let go though no receiver had accepted them.'),
  corrupted: metric('Corrupted', 'packets', 'Packets accepted with wrong bits.'),
  latency: metric('Latency', 'ns', 'The mean time from being handed to the link to being delivered.'),
};

export function createTally(): Tally {
  return { offered: 0, delivered: 0, duplicated: 0, lost: 0, corrupted: 0, retries: 0, totalLatency: 0 };
}

function mishapsIn(tally: Tally): number {
  return tally.duplicated + tally.lost + tally.corrupted;
}

export const tallySignals: readonly Signal<{ readonly tally: Tally }>[] = [
  { name: 'delivered', ...tallyMetrics.delivered, read: ({ tally }) => tally.delivered },
  { name: 'retries', ...tallyMetrics.retries, read: ({ tally }) => tally.retries },
  { name: 'mishaps', ...tallyMetrics.mishaps, read: ({ tally }) => mishapsIn(tally) },
];

export const tallyTrends: readonly Trend[] = tallySignals.map(({ name }) => ({ ...tallyMetrics[name], signal: name }));

export function readTally(tally: Tally, ticks: number, tickNanoseconds: number, packetBits: number): Metrics {
  const { totalLatency, ...counts } = tally;
  return {
    ...counts,
    mishaps: mishapsIn(tally),
    ...(ticks > 0 && { throughput: (1000 * tally.delivered * packetBits) / 8 / (ticks * tickNanoseconds) }),
    ...(tally.delivered > 0 && { latency: (totalLatency * tickNanoseconds) / tally.delivered }),
  };
}

export function finalStatus(tally: Tally): Status {
  const detail = [`${plural(tally.delivered, 'packet')} arrived, after ${plural(tally.retries, 'repeated send')}.`];
  const wrong = MISHAPS.filter((fate) => tally[fate] > 0).map((fate) => `${tally[fate]} ${fate}`);
  if (wrong.length > 0) return status('corrupted', 'fault', wrong.join(', '), detail);
  if (tally.delivered === 0) return status('done', 'warning', 'Nothing arrived', detail);
  return done('Nothing lost or doubled', detail);
}
