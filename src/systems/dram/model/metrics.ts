import type { Breakdown, MetricInfo, Metrics, Trend } from '../../../engine/readout-types';
import { breakdown, finiteOnly, histogram, meanTrend, metric, rateTrend, trend } from '../../../engine/readouts';
import { capitalized } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import { percentile } from '../../../lib/histogram';
import { BUS_ACCOUNT, busCycles } from '../../../parts/memory/dram/bus';
import { accessesOf } from '../../../parts/memory/dram/readings/audit';
import { BUS_MEANINGS } from '../../../parts/memory/dram/readings/inspect';
import { peakBandwidth, type DramSpec } from '../../../parts/memory/dram/spec';
import { BUS_USES, DATA } from '../../../parts/memory/dram/state';
import { ACTIVATE, PRECHARGE, REFRESH } from '../../../parts/memory/dram/timing';
import type { Bench, BenchState } from './bench';
import { offeredBandwidth } from './source';

/** In the order of `BUS_USES`. */
const SHARE_KEYS = ['idleShare', 'dataShare', 'rowMissShare', 'turnaroundShare', 'refreshShare', 'spacingShare'];
const LATENCY = 'From the cycle in which the controller accepts a read until its last data.';

export const dramMetrics: Readonly<Record<string, MetricInfo>> = {
  readLatency: headline('Read latency', 'cycles', `${LATENCY} The mean.`),
  readLatencyNs: metric('Read latency in ns', 'ns', 'The same mean, to compare speed grades.'),
  readLatencyFromDue: metric(
    'Latency from due',
    'cycles',
    'The mean with the wait outside a full queue. In overload it grows with the run.',
  ),
  tailLatency: metric('99th percentile', 'cycles', 'The read latency that 99% of reads do not exceed.'),
  maxLatency: metric('Longest read', 'cycles', 'The longest latency of any read.'),
  rowHitRate: headline(
    'Row hit rate',
    '',
    'The share of READs and WRITEs that are not the first since their row was opened.',
  ),
  offeredBandwidth: metric('Offered', 'GB/s', "A generator's load, or a trace's requests over the time that it spans."),
  bandwidth: headline('Achieved', 'GB/s', 'Data that crossed the bus, over the time so far.'),
  peakBandwidth: metric('Peak', 'GB/s', 'One line of 64 bytes in every four cycles.'),
  ...Object.fromEntries(
    SHARE_KEYS.map((key, use) => [
      key,
      metric(`Bus: ${BUS_USES[use]}`, 'share', `The share of all cycles. ${BUS_MEANINGS[use]}`),
    ]),
  ),
  reads: metric('Reads', '', 'Reads answered.'),
  writes: metric('Writes', '', 'Writes acknowledged. A few may still be buffered.'),
  activates: metric('ACT commands', '', 'Rows opened.'),
  precharges: metric('PRE commands', '', 'Rows closed by a command of their own.'),
  refreshes: metric('REF commands', '', 'Refreshes of all banks.'),
};

export function metricsOf(bench: Bench, { dram, source, cyclesFromDue }: BenchState): Metrics {
  const { reads, writes, readCycles, rowHits, latencies, commands } = dram.tally;
  const peak = peakBandwidth(bench.spec);
  const shares = busCycles(dram).map((cycles) => cycles / dram.now);
  return finiteOnly({
    readLatency: readCycles / reads,
    readLatencyNs: (readCycles / reads) * (bench.spec.period / 1000),
    readLatencyFromDue: cyclesFromDue / reads,
    ...(reads > 0 && { tailLatency: percentile(latencies, 0.99), maxLatency: percentile(latencies, 1) }),
    rowHitRate: rowHits / accessesOf(dram),
    offeredBandwidth: offeredBandwidth(bench, source),
    bandwidth: shares[DATA] * peak,
    peakBandwidth: peak,
    ...Object.fromEntries(SHARE_KEYS.map((key, use) => [key, shares[use]])),
    reads,
    writes,
    activates: commands[ACTIVATE],
    precharges: commands[PRECHARGE],
    refreshes: commands[REFRESH],
  });
}

export function trendsOf(spec: DramSpec): Trend[] {
  return [
    rateTrend('Bandwidth', 'GB/s', 'Data on the bus.', 'dataCycles', peakBandwidth(spec)),
    meanTrend('Read latency', 'cycles', LATENCY, 'readCycles', 'readsAnswered'),
    trend('Queued', 'requests', 'Requests in all bank queues.', 'queued'),
  ];
}

export function breakdownsOf({ dram }: BenchState): Breakdown[] {
  const cycles = busCycles(dram);
  const parts = BUS_ACCOUNT.map((use) => ({ label: capitalized(BUS_USES[use]), value: cycles[use] }));
  return [
    histogram('Reads by latency', 'cycles', LATENCY, dram.tally.latencies),
    breakdown('The data bus', 'cycles', 'Every cycle so far, by its use.', parts),
  ];
}
