import type { Signal, SignalSource } from '../../../engine/signals';
import { networkSignals } from '../../../parts/network/readings/signals';
import type { NocDesign } from './design';
import { flitsInNetwork, nocMetrics } from './metrics';
import type { NocState } from './state';

const TOTALS: readonly Signal<NocState>[] = [
  { name: 'flitsInNetwork', definition: nocMetrics.flitsInNetwork.definition, read: flitsInNetwork },
  {
    name: 'packetsInNetwork',
    definition: 'Packets being sent or under way.',
    read: ({ network }) => network.packets.live,
  },
  {
    name: 'flitsInjected',
    definition: 'Flits that have left their sources, in all.',
    read: ({ network }) => network.flitsInjected,
  },
  {
    name: 'flitsDelivered',
    definition: 'Flits that have arrived, in all.',
    read: ({ network }) => network.flitsDelivered,
  },
  { name: 'flitHops', definition: 'Crossings of a router by a flit, in all.', read: ({ network }) => network.flitHops },
  {
    name: 'packetsDelivered',
    definition: 'Packets that have arrived, in all.',
    read: (state) => state.packetsDelivered,
  },
  {
    name: 'totalLatency',
    definition: 'The sum of the latencies of those packets, in cycles.',
    read: (state) => state.totalLatency,
  },
];

export function signalSourceOf({ network, names }: NocDesign): SignalSource<NocState> {
  return { signals: TOTALS, signalsOf: networkSignals(network, names, (state) => state.network) };
}
