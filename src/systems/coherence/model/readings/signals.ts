import { numberOf } from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import type { Signal } from '../../../../engine/signals';
import type { Design } from '../design';
import { boundsOn } from '../min-trees';
import { wordName } from '../names';
import { ACTIVITIES, pastAt, type CoherenceState } from '../state';
import { coherenceMetrics, violationsIn } from './metrics';
import { lineOf } from './whereabouts';

type Reading = Signal<CoherenceState>;

function meanWidth({ nodes, zone, routers }: CoherenceState): number {
  return nodes.reduce((sum, _, node) => sum + routers.cycle - zone.past[node], 0) / nodes.length;
}

export const WIDTH = {
  label: 'Gray zone',
  unit: 'cycles',
  definition: 'Packet cycles from past to now: the mean over all nodes.',
};
export const IN_FLIGHT = { label: 'In flight', unit: 'packets', definition: 'Packets in the network.' };

export const coherenceSignals: readonly Reading[] = [
  { name: 'width', ...WIDTH, fractional: true, featured: true, read: meanWidth },
  { name: 'inFlight', ...IN_FLIGHT, featured: true, read: ({ routers }) => routers.inFlight },
  {
    name: 'running',
    definition: 'Nodes that have not reached the end of the program.',
    featured: true,
    read: ({ running }) => running,
  },
  { name: 'violations', ...coherenceMetrics.violations, read: violationsIn },
  ...(['dropped', 'syncs', 'reads', 'writes', 'refusals'] as const).map((name): Reading => ({
    name,
    ...coherenceMetrics[name],
    read: ({ counts }) => counts[name],
  })),
];

function nodeSignals(design: Design, node: number): Reading[] {
  const ofRouter: Reading[] = [
    {
      name: 'width',
      definition: 'Packet cycles from its past to now.',
      unit: 'cycles',
      read: ({ routers, zone }) => routers.cycle - zone.past[node],
    },
    {
      name: 'packets',
      definition: 'Packets in its router.',
      unit: 'packets',
      read: ({ routers }) => routers.held[node],
    },
    {
      name: 'past',
      definition: 'The stamp before which all packets for it have arrived.',
      read: (state) => pastAt(state, node),
    },
  ];
  if (node >= design.params.nodes) return ofRouter;
  return [
    ...ofRouter,
    {
      name: 'activity',
      definition: 'What its processor does or waits for.',
      kind: 'bus',
      bits: 4,
      states: ACTIVITIES,
      read: ({ nodes }) => ACTIVITIES.indexOf(nodes[node].processor.activity),
    },
    { name: 'line', definition: 'Its line in the program.', read: (state) => lineOf(design, state, node) ?? NaN },
    { name: 'tags', definition: 'Tags in its T-buffer.', unit: 'tags', read: ({ nodes }) => nodes[node].tags.length },
    {
      name: 'snoopers',
      definition: 'Snoopers in use.',
      unit: 'snoopers',
      read: ({ nodes }) => nodes[node].snoopers.length,
    },
  ];
}

function channelSignals({ network, trees }: Design, channel: number): Reading[] {
  const bounds = boundsOn(network, trees, channel);
  return [
    {
      name: 'carried',
      definition: 'Packets that it has carried.',
      unit: 'packets',
      read: ({ routers }) => routers.traffic[channel],
    },
    {
      name: 'lag',
      definition: 'Packet cycles by which the bound that it carries lags behind now.',
      unit: 'cycles',
      read: ({ routers, zone }) =>
        bounds.length > 0 ? routers.cycle - Math.min(...bounds.map((bound) => zone.bounds[bound])) : NaN,
    },
  ];
}

function wordSignals(design: Design, address: number): Reading[] {
  return design.map.pageOf[address].holders.map((node, copy) => ({
    name: copy === 0 ? 'value' : `copy${copy}`,
    definition: `${wordName(design, address)}, as N${node} holds it.`,
    read: ({ memory }) => memory[design.map.firstCell[address] + copy],
  }));
}

export function signalsOf(design: Design, thing: ThingId): Reading[] {
  const [nodes, channels] = [design.network.topology.routers, design.network.channels.count];
  const [node, channel, word] = [
    numberOf(thing, 'node', nodes),
    numberOf(thing, 'channel', channels),
    numberOf(thing, 'word', design.map.pageOf.length),
  ];
  const own = [
    node === undefined ? [] : nodeSignals(design, node),
    channel === undefined ? [] : channelSignals(design, channel),
    word === undefined ? [] : wordSignals(design, word),
  ];
  return own.flat().map((signal) => ({ ...signal, thing, name: `${thing}.${signal.name}` }));
}
