import type { MetricInfo, Metrics, Trend } from '../../../engine/readout-types';
import { finiteOnly, metric } from '../../../engine/readouts';
import { headline } from '../../../engine/shorthand';
import { jointMtbfExponent, onBothSides } from '../../../parts/payne/fifo/readings/reliability';
import { mishapCount } from '../../../parts/payne/fifo/scoreboard';
import type { Bench, BenchState } from './bench';

export const fifoMetrics = {
  written: headline('Written', 'words', 'Words that the writer has handed over.'),
  delivered: headline('Delivered', 'words', 'Words read once and in order.'),
  mishaps: headline('Gone wrong', 'words', 'Words lost, repeated, reordered or corrupted.'),
  falseSamples: headline(
    'False samples',
    'samples',
    'Samples of a pointer that were neither its old value nor its new one.',
  ),
  held: metric('Held', 'words', 'Words in the ring that have not been read.'),
  lost: metric('Lost', 'words', 'Words overwritten, passed over or never stored.'),
  repeated: metric('Repeated', 'words', 'Extra times that a word came out.'),
  reordered: metric('Reordered', 'words', 'Words that came out after a later one.'),
  corrupted: metric('Corrupted', 'words', 'Reads of a slot that was never written.'),
  latency: metric('Latency', 'ns', 'The mean time from the edge that writes a word to the edge that reads it.'),
  throughput: metric('Throughput', 'words/µs', 'Words delivered, over the whole time of the run.'),
  refusedWrites: metric('Refused writes', 'edges', 'Enabled write edges that met a full flag.'),
  refusedReads: metric('Refused reads', 'edges', 'Enabled read edges that met an empty flag.'),
  metastableBits: metric('Metastable', 'bits', 'Pointer bits caught in mid-change.'),
  synchronizerFailures: metric(
    'Unsettled',
    'bits',
    'Bits that were still metastable when they reached the flag logic.',
  ),
  mtbfExponent: metric(
    'MTBF',
    'log₁₀ s',
    'The mean time between unsettled bits, as a power of ten of seconds: e^(t/τ) / (window × clock frequency × rate of bit changes), for both synchronizers together. A year is 7.5.',
  ),
  time: metric('Time', 'ns', 'The time of the latest edge.'),
} satisfies Record<string, MetricInfo>;

export const fifoTrends: readonly Trend[] = [
  { ...fifoMetrics.held, label: 'Words held', signal: 'held' },
  { ...fifoMetrics.falseSamples, signal: 'falseSamples' },
  { ...fifoMetrics.mishaps, signal: 'mishaps' },
];

export function metricsOf({ spec }: Bench, { fifo }: BenchState): Metrics {
  const { write, read, scoreboard, now } = fifo;
  const { counts, written, unread, totalLatency } = scoreboard;
  return finiteOnly({
    written,
    ...counts,
    mishaps: mishapCount(scoreboard),
    held: unread,
    falseSamples: onBothSides(fifo, 'falseSamples'),
    latency: totalLatency / (counts.delivered + counts.reordered) / 1000,
    throughput: (1e6 * counts.delivered) / now,
    refusedWrites: write.refusals,
    refusedReads: read.refusals,
    metastableBits: onBothSides(fifo, 'metastableBits'),
    synchronizerFailures: onBothSides(fifo, 'failures'),
    mtbfExponent: Number(jointMtbfExponent(spec, fifo)?.toFixed(6)),
    time: now / 1000,
  });
}
