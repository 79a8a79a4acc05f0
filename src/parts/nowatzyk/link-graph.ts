import { choice, integer, type Param, type ValuesOf } from '../../engine/params';
import { createStreams, nextBelow } from '../../engine/random';
// A small network of two-way links between equal nodes, for systems that need wiring but no routers.
import { InputError } from '../../lib/errors';
import { graphTopology } from '../network/topologies/graph';
import { grid } from '../network/topologies/grid';
import { buildTopology, nextRouter, NONE, type Topology } from '../network/topology';

const FAMILIES = { random: 'Random', ring: 'Ring', mesh: 'Mesh', torus: 'Torus', hypercube: 'Hypercube' } as const;
type Family = keyof typeof FAMILIES;
const MOST_NODES = 256;

/** A link's ends, each a node and one of its ports. */
export interface Link {
  readonly nodes: readonly [number, number];
  readonly ports: readonly [number, number];
}

export interface LinkGraph {
  readonly nodes: number;
  readonly links: readonly Link[];
  /** For each node and port: its link, or NONE. */
  readonly linkAt: readonly (readonly number[])[];
  /** The same network, for the layouts. */
  readonly topology: Topology;
}

export function linkGraphParams(
  family: Family,
  nodes: number,
): { topology: Param<Family>; nodes: Param<number>; wiring: Param<number> } {
  return {
    topology: choice({
      label: 'Topology',
      help: 'A random network is a ring plus one random link out of and into each node.',
      default: family,
      options: FAMILIES,
    }),
    nodes: integer({
      label: 'Nodes',
      help: 'A square for a mesh or torus, and a power of two for a hypercube.',
      default: nodes,
      min: 3,
      max: MOST_NODES,
      stops: [9, 16, 32, 64],
    }),
    wiring: integer({
      label: 'Wiring',
      help: 'Picks one of the random networks.',
      default: 1,
      min: 0,
      max: 1e9,
      group: 'Run',
    }),
  };
}

export type LinkGraphParams = ValuesOf<ReturnType<typeof linkGraphParams>>;

function nearestSize({ topology, nodes }: LinkGraphParams): number {
  if (topology === 'ring' || topology === 'random') return nodes;
  const sizes = Array.from({ length: 15 }, (_, i) => (topology === 'hypercube' ? 4 << i : (i + 2) * (i + 2)));
  return sizes.reduce((best, size) => (Math.abs(size - nodes) < Math.abs(best - nodes) ? size : best));
}

/** A new family takes the nearest size that it can have. */
export function fitLinkGraph<Params extends LinkGraphParams>(params: Params, chosen: ReadonlySet<string>): Params {
  return chosen.has('nodes') ? params : { ...params, nodes: nearestSize(params) };
}

function regularLinks({ topology: family, nodes }: LinkGraphParams): { topology: Topology; links: Link[] } {
  const square = [Math.sqrt(nodes), Math.sqrt(nodes)];
  const sides =
    family === 'ring' ? [nodes] : family === 'hypercube' ? Array<number>(31 - Math.clz32(nodes)).fill(2) : square;
  const topology = buildTopology(
    grid({ kind: 'grid', sides, wraps: family === 'ring' || family === 'torus', oneWay: false }, 1, 1),
  );
  const linksFrom = (node: number): Link[] =>
    sides.flatMap((_, d): Link[] => {
      const other = nextRouter(topology, topology.firstPort[node] + 2 * d);
      return other === NONE ? [] : [{ nodes: [node, other], ports: [2 * d, 2 * d + 1] }];
    });
  return { topology, links: Array.from({ length: nodes }, (_, node) => linksFrom(node)).flat() };
}

function randomLinks({ nodes, wiring }: LinkGraphParams): { topology: Topology; links: Link[] } {
  const streams = createStreams(wiring, 'wiring');
  const all = Array.from({ length: nodes }, (_, node) => node);
  const partner = [...all];
  // Sattolo's shuffle, which joins no node to itself.
  for (let last = nodes - 1; last > 0; last--) {
    const other = nextBelow(streams, 0, last);
    [partner[last], partner[other]] = [partner[other], partner[last]];
  }
  const links = all.flatMap((node): Link[] => [
    { nodes: [node, (node + 1) % nodes], ports: [0, 1] },
    { nodes: [node, partner[node]], ports: [2, 3] },
  ]);
  const neighbours = all.map(() => new Map<number, number>());
  for (const link of links) link.nodes.forEach((node, end) => neighbours[node].set(link.nodes[1 - end], 1));
  const terminals = all.map((router) => ({ router, latency: 1 }));
  return { topology: buildTopology(graphTopology({ names: all.map(String), links: neighbours, terminals })), links };
}

export function linkGraphOf(params: LinkGraphParams): LinkGraph {
  const { nodes } = params;
  if (nearestSize(params) !== nodes) {
    throw new InputError(
      `A ${params.topology} cannot have ${nodes} nodes. The nearest size is ${nearestSize(params)}.`,
      'nodes',
    );
  }
  const { topology, links } = params.topology === 'random' ? randomLinks(params) : regularLinks(params);
  const ports = 1 + Math.max(...links.flatMap((link) => link.ports));
  const linkAt = Array.from({ length: nodes }, () => Array<number>(ports).fill(NONE));
  links.forEach((link, id) => link.nodes.forEach((node, end) => (linkAt[node][link.ports[end]] = id)));
  return { nodes, links, linkAt, topology };
}

/** What lies at the far end of a port's link. */
export function across(graph: LinkGraph, node: number, port: number): { node: number; port: number } {
  const { nodes, ports } = graph.links[graph.linkAt[node][port]];
  const far = nodes[0] === node && ports[0] === port ? 1 : 0;
  return { node: nodes[far], port: ports[far] };
}
