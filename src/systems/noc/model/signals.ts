import { signal } from '../../../engine/readouts';
import type { Signal } from '../../../engine/signals';
import { flitsInNetwork, nocMetrics } from './metrics';
import type { NocState } from './state';

export const TOTALS: readonly Signal<NocState>[] = [
  signal('flitsInNetwork', nocMetrics.flitsInNetwork.definition, flitsInNetwork),
  signal('packetsInNetwork', 'Packets being sent or under way.', ({ network }) => network.packets.live),
  signal('flitsInjected', 'Flits that have left their sources, in all.', ({ network }) => network.flitsInjected),
  signal('flitsDelivered', 'Flits that have arrived, in all.', ({ network }) => network.flitsDelivered),
  signal('flitHops', 'Crossings of a router by a flit, in all.', ({ network }) => network.flitHops),
  signal('packetsDelivered', 'Packets that have arrived, in all.', (state) => state.packetsDelivered),
  signal('totalLatency', 'The sum of the latencies of those packets, in cycles.', (state) => state.totalLatency),
];
