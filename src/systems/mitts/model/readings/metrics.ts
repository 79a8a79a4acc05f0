import type { Breakdown, MetricInfo, Metrics, Trend } from '../../../../engine/readout-types';
import type { Signal } from '../../../../engine/signals';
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

function metric(label: string, unit: string, definition: string, headline?: boolean): MetricInfo {
  return { label, unit, definition, headline };
}

function total<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  return [...items].reduce((sum, item) => sum + valueOf(item), 0);
}

function byCore(stem: string, info: (core: number) => MetricInfo): Record<string, MetricInfo> {
  return Object.fromEntries(Array.from({ length: MOST_CORES }, (_, core) => [`${stem}${core}`, info(core)]));
}

export const mittsMetrics: Readonly<Record<string, MetricInfo>> = {
  meanSlowdown: metric(
    'Mean slowdown',
    '×',
    `${SLOWDOWN} Its mean is the paper's measure of throughput; less is better.`,
    true,
  ),
  maxSlowdown: metric(
    'Worst slowdown',
    '×',
    "The largest slowdown: the paper's measure of fairness. Less is better.",
    true,
  ),
  weightedSpeedup: metric('Weighted speed-up', '', 'The sum of the inverses of the slowdowns. More is better.'),
  ipc: metric('Performance', 'IPC', 'Instructions retired in a cycle, by all cores together.'),
  cost: metric(
    'Cost',
    'cores',
    'The cores and their credits, as a mean over the run. A core costs as much as 1.6 GB/s.',
  ),
  efficiency: metric('Performance per cost', 'IPC/core', 'Performance over cost.'),
  bandwidth: metric('Bandwidth', 'GB/s', 'Lines read from and written to the DRAM.', true),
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
  const retired = total(cores, (core) => core.retired);
  const [hits, misses] = [total(cache.tags.hits, Number), total(cache.tags.misses, Number)];
  const sent = shapers.flatMap(({ shaped }) => [...shaped.entries()]);
  const cost = design.params.throttle === 'mitts' ? meanPrice(design, state) : NaN;
  const values = {
    meanSlowdown: total(slowdowns, Number) / cores.length,
    maxSlowdown: Math.max(...slowdowns),
    weightedSpeedup: total(slowdowns, (slowdown) => 1 / slowdown),
    ipc: retired / now,
    cost,
    efficiency: retired / now / cost,
    bandwidth: gigabytesPerSecond(accessesOf(dram), now),
    mpki: (1000 * dram.tally.reads) / retired,
    missLatency: total(cores, (core) => core.missCycles) / total(cores, (core) => core.answered),
    rowHitRate: dram.tally.rowHits / accessesOf(dram),
    llcHitRate: hits / (hits + misses),
    sentInterval:
      total(sent, ([bin, count]) => count * intervalOf(design.shapers[0], bin)) / total(sent, ([, count]) => count),
    heldShare: total(shapers, (shaper) => shaper.heldCycles) / shapers.length / now,
    refunds: total(shapers, (shaper) => shaper.refunds),
    overspent: total(shapers, (shaper) => shaper.overspent),
    ...Object.fromEntries(slowdowns.map((slowdown, core) => [`slowdown${core}`, slowdown])),
  };
  return Object.fromEntries(Object.entries(values).filter(([, value]) => Number.isFinite(value)));
}

export function signalsOf({ seats, shapers, cache, dram }: Design): Signal<MittsState>[] {
  const own: Signal<MittsState>[] = [
    {
      name: 'retired',
      definition: 'Instructions retired by all cores.',
      read: ({ cores }) => total(cores, (core) => core.retired),
    },
    {
      name: 'accesses',
      definition: 'Lines read from and written to the DRAM.',
      read: (state) => accessesOf(state.dram),
    },
    {
      name: 'waiting',
      definition: 'Reads in the controller, or in line for it.',
      featured: true,
      read: ({ readsInside, toMemory }) => readsInside + toMemory.length,
    },
  ];
  const parts = [
    ...seats.flatMap(({ core }, index) => coreSignals<MittsState>(core, (state) => state.cores[index])),
    ...shapers.flatMap((spec, index) => shaperSignals<MittsState>(spec, (state) => state.shapers[index])),
    ...cacheSignals<MittsState>(cache, (state) => state.cache),
    ...dramSignals<MittsState>(dram, (state) => state.dram),
  ];
  const featured = ['core0.stall', 'core0.inFlight', 'shaper0.credits', 'shaper0.holding'];
  return [...own, ...parts.map((signal) => ({ ...signal, featured: featured.includes(signal.name) }))];
}

export const mittsTrends: readonly Trend[] = [
  {
    label: 'Performance',
    unit: 'IPC',
    definition: 'Instructions retired in a cycle, by all cores.',
    signal: 'retired',
    per: 'tick',
  },
  {
    label: 'Bandwidth',
    unit: 'GB/s',
    definition: 'Lines read from and written to the DRAM.',
    signal: 'accesses',
    per: 'tick',
    scale: gigabytesPerSecond(1, 1),
  },
  { label: 'Reads waiting', unit: 'reads', definition: 'In the controller, or in line for it.', signal: 'waiting' },
];

export function breakdownsOf({ seats }: Design, { meter }: MittsState): Breakdown[] {
  const parts = seats.map(({ program }, core) => ({ label: `${core} ${program.name}`, value: meter.served[core] }));
  return [
    { kind: 'parts', label: 'Who got the memory', unit: 'lines', definition: 'READs and WRITEs, by core.', parts },
  ];
}
