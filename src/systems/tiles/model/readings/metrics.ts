import type { Breakdown, Metrics } from '../../../../engine/readout-types';
import { breakdown, metric } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { sumOf } from '../../../../lib/numbers';
import type { Design } from '../design';
import { busyCyclesOf } from '../meters';
import { advisedRegion } from '../sizing';
import type { TilesState } from '../state';
import { APPLIED, COALESCED, FILTERED, PROXY, T2, T3, TASK_NAMES } from '../tasks';
import { checkAnswer } from './answer';
import { energyOf } from './energy';

const PICOJOULES_IN_MICROJOULE = 1e6;

export const tilesMetrics = {
  utilization: headline('Processor use', '%', "The share of all processors' cycles spent in tasks."),
  wordHops: headline('Traffic', 'word-hops', '32-bit words times the links that they crossed.'),
  edgesProcessed: headline('Edges read', 'edges', 'Updates made from edges, repeats included.'),
  energy: headline('Energy', 'µJ', 'Of processors, memories and network together.'),
  busiestTile: metric('Busiest processor', '%', 'The share of its cycles that the busiest processor spent in tasks.'),
  messageHops: metric('Message-hops', 'hops', 'Messages times the links that they crossed.'),
  messages: metric('Messages', 'messages', 'Invocations of T2, T3 and T3′, those within a tile included.'),
  epochs: metric('Epochs', 'epochs', 'Rounds between barriers. There is one if there are no barriers.'),
  processorEnergy: metric('Processor energy', 'µJ', 'One operation for each busy cycle.'),
  memoryEnergy: metric('Memory energy', 'µJ', 'Reads and writes of data and queues, and leakage.'),
  networkEnergy: metric('Network energy', 'µJ', 'Routers, wires and links between chips.'),
  vertices: metric('Vertices', 'vertices', 'In the graph as it was read.'),
  edges: metric('Edges', 'edges', 'Directed edges in the graph as it was read.'),
  hubEdges: metric('Edges into one tile', 'edges', "The most edges that point into any one tile's vertices."),
  footprint: metric('Scratchpad used', 'KiB', 'Data, queues and P-cache of the fullest tile.'),
  proxyCacheLines: metric(
    'P-cache',
    'lines',
    "Tascade's equation 2: the tile's share of the proxy array, or as much as fits.",
  ),
  smallestRegion: metric(
    'Smallest region',
    'tiles',
    "Tascade's equation 1: the side at which a tile's share of the proxy array is 16 times its free scratchpad.",
  ),
  advisedRegion: metric('Advised region', 'tiles', "The paper's choice of side: 16, or the smallest region if larger."),
  captured: metric('Captured', 'updates', 'Taken by a proxy on the way to the owner.'),
  filtered: metric('Filtered', 'updates', 'Dropped by a proxy that had seen as good a value.'),
  coalesced: metric('Coalesced', 'updates', 'Merged with another in a P-cache line.'),
  evictions: metric('Evictions', 'lines', 'P-cache lines displaced by another element.'),
  wrongValues: metric('Wrong values', 'vertices', 'At the end: those that differ from a sequential algorithm.'),
} as const;

export function allBusyCycles(state: TilesState): number {
  return sumOf(state.processors.busyCycles, (_, tile) => busyCyclesOf(state, tile));
}

export function metricsOf(design: Design, state: TilesState): Metrics {
  const { grid, graph, footprint } = design;
  const { now, totals } = state;
  const { processor, memory, network, total } = energyOf(design, state, 0, grid.tiles);
  const busiest = state.processors.busyCycles.reduce((most, _, tile) => Math.max(most, busyCyclesOf(state, tile)), 0);
  return {
    ...(now > 0 && {
      utilization: (100 * allBusyCycles(state)) / (now * grid.tiles),
      busiestTile: (100 * busiest) / now,
    }),
    wordHops: totals.wordHops,
    edgesProcessed: totals.edges,
    energy: total / PICOJOULES_IN_MICROJOULE,
    messageHops: totals.messageHops,
    messages: totals.tasks[T2] + totals.tasks[T3] + totals.tasks[PROXY],
    epochs: state.epochs,
    processorEnergy: processor / PICOJOULES_IN_MICROJOULE,
    memoryEnergy: memory / PICOJOULES_IN_MICROJOULE,
    networkEnergy: network / PICOJOULES_IN_MICROJOULE,
    vertices: graph.vertices,
    edges: graph.from.length,
    hubEdges: design.hubEdges,
    footprint: (footprint.dataBytes + design.queueBytes + footprint.cacheBytes) / 1024,
    ...(footprint.lines > 0 && {
      proxyCacheLines: footprint.lines,
      smallestRegion: footprint.smallestRegion,
      advisedRegion: advisedRegion(footprint.smallestRegion),
      captured: totals.captured,
      filtered: totals.proxyOutcomes[FILTERED],
      coalesced: totals.proxyOutcomes[COALESCED],
      evictions: totals.evictions,
    }),
    ...(state.phase === 'done' && { wrongValues: checkAnswer(design, state).wrong }),
  } satisfies Partial<Record<keyof typeof tilesMetrics, number>>;
}

export function breakdownsOf(design: Design, state: TilesState): Breakdown[] {
  const { taskCycles, proxyOutcomes } = state.totals;
  const energy = energyOf(design, state, 0, design.grid.tiles);
  const parts = (label: string, unit: string, definition: string, values: [string, number][]): Breakdown[] => {
    const some = values.filter(([, value]) => value > 0).map(([name, value]) => ({ label: name, value }));
    return some.length > 0 ? [breakdown(label, unit, definition, some)] : [];
  };
  return [
    ...parts(
      'Processor time',
      'cycles',
      'Busy cycles of all tiles, by task.',
      TASK_NAMES.map((name, task) => [name, taskCycles[task]]),
    ),
    ...parts('Updates at proxies', 'updates', 'What T3′ did with them.', [
      ['Kept or passed on', proxyOutcomes[APPLIED]],
      ['Filtered', proxyOutcomes[FILTERED]],
      ['Coalesced', proxyOutcomes[COALESCED]],
    ]),
    ...parts('Energy', 'µJ', tilesMetrics.energy.definition, [
      ['Processors', energy.processor / PICOJOULES_IN_MICROJOULE],
      ['Memories', energy.memory / PICOJOULES_IN_MICROJOULE],
      ['Network', energy.network / PICOJOULES_IN_MICROJOULE],
    ]),
  ];
}
