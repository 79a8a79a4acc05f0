// Nowatzyk's routing tables: for each node and destination, the outputs that may be used and the virtual channel of each.
import { groupBy, type Digraph } from '../../../lib/digraph';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { channelsOutOf, distanceTable, UNREACHABLE, type ChannelGraph } from '../channel-graph/graph';
import { NONE } from '../topology';

export const MOST_TABLE_NODES = 1024;
const MOST_TABLE_CHANNELS = 5120;

export interface RouteTables {
  /** At `destination * channels + channel`: the virtual channel to use, or NONE where the channel may not be used. */
  readonly vc: Int8Array;
  /** At `destination * nodes + node`: the channel of the one fixed route, or NONE. It is always usable. */
  readonly fixed: Int32Array;
  /** At `destination * nodes + node`: hops on a shortest path. */
  readonly distance: Uint16Array;
}

/** A lane is one virtual channel of one channel. */
export function laneOf(channel: number, vc: number): number {
  return 2 * channel + vc;
}

function fitsTables({ nodes, channels }: ChannelGraph): boolean {
  return nodes <= MOST_TABLE_NODES && channels <= MOST_TABLE_CHANNELS;
}

export function checkFitsTables(graph: ChannelGraph, key: string): void {
  if (fitsTables(graph)) return;
  const limit = `${formatCount(MOST_TABLE_NODES)} routers and ${formatCount(MOST_TABLE_CHANNELS)} channels`;
  const size = `${formatCount(graph.nodes)} and ${formatCount(graph.channels)}`;
  throw new InputError(`The limit for constructed routing tables is ${limit}; this network has ${size}.`, key);
}

function bringsNearer(graph: ChannelGraph, distance: Uint16Array, channel: number, target: number): boolean {
  const row = target * graph.nodes;
  return distance[row + graph.tail[channel]] - distance[row + graph.head[channel]] === 1;
}

/** Every output that lowers the distance, all on virtual channel 0. The first is the fixed route. These can deadlock. */
export function shortestPathTables(graph: ChannelGraph): RouteTables {
  const { nodes, channels, tail, sinks } = graph;
  const distance = distanceTable(graph);
  const vc = new Int8Array(nodes * channels).fill(NONE);
  const fixed = new Int32Array(nodes * nodes).fill(NONE);
  for (let destination = 0; destination < nodes; destination++) {
    for (let channel = channels - 1; channel >= 0 && sinks[destination] > 0; channel--) {
      if (!bringsNearer(graph, distance, channel, destination)) continue;
      vc[destination * channels + channel] = 0;
      fixed[destination * nodes + tail[channel]] = channel;
    }
  }
  return { vc, fixed, distance };
}

export function fixedRoutesOnly({ nodes, channels, tail }: ChannelGraph, tables: RouteTables): RouteTables {
  const vc = tables.vc.map((value, at) => {
    const channel = at % channels;
    return tables.fixed[((at - channel) / channels) * nodes + tail[channel]] === channel ? value : NONE;
  });
  return { ...tables, vc };
}

function mostCentral({ nodes }: ChannelGraph, distance: Uint16Array): number {
  const roundTrips = new Float64Array(nodes);
  distance.forEach((hops, at) => {
    roundTrips[at % nodes] += hops;
    roundTrips[Math.floor(at / nodes)] += hops;
  });
  return roundTrips.indexOf(Math.min(...roundTrips));
}

/**
 * The fallback of the thesis's footnote 31, free of deadlock on any network but not shortest: toward a root on virtual
 * channel 0 until the destination lies below in a breadth-first tree, then down that tree on virtual channel 1.
 */
export function treeTables(graph: ChannelGraph, distance = distanceTable(graph)): RouteTables {
  const { nodes, channels, tail, head, sinks } = graph;
  const root = mostCentral(graph, distance);
  const fromParent = new Int32Array(nodes).fill(NONE);
  const reached = [root];
  for (const node of reached) {
    for (const channel of channelsOutOf(graph, node)) {
      if (head[channel] === root || fromParent[head[channel]] !== NONE) continue;
      fromParent[head[channel]] = channel;
      reached.push(head[channel]);
    }
  }
  const toRoot = Int32Array.from(
    fromParent.keys(),
    (node) => channelsOutOf(graph, node).find((channel) => bringsNearer(graph, distance, channel, root)) ?? NONE,
  );
  const vc = new Int8Array(nodes * channels).fill(NONE);
  const fixed = new Int32Array(nodes * nodes).fill(NONE);
  for (let destination = 0; destination < nodes; destination++) {
    if (sinks[destination] === 0 || distance[destination * nodes + root] === UNREACHABLE) continue;
    const routes = fixed.subarray(destination * nodes, (destination + 1) * nodes);
    routes.set(toRoot);
    routes[destination] = NONE;
    for (let down = fromParent[destination]; down !== NONE; down = fromParent[tail[down]]) {
      routes[tail[down]] = down;
      vc[destination * channels + down] = 1;
    }
    for (const channel of routes) {
      if (channel !== NONE && vc[destination * channels + channel] === NONE) vc[destination * channels + channel] = 0;
    }
  }
  return { vc, fixed, distance };
}

/** Equation 3.16: for each lane, the lanes that a packet which holds it may ask for next. */
export function laneDependencies({ channels, head, firstOut }: ChannelGraph, { vc }: RouteTables): Digraph {
  const pairs = new Set<number>();
  vc.forEach((held, at) => {
    const channel = at % channels;
    for (let next = firstOut[head[channel]]; held !== NONE && next < firstOut[head[channel] + 1]; next++) {
      const wanted = vc[at - channel + next];
      if (wanted !== NONE) pairs.add(laneOf(channel, held) * 2 * channels + laneOf(next, wanted));
    }
  });
  const from = Int32Array.from(pairs, (pair) => pair / (2 * channels));
  return groupBy(
    2 * channels,
    from,
    Int32Array.from(pairs, (pair) => pair % (2 * channels)),
  );
}
