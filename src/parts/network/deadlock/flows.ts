// Where a traffic pattern's flits go under a routing, with no simulation: the paper-and-pencil bounds of a network.
import { sinksFirst } from '../../../lib/digraph';
import { maxOf, sumOf } from '../../../lib/numbers';
import type { Network } from '../spec';
import { coordinatesOf, entryRouter, type Topology } from '../topology';
import { channelsOf } from '../topology-indexes';
import { RouteGraph } from './route-graph';

export interface Flows {
  /** The mean number of routers that a packet visits, and its mean time on links. */
  readonly routers: number;
  readonly wireCycles: number;
  /** Flits a cycle that some link must carry when every terminal offers one. */
  readonly busiest: number;
}

/** The flow into each port, when a packet takes each of its routes equally often. */
function inflows(network: Network, shares: Float64Array): Float64Array | undefined {
  const { topology, routing } = network;
  const { terminals } = topology;
  const inflow = new Float64Array(topology.routerOf.length);
  const graph = new RouteGraph(network, [routing]);
  for (let destination = 0; destination < terminals; destination++) {
    const { states, starts, firstEdge, target, port } = graph.explore(destination);
    const component = graph.components();
    const canLoop = new Set(component).size < states;
    if (canLoop) return undefined;
    const each = starts / terminals;
    const flow = new Float64Array(states);
    for (let start = 0; start < starts; start++)
      flow[start] = shares[Math.floor(start / each) * terminals + destination] / each;
    for (const state of sinksFirst(component).reverse()) {
      const routes = firstEdge[state + 1] - firstEdge[state];
      if (routes === 0 && flow[state] > 0 && !graph.isExit(state)) return undefined;
      inflow[port[state]] += flow[state];
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) flow[target[edge]] += flow[state] / routes;
    }
  }
  return inflow;
}

/** The mean load on the links that leave a set of routers, whatever the routing. */
function cutLoad(topology: Topology, shares: Float64Array, isInside: (router: number) => boolean): number {
  const { terminals, exitRouter } = topology;
  const { tail, head } = channelsOf(topology);
  const links = tail.filter((from, channel) => isInside(from) && !isInside(head[channel])).length;
  let crossing = 0;
  const endsOutside = Array.from(exitRouter, (router) => !isInside(router));
  for (let source = 0; source < terminals; source++) {
    if (!isInside(entryRouter(topology, source))) continue;
    for (let end = 0; end < terminals; end++) if (endsOutside[end]) crossing += shares[source * terminals + end];
  }
  return links === 0 ? 0 : crossing / links;
}

/** Both ways across every straight cut of a grid. */
function straightCutLoads(topology: Topology, shares: Float64Array): number[] {
  if (!('sides' in topology.shape)) return [];
  const { sides } = topology.shape;
  return sides.flatMap((side, dimension) =>
    Array.from({ length: 2 * (side - 1) }, (_, cut) => {
      const isBelow = (router: number): boolean => coordinatesOf(router, sides)[dimension] <= cut >> 1;
      return cutLoad(topology, shares, (router) => isBelow(router) === (cut % 2 === 0));
    }),
  );
}

/**
 * `shares[source * terminals + destination]` is that share of the source's packets. An adaptive routing need not split
 * evenly, so only cuts and the terminals' own links bound it. Undefined if some packets loop or never arrive.
 */
export function flowsOf(network: Network, shares: Float64Array): Flows | undefined {
  const { topology, routing, inboundLatency } = network;
  const inflow = inflows(network, shares);
  if (!inflow) return undefined;
  const mean = (flows: Float64Array): number => sumOf(flows) / topology.terminals;
  const loads = routing.adaptive
    ? [...inflow.subarray(topology.firstTerminalPort), ...straightCutLoads(topology, shares)]
    : [...inflow];
  return {
    routers: mean(inflow.subarray(0, topology.firstTerminalPort)),
    wireCycles: mean(inflow.map((flow, port) => flow * inboundLatency[port])),
    busiest: Math.max(1, maxOf(loads)),
  };
}
