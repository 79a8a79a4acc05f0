import type { Breakdown, MetricInfo, Metrics, Trend } from '../../../../engine/readout-types';
import { breakdown, featuring, finiteOnly, metric, rateTrend, signal, trend } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import type { Signal } from '../../../../engine/signals';
import { sumOf } from '../../../../lib/numbers';
import { cacheSignals } from '../../../../parts/memory/cache/readings';
import { coreSignals } from '../../../../parts/memory/core/readings';
import { accessesOf } from '../../../../parts/memory/dram/readings/audit';
import { dramSignals } from '../../../../parts/memory/dram/readings/signals';
import { intervalOf, shaperSignals } from '../../../../parts/memory/shaper/readings';
import { gigabytesPerSecond } from '../clocks';
import type { Design } from '../design';
import { meanPrice } from '../price';
import type { MittsState } from '../state';
import { MOST_CORES } from '../workload';

const SLOWDOWN = 'The time taken, over the time that the same instructions take alone and unthrottled.';

function byCore(stem: string, info: (core: number) => MetricInfo): Record<string, MetricInfo> {
  return Object.fromEntries(Array.from({ length: MOST_CORES }, (_, core) => [`${stem}${core}`, info(core)]));
}

export const mittsMetrics: Readonly<Record<string, MetricInfo>> = {
  meanSlowdown: headline(
    'Mean slowdown',
    '×',
    `${SLOWDOWN} Its mean is the paper's measure of throughput; less is better.`,
  ),
  maxSlowdown: headline(
    'Worst slowdown',
    '×',
    "The largest slowdown: the paper's measure of fairness. Less is better.",
  ),
  weightedSpeedup: metric('Weighted speed-up', '', 'The sum of the inverses of the slowdowns. More is better.'),
  ipc: metric('Performance', 'IPC', 'Instructions retired in a cycle, by all cores together.'),
  cost: metric(
    'Cost',
    'cores',
    'The cores and their credits, as a mean over the run. A core costs as much as 1.6 GB/s.',
  ),
  efficiency: metric('Performance per cost', 'IPC/core', 'Performance over cost.'),
  bandwidth: headline('Bandwidth', 'GB/s', 'Lines read from and written to the DRAM.'),
  mpki: metric('MPKI', '', 'Reads of memory in 1,000 instructions.'),
  missLatency: metric('Miss latency', 'cycles', 'From a miss of the L1 until its data is back, on average.'),
  rowHitRate: metric(
    'Row hit rate',
    'share',
    'The share of READs and WRITEs that are not the first since their row was opened.',
  ),
  llcHitRate: metric('Shared cache hit rate', 'share', 'The share of look-ups that hit.'),
  sentInterval: metric(
    'Mean interval',
    'cycles',
    "Between a shaper's requests, each counted at the middle of its bin, since the credits were last set.",
  ),
  heldShare: metric(
    'Time held',
    'share',
    'The share of cycles in which a shaper held a request, as a mean over the shapers.',
  ),
  refunds: metric('Refunds', '', 'Credits given back for hits in the shared cache.'),
  overspent: metric('Overspent', '', 'Misses that came to light after the last credit had gone.'),
  ...byCore('slowdown', (core) => metric(`Slowdown of core ${core}`, '×', SLOWDOWN)),
};

export function metricsOf(design: Design, state: MittsState, slowdowns: readonly number[]): Metrics {
  const { cores, shapers, cache, dram, now } = state;
  const retired = sumOf(cores, (core) => core.retired);
  const [hits, misses] = [sumOf(cache.tags.hits), sumOf(cache.tags.misses)];
  const sent = shapers.flatMap(({ shaped }) => [...shaped.entries()]);
  const cost = design.params.throttle === 'mitts' ? meanPrice(design, state) : NaN;
  return finiteOnly({
    meanSlowdown: sumOf(slowdowns) / cores.length,
    maxSlowdown: Math.max(...slowdowns),
    weightedSpeedup: sumOf(slowdowns, (slowdown) => 1 / slowdown),
    ipc: retired / now,
    cost,
    efficiency: retired / now / cost,
    bandwidth: gigabytesPerSecond(accessesOf(dram), now),
    mpki: (1000 * dram.tally.reads) / retired,
    missLatency: sumOf(cores, (core) => core.missCycles) / sumOf(cores, (core) => core.answered),
    rowHitRate: dram.tally.rowHits / accessesOf(dram),
    llcHitRate: hits / (hits + misses),
    sentInterval:
      sumOf(sent, ([bin, count]) => count * intervalOf(design.shapers[0], bin)) / sumOf(sent, ([, count]) => count),
    heldShare: sumOf(shapers, (shaper) => shaper.heldCycles) / shapers.length / now,
    refunds: sumOf(shapers, (shaper) => shaper.refunds),
    overspent: sumOf(shapers, (shaper) => shaper.overspent),
    ...Object.fromEntries(slowdowns.map((slowdown, core) => [`slowdown${core}`, slowdown])),
  });
}

export function signalsOf({ tiles, shapers, cache, dram }: Design): Signal<MittsState>[] {
  const waiting = ({ readsInside, toMemory }: MittsState): number => readsInside + toMemory.length;
  const own: Signal<MittsState>[] = [
    signal('retired', 'Instructions retired by all cores.', ({ cores }) => sumOf(cores, (core) => core.retired)),
    signal('accesses', 'Lines read from and written to the DRAM.', (state) => accessesOf(state.dram)),
    signal('waiting', 'Reads in the controller, or in line for it.', waiting),
  ];
  const parts = [
    ...tiles.flatMap(({ core }, index) => coreSignals<MittsState>(core, (state) => state.cores[index])),
    ...shapers.flatMap((spec, index) => shaperSignals<MittsState>(spec, (state) => state.shapers[index])),
    ...cacheSignals<MittsState>(cache, (state) => state.cache),
    ...dramSignals<MittsState>(dram, (state) => state.dram),
  ];
  const featured = ['waiting', 'core0.stall', 'core0.inFlight', 'shaper0.credits', 'shaper0.holding'];
  return featuring(featured, [...own, ...parts]);
}

export const mittsTrends: readonly Trend[] = [
  rateTrend('Performance', 'IPC', 'Instructions retired in a cycle, by all cores.', 'retired'),
  rateTrend('Bandwidth', 'GB/s', 'Lines read from and written to the DRAM.', 'accesses', gigabytesPerSecond(1, 1)),
  trend('Reads waiting', 'reads', 'In the controller, or in line for it.', 'waiting'),
];

export function breakdownsOf({ tiles }: Design, { meter }: MittsState): Breakdown[] {
  const parts = tiles.map(({ program }, core) => ({ label: `${core} ${program.name}`, value: meter.served[core] }));
  return [breakdown('Who got the memory', 'lines', 'READs and WRITEs, by core.', parts)];
}
