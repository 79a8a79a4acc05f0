// Steps 1 to 3 and 5 to 7 of Nowatzyk's construction (section 3.6.4): what is to be tried, and in which order.
import { NONE, type Topology } from '../topology';
import { channelsOf, type Channels } from '../topology-indexes';
import type { RouteTables } from './tables';

export type SortKey = 'cube' | 'shuffle';

/** A pair of virtual channels is `2 * first + second`. These are the orders in which each key tries them. */
const PAIR_ORDER: Record<SortKey, readonly number[]> = {
  cube: [0b00, 0b10, 0b01, 0b11],
  shuffle: [0b00, 0b10, 0b11, 0b01],
};

export interface Agenda {
  readonly nodes: number;
  readonly channels: Channels;
  readonly shortest: RouteTables;
  readonly key: SortKey;
  /**
   * Two hops of a fixed route are a turn, named `destination * nodes + node` by the node at which they start. Each
   * entry is `4 * turn + pair`.
   */
  readonly turns: Int32Array;
  /** The other shortest routes, each `2 * (destination * channels + channel) + vc`. */
  readonly options: Int32Array;
}

type ShortestRoutes = Pick<Agenda, 'nodes' | 'channels' | 'shortest'>;

export function turnChannels({ nodes, channels, shortest }: ShortestRoutes, turn: number): [number, number] {
  const first = shortest.fixed[turn];
  return [first, shortest.fixed[turn - (turn % nodes) + channels.head[first]]];
}

/** Sorts by a number that spells out the key's parts, most significant first. */
function sortedBy(entries: number[], rankOf: (entry: number) => number): Int32Array {
  const ranks = Float64Array.from(entries, rankOf);
  return Int32Array.from(entries.keys())
    .sort((a, b) => ranks[a] - ranks[b] || a - b)
    .map((at) => entries[at]);
}

function turnEntries(routes: ShortestRoutes, key: SortKey): Int32Array {
  const { nodes } = routes;
  const { fixed, distance } = routes.shortest;
  const { count: channels, head, inbound } = routes.channels;
  const entries: number[] = [];
  for (let turn = 0; turn < fixed.length; turn++) {
    if (fixed[turn] !== NONE && distance[turn] > 1) entries.push(...PAIR_ORDER[key].map((pair) => 4 * turn + pair));
  }
  // The shuffle key numbers the channels by the node that they enter.
  const numberOf = new Int32Array(channels);
  inbound.targets.forEach((channel, place) => (numberOf[channel] = place));
  return sortedBy(entries, (entry) => {
    const turn = entry >> 2;
    const [first, second] = turnChannels(routes, turn);
    if (key === 'cube') return (Math.floor(turn / nodes) * nodes + distance[turn]) * nodes + head[first];
    const pairRank = PAIR_ORDER.shuffle.indexOf(entry & 3);
    return ((4 * distance[turn] + pairRank) * channels - numberOf[first]) * channels + numberOf[second];
  });
}

function optionEntries(routes: ShortestRoutes): Int32Array {
  const { vc, fixed, distance } = routes.shortest;
  const { count: channels, tail } = routes.channels;
  const placeOf = (route: number): number => Math.floor(route / channels) * routes.nodes + tail[route % channels];
  const entries: number[] = [];
  for (let route = 0; route < vc.length; route++) {
    if (vc[route] !== NONE && fixed[placeOf(route)] !== route % channels) entries.push(2 * route, 2 * route + 1);
  }
  return sortedBy(
    entries,
    (entry) => (2 * distance[placeOf(entry >> 1)] + (entry & 1)) * channels + ((entry >> 1) % channels),
  );
}

export function agendaOf(topology: Topology, shortest: RouteTables, key: SortKey): Agenda {
  const routes = { nodes: topology.routers, channels: channelsOf(topology), shortest };
  return { ...routes, key, turns: turnEntries(routes, key), options: optionEntries(routes) };
}
