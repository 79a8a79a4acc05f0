// A network as nodes and one-way channels, with no ports or terminals: what tables and figures are worked out on.
import { groupBy, type Digraph } from '../../../lib/digraph';
import { NONE, type Blueprint, type Shape, type Topology } from '../topology';

/** Plain data. Channels are numbered by the node that they leave, and then by its port. */
export interface ChannelGraph {
  readonly shape: Shape;
  readonly nodes: number;
  readonly channels: number;
  /** For each channel: the node that it leaves, the node that it enters, and its port at the first. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly port: Int32Array;
  /** Node n sends on the channels from `firstOut[n]` up to `firstOut[n + 1]`. */
  readonly firstOut: Int32Array;
  /** For each node, the channels that enter it. */
  readonly inbound: Digraph;
  /** For each node: how many terminals send into it, and how many receive from it. */
  readonly sources: Int32Array;
  readonly sinks: Int32Array;
  readonly terminals: number;
}

export const UNREACHABLE = 0xffff;

type Link = [tail: number, port: number, head: number];

function graphOf(shape: Shape, links: Link[], sources: Int32Array, sinks: Int32Array): ChannelGraph {
  links.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const [tail, port, head] = [0, 1, 2].map((column) => Int32Array.from(links, (link) => link[column]));
  const nodes = sources.length;
  const inbound = groupBy(nodes, head, Int32Array.from(head.keys()));
  const terminals = sinks.reduce((sum, count) => sum + count, 0);
  const firstOut = groupBy(nodes, tail, head).first;
  return { shape, nodes, channels: links.length, tail, head, port, firstOut, inbound, sources, sinks, terminals };
}

export function graphOfBlueprint(blueprint: Blueprint): ChannelGraph {
  const links: Link[] = [];
  const [sources, sinks] = [new Int32Array(blueprint.routers), new Int32Array(blueprint.routers)];
  blueprint.wire({
    link: (from, outPort, to) => links.push([from, outPort, to]),
    entry: (_, router) => sources[router]++,
    exit: (_, router) => sinks[router]++,
  });
  return graphOf(blueprint.shape, links, sources, sinks);
}

export function graphOfTopology({ shape, routers, routerOf, downstream, firstPort }: Topology): ChannelGraph {
  const links: Link[] = [];
  const [sources, sinks] = [new Int32Array(routers), new Int32Array(routers)];
  downstream.forEach((far, port) => {
    if (far === NONE) return;
    const [from, to] = [routerOf[port], routerOf[far]];
    if (from === NONE) sources[to]++;
    else if (to === NONE) sinks[from]++;
    else links.push([from, port - firstPort[from], to]);
  });
  return graphOf(shape, links, sources, sinks);
}

export function channelsOutOf({ firstOut }: ChannelGraph, node: number): number[] {
  return Array.from({ length: firstOut[node + 1] - firstOut[node] }, (_, i) => firstOut[node] + i);
}

export function channelsInto({ inbound }: ChannelGraph, node: number): Int32Array {
  return inbound.targets.subarray(inbound.first[node], inbound.first[node + 1]);
}

export function widestFanOut({ firstOut, nodes }: ChannelGraph): number {
  let widest = 0;
  for (let node = 0; node < nodes; node++) widest = Math.max(widest, firstOut[node + 1] - firstOut[node]);
  return widest;
}

/** Hops on a shortest path, at `destination * nodes + node`. */
export function distanceTable({ nodes, tail, inbound }: ChannelGraph): Uint16Array {
  const table = new Uint16Array(nodes * nodes).fill(UNREACHABLE);
  const queue = new Int32Array(nodes);
  for (let destination = 0; destination < nodes; destination++) {
    const hops = table.subarray(destination * nodes, (destination + 1) * nodes);
    hops[destination] = 0;
    queue[0] = destination;
    for (let front = 0, back = 1; front < back; front++) {
      const node = queue[front];
      for (let edge = inbound.first[node]; edge < inbound.first[node + 1]; edge++) {
        const before = tail[inbound.targets[edge]];
        if (hops[before] !== UNREACHABLE) continue;
        hops[before] = hops[node] + 1;
        queue[back++] = before;
      }
    }
  }
  return table;
}
