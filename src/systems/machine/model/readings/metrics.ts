import type { MetricInfo, Metrics, Trend } from '../../../../engine/readout-types';
import { finiteOnly, metric } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { sumOf } from '../../../../lib/numbers';
import type { Core } from '../../../../parts/memory/core/state';
import { boardMetrics, boardTrends, metricsOfBoards } from '../../../../parts/payne/boards/readings/metrics';
import { readUsage } from '../../../../parts/payne/boards/usage';
import { blockOf } from '../../../../parts/payne/packets/names';
import type { Design } from '../design';
import type { MachineState } from '../state';

function use(label: string, what: string): MetricInfo {
  return metric(label, 'share', `The share of the run for which the busiest ${what} was busy.`);
}

export const machineMetrics = {
  ipc: headline('IPC', 'per cycle', 'Instructions retired, as a mean over all cores.'),
  ...boardMetrics,
  localLatency: { ...boardMetrics.localLatency, headline: true },
  remoteLatency: { ...boardMetrics.remoteLatency, headline: true },
  loadLatency: { ...boardMetrics.loadLatency, headline: false },
  neighbourIpc: metric('IPC of core 0.0', 'per cycle', 'Instructions that the neighbour retires.'),
  othersIpc: metric('IPC of the others', 'per cycle', 'The mean over all cores but core 0.0.'),
  othersLatency: metric(
    'A miss of the others',
    'ns',
    'The mean time from a miss to its data, on all cores but core 0.0.',
  ),
  bridgeUse: use('Bridge use', 'way of a chip bridge'),
  linkUse: use('Link use', 'way of a link between boards'),
  translatorUse: use('Translator use', 'translator'),
  dramUse: use('DRAM use', 'DRAM data bus'),
} satisfies Record<string, MetricInfo>;

export function trendsOf({ params }: Design): readonly Trend[] {
  const others = { ...machineMetrics.othersLatency, signal: 'othersMissTime', per: 'othersMisses' };
  return params.neighbour === 'same' ? boardTrends : boardTrends.toSpliced(1, 0, others);
}

/** The neighbour first. */
function coresOf({ chips }: MachineState): Core[] {
  return chips.flatMap(({ tiles }) => tiles.map(({ core }) => core));
}

export function othersMisses(state: MachineState): number {
  return sumOf(coresOf(state).slice(1), ({ answered }) => answered);
}

/** In ns. */
export function othersMissTime({ spec }: Design, state: MachineState): number {
  return (spec.periods.chip * sumOf(coresOf(state).slice(1), ({ missCycles }) => missCycles)) / 1000;
}

export function metricsOf(design: Design, state: MachineState): Metrics {
  const cores = coresOf(state);
  const ipcOf = (some: Core[]): number => sumOf(some, ({ retired }) => retired) / sumOf(some, ({ now }) => now);
  const readings = readUsage(design.gauges, state, state.ledger.now);
  const useOf = (leg: string): number =>
    Math.max(...readings.filter(({ name }) => blockOf(name.thing).leg === leg).map(({ share }) => share));
  return finiteOnly({
    ipc: ipcOf(cores),
    ...metricsOfBoards(design.spec, state),
    neighbourIpc: ipcOf(cores.slice(0, 1)),
    othersIpc: ipcOf(cores.slice(1)),
    othersLatency: othersMissTime(design, state) / othersMisses(state),
    bridgeUse: useOf('bridge'),
    linkUse: useOf('link'),
    translatorUse: useOf('translator'),
    dramUse: useOf('dram'),
  });
}
