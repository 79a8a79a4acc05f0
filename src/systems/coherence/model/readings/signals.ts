import { level, metric, numberOf, signal, signalsOn, stateBus } from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import type { Signal } from '../../../../engine/signals';
import { sumOf } from '../../../../lib/numbers';
import type { Design } from '../design';
import { boundsOn } from '../min-trees';
import { wordName } from '../names';
import { ACTIVITIES, pastAt, widthAt, type CoherenceState } from '../state';
import { coherenceMetrics, violationsIn } from './metrics';
import { lineOf } from './queries';

type Reading = Signal<CoherenceState>;

function meanWidth(state: CoherenceState): number {
  return sumOf(state.nodes, (_, node) => widthAt(state, node)) / state.nodes.length;
}

export const WIDTH = metric('Gray zone', 'cycles', 'Packet cycles from past to now: the mean over all nodes.');
export const IN_FLIGHT = metric('In flight', 'packets', 'Packets in the network.');

export const coherenceSignals: readonly Reading[] = [
  { name: 'width', ...WIDTH, fractional: true, featured: true, read: meanWidth },
  { name: 'inFlight', ...IN_FLIGHT, featured: true, read: ({ routers }) => routers.inFlight },
  {
    ...signal('running', 'Nodes that have not reached the end of the program.', (state) => state.running),
    featured: true,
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
    level('width', 'cycles', 'Packet cycles from its past to now.', (state) => widthAt(state, node)),
    level('packets', 'packets', 'Packets in its router.', ({ routers }) => routers.held[node]),
    signal('past', 'The stamp before which all packets for it have arrived.', (state) => pastAt(state, node)),
  ];
  if (node >= design.params.nodes) return ofRouter;
  return [
    ...ofRouter,
    stateBus('activity', ACTIVITIES, 'What its processor does or waits for.', ({ nodes }) =>
      ACTIVITIES.indexOf(nodes[node].processor.activity),
    ),
    signal('line', 'Its line in the program.', (state) => lineOf(design, state, node) ?? NaN),
    level('tags', 'tags', 'Tags in its T-buffer.', ({ nodes }) => nodes[node].tags.length),
    level('snoopers', 'snoopers', 'Snoopers in use.', ({ nodes }) => nodes[node].snoopers.length),
  ];
}

function channelSignals({ network, trees }: Design, channel: number): Reading[] {
  const bounds = boundsOn(network, trees, channel);
  const lag: Reading['read'] = ({ routers, zone }) =>
    bounds.length > 0 ? routers.cycle - Math.min(...bounds.map((bound) => zone.bounds[bound])) : NaN;
  return [
    level('carried', 'packets', 'Packets that it has carried.', ({ routers }) => routers.traffic[channel]),
    level('lag', 'cycles', 'Packet cycles by which the bound that it carries lags behind now.', lag),
  ];
}

function wordSignals(design: Design, address: number): Reading[] {
  return design.map.pageOf[address].holders.map((node, copy) =>
    signal(
      copy === 0 ? 'value' : `copy${copy}`,
      `${wordName(design, address)}, as N${node} holds it.`,
      ({ memory }) => memory[design.map.firstCell[address] + copy],
    ),
  );
}

export function signalsOf(design: Design, thing: ThingId): Reading[] {
  const [nodes, channels] = [design.network.topology.routers, design.network.channels.count];
  const [node, channel] = [numberOf(thing, 'node', nodes), numberOf(thing, 'channel', channels)];
  const word = numberOf(thing, 'word', design.map.pageOf.length);
  if (node !== undefined) return signalsOn(thing, nodeSignals(design, node));
  if (channel !== undefined) return signalsOn(thing, channelSignals(design, channel));
  return word === undefined ? [] : signalsOn(thing, wordSignals(design, word));
}
