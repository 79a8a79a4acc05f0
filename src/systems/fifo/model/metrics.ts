import type { MetricInfo, Metrics, Trend } from '../../../engine/readout-types';
import { jointMtbfExponent } from '../../../parts/payne/fifo/readings/reliability';
import { mishapCount } from '../../../parts/payne/fifo/scoreboard';
import type { Bench, BenchState } from './bench';

function words(label: string, definition: string, headline = false): MetricInfo {
  return { label, unit: 'words', definition, headline };
}

export const fifoMetrics = {
  written: words('Written', 'Words that the writer has handed over.', true),
  delivered: words('Delivered', 'Words read once and in order.', true),
  mishaps: words('Gone wrong', 'Words lost, repeated, reordered or corrupted.', true),
  falseSamples: {
    label: 'False samples',
    unit: 'samples',
    definition: 'Samples of a pointer that were neither its old value nor its new one.',
    headline: true,
  },
  held: words('Held', 'Words in the ring that have not been read.'),
  lost: words('Lost', 'Words overwritten, passed over or never stored.'),
  repeated: words('Repeated', 'Extra times that a word came out.'),
  reordered: words('Reordered', 'Words that came out after a later one.'),
  corrupted: words('Corrupted', 'Reads of a slot that was never written.'),
  latency: {
    label: 'Latency',
    unit: 'ns',
    definition: 'The mean time from the edge that writes a word to the edge that reads it.',
  },
  throughput: { label: 'Throughput', unit: 'words/µs', definition: 'Words delivered, over the whole time of the run.' },
  refusedWrites: { label: 'Refused writes', unit: 'edges', definition: 'Enabled write edges that met a full flag.' },
  refusedReads: { label: 'Refused reads', unit: 'edges', definition: 'Enabled read edges that met an empty flag.' },
  metastableBits: { label: 'Metastable', unit: 'bits', definition: 'Pointer bits caught in mid-change.' },
  synchronizerFailures: {
    label: 'Unsettled',
    unit: 'bits',
    definition: 'Bits that were still metastable when they reached the flag logic.',
  },
  mtbfExponent: {
    label: 'MTBF',
    unit: 'log₁₀ s',
    definition:
      'The mean time between unsettled bits, as a power of ten of seconds: e^(t/τ) / (window × clock frequency × rate of bit changes), for both synchronizers together. A year is 7.5.',
  },
  time: { label: 'Time', unit: 'ns', definition: 'The time of the latest edge.' },
} satisfies Record<string, MetricInfo>;

export const fifoTrends: readonly Trend[] = [
  { ...fifoMetrics.held, label: 'Words held', signal: 'held' },
  { ...fifoMetrics.falseSamples, signal: 'falseSamples' },
  { ...fifoMetrics.mishaps, signal: 'mishaps' },
];

export function metricsOf({ spec }: Bench, { fifo }: BenchState): Metrics {
  const { write, read, scoreboard, now } = fifo;
  const { counts, written, unread, totalLatency } = scoreboard;
  const arrived = counts.delivered + counts.reordered;
  const mtbfExponent = jointMtbfExponent(spec, fifo);
  return {
    written,
    ...counts,
    mishaps: mishapCount(scoreboard),
    held: unread,
    falseSamples: write.synchronizer.falseSamples + read.synchronizer.falseSamples,
    ...(arrived > 0 && { latency: totalLatency / arrived / 1000 }),
    ...(now > 0 && { throughput: (1e6 * counts.delivered) / now }),
    refusedWrites: write.refusals,
    refusedReads: read.refusals,
    metastableBits: write.synchronizer.metastableBits + read.synchronizer.metastableBits,
    synchronizerFailures: write.synchronizer.failures + read.synchronizer.failures,
    ...(mtbfExponent !== undefined && { mtbfExponent: +mtbfExponent.toFixed(6) }),
    time: now / 1000,
  };
}
