// Small networks of two-way links between equal nodes, with no terminals: for systems that move no packets.
import { choice, integer, type Param, type ValuesOf } from '../../engine/params';
import { createStreams, nextBelow, shuffled } from '../../engine/random';
import { bitsFor } from '../../lib/bits';
import { InputError } from '../../lib/errors';
import { range } from '../../lib/numbers';
import { grid } from '../network/topologies/grid';
import { buildTopology, type Blueprint, type Topology } from '../network/topology';

const FAMILIES = { random: 'Random', ring: 'Ring', mesh: 'Mesh', torus: 'Torus', hypercube: 'Hypercube' } as const;
type Family = keyof typeof FAMILIES;
const MOST_NODES = 256;

export function twoWayParams(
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

export type TwoWayParams = ValuesOf<ReturnType<typeof twoWayParams>>;

function nearestSize({ topology, nodes }: TwoWayParams): number {
  if (topology === 'ring' || topology === 'random') return nodes;
  const sizes = Array.from({ length: 15 }, (_, i) => (topology === 'hypercube' ? 4 << i : (i + 2) * (i + 2)));
  return sizes.reduce((best, size) => (Math.abs(size - nodes) < Math.abs(best - nodes) ? size : best));
}

/** A new family takes the nearest size that it can have. */
export function fitTwoWayNetwork<Params extends TwoWayParams>(params: Params, chosen: ReadonlySet<string>): Params {
  return chosen.has('nodes') ? params : { ...params, nodes: nearestSize(params) };
}

function gridBlueprint({ topology: family, nodes }: TwoWayParams): Blueprint {
  const square = [Math.sqrt(nodes), Math.sqrt(nodes)];
  const sides = family === 'ring' ? [nodes] : family === 'hypercube' ? Array<number>(bitsFor(nodes)).fill(2) : square;
  return grid({ kind: 'grid', sides, wraps: family === 'ring' || family === 'torus', oneWay: false }, 0, 1);
}

/** A ring on ports 0 and 1, and a random cycle through all the nodes on ports 2 and 3. */
function randomBlueprint({ nodes, wiring: seed }: TwoWayParams): Blueprint {
  const streams = createStreams(seed, 'wiring');
  // Drawing below one less is Sattolo's shuffle, which joins no node to itself.
  const partner = shuffled(nodes, (bound) => nextBelow(streams, 0, bound - 1));
  return {
    shape: { kind: 'graph', names: range(nodes).map(String) },
    routers: nodes,
    terminalSides: [0],
    portsOf: () => 4,
    wire(wiring) {
      for (let node = 0; node < nodes; node++) {
        [(node + 1) % nodes, partner[node]].forEach((other, pair) => {
          wiring.link(node, 2 * pair, other, 2 * pair + 1, 1);
          wiring.link(other, 2 * pair + 1, node, 2 * pair, 1);
        });
      }
    },
  };
}

export function twoWayNetwork(params: TwoWayParams): Topology {
  const [{ nodes }, nearest] = [params, nearestSize(params)];
  if (nearest !== nodes)
    throw new InputError(`A ${params.topology} cannot have ${nodes} nodes. The nearest size is ${nearest}.`, 'nodes');
  return buildTopology(params.topology === 'random' ? randomBlueprint(params) : gridBlueprint(params));
}
