import type { MetricInfo, Metrics, Trend } from '../../../../engine/readout-types';
import type { Core } from '../../../../parts/memory/core/state';
import {
  boardMetrics,
  boardTrends,
  finiteOnly,
  metricsOfBoards,
  total,
} from '../../../../parts/payne/boards/readings/metrics';
import { readUsage } from '../../../../parts/payne/boards/usage';
import { blockOf } from '../../../../parts/payne/packets/names';
import type { Design } from '../design';
import type { MachineState } from '../state';

function use(label: string, what: string): MetricInfo {
  return { label, unit: 'share', definition: `The share of the run for which the busiest ${what} was busy.` };
}

export const machineMetrics = {
  ipc: {
    label: 'IPC',
    unit: 'per cycle',
    definition: 'Instructions retired, as a mean over all cores.',
    headline: true,
  },
  ...boardMetrics,
  localLatency: { ...boardMetrics.localLatency, headline: true },
  remoteLatency: { ...boardMetrics.remoteLatency, headline: true },
  loadLatency: { ...boardMetrics.loadLatency, headline: false },
  neighbourIpc: { label: 'IPC of core 0.0', unit: 'per cycle', definition: 'Instructions that the neighbour retires.' },
  othersIpc: { label: 'IPC of the others', unit: 'per cycle', definition: 'The mean over all cores but core 0.0.' },
  othersLatency: {
    label: 'A miss of the others',
    unit: 'ns',
    definition: 'The mean time from a miss to its data, on all cores but core 0.0.',
  },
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
  return total(coresOf(state).slice(1), ({ answered }) => answered);
}

/** In ns. */
export function othersMissTime({ spec }: Design, state: MachineState): number {
  return (spec.periods.chip * total(coresOf(state).slice(1), ({ missCycles }) => missCycles)) / 1000;
}

export function metricsOf(design: Design, state: MachineState): Metrics {
  const cores = coresOf(state);
  const ipcOf = (some: Core[]): number => total(some, ({ retired }) => retired) / total(some, ({ now }) => now);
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
