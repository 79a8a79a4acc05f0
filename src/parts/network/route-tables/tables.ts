// Nowatzyk's routing tables: for each node and destination, the outputs that may be used and the virtual channel of each.
import { breadthFirst, type Digraph } from '../../../lib/digraph';
import { EdgeList } from '../../../lib/edge-list';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { NONE, type Topology } from '../topology';
import {
  channelsOf,
  channelsOutOf,
  distanceTableOf,
  routerGraphOf,
  terminalCountsOf,
  UNREACHABLE,
  type Channels,
} from '../topology-indexes';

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

export function checkFitsTables(topology: Topology, key: string): void {
  const [nodes, channels] = [topology.routers, channelsOf(topology).count];
  if (nodes <= MOST_TABLE_NODES && channels <= MOST_TABLE_CHANNELS) return;
  const limit = `${formatCount(MOST_TABLE_NODES)} routers and ${formatCount(MOST_TABLE_CHANNELS)} channels`;
  const size = `${formatCount(nodes)} and ${formatCount(channels)}`;
  throw new InputError(`The limit for constructed routing tables is ${limit}; this network has ${size}.`, key);
}

/** Whether a channel lowers the distance to a target. */
function nearerTest(topology: Topology): (channel: number, target: number) => boolean {
  const [{ routers }, { tail, head }, distance] = [topology, channelsOf(topology), distanceTableOf(topology)];
  return (channel, target) =>
    distance[target * routers + tail[channel]] - distance[target * routers + head[channel]] === 1;
}

function emptyTables(topology: Topology): RouteTables {
  return {
    vc: new Int8Array(topology.routers * channelsOf(topology).count).fill(NONE),
    fixed: new Int32Array(topology.routers ** 2).fill(NONE),
    distance: distanceTableOf(topology),
  };
}

/** Every output that lowers the distance, all on virtual channel 0. The first is the fixed route. These can deadlock. */
export function shortestPathTables(topology: Topology): RouteTables {
  const { routers: nodes } = topology;
  const { count: channels, tail } = channelsOf(topology);
  const { sinks } = terminalCountsOf(topology);
  const { vc, fixed, distance } = emptyTables(topology);
  const bringsNearer = nearerTest(topology);
  for (let destination = 0; destination < nodes; destination++) {
    for (let channel = channels - 1; channel >= 0 && sinks[destination] > 0; channel--) {
      if (!bringsNearer(channel, destination)) continue;
      vc[destination * channels + channel] = 0;
      fixed[destination * nodes + tail[channel]] = channel;
    }
  }
  return { vc, fixed, distance };
}

export function fixedRoutesOnly(topology: Topology, tables: RouteTables): RouteTables {
  const { count: channels, tail } = channelsOf(topology);
  const vc = tables.vc.map((value, at) => {
    const channel = at % channels;
    return tables.fixed[((at - channel) / channels) * topology.routers + tail[channel]] === channel ? value : NONE;
  });
  return { ...tables, vc };
}

function mostCentral(nodes: number, distance: Uint16Array): number {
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
export function treeTables(topology: Topology): RouteTables {
  const { routers: nodes } = topology;
  const { count: channels, tail } = channelsOf(topology);
  const { sinks } = terminalCountsOf(topology);
  const { vc, fixed, distance } = emptyTables(topology);
  const bringsNearer = nearerTest(topology);
  const root = mostCentral(nodes, distance);
  const fromParent = breadthFirst(routerGraphOf(topology), root).lastEdge;
  const toRoot = fromParent.map(
    (_, node) => channelsOutOf(channelsOf(topology), node).find((channel) => bringsNearer(channel, root)) ?? NONE,
  );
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
export function laneDependencies({ count: channels, head, firstOut }: Channels, { vc }: RouteTables): Digraph {
  const pairs = new Set<number>();
  vc.forEach((held, at) => {
    const channel = at % channels;
    for (let next = firstOut[head[channel]]; held !== NONE && next < firstOut[head[channel] + 1]; next++) {
      const wanted = vc[at - channel + next];
      if (wanted !== NONE) pairs.add(laneOf(channel, held) * 2 * channels + laneOf(next, wanted));
    }
  });
  const edges = new EdgeList();
  for (const pair of pairs) edges.add(Math.floor(pair / (2 * channels)), pair % (2 * channels));
  return edges.toGraph(2 * channels);
}
