// The on-chip networks: copies of one wormhole mesh with xy routing.
import { dimensionOrder } from '../../../parts/network/routings/dimension-order';
import { createNetwork, type Network, type RouterDesign } from '../../../parts/network/spec';
import { mesh } from '../../../parts/network/topologies/grid';
import { copiesOf } from '../../../parts/network/topologies/planes';
import { buildTopology } from '../../../parts/network/topology';
import type { MachineParams } from './params';

const ALLOCATOR = { kind: 'input-first', iterations: 1, arbiter: 'round-robin' } as const;

/** Lookahead routing and no virtual channels: a hop takes a cycle in the router and one on the wire. */
const ROUTER: Omit<RouterDesign, 'bufferDepth'> = {
  vcs: 1,
  flowControl: 'wormhole',
  selection: 'first',
  routingDelay: 0,
  vcAllocDelay: 0,
  switchAllocDelay: 1,
  crossbarDelay: 0,
  creditDelay: 0,
  speculative: false,
  batchedStages: false,
  vcAllocator: ALLOCATOR,
  switchAllocator: ALLOCATOR,
  inputSpeedup: 1,
  outputSpeedup: 1,
  holdSwitch: false,
  tailCredit: false,
};

export function meshOf({ meshSide, networks, meshDepth }: MachineParams): Network {
  const blueprint = mesh([meshSide, meshSide], 1, 1);
  const plane = buildTopology(blueprint);
  const names = ['message', 'request', 'reply'].slice(-networks);
  const topology =
    networks === 1 ? plane : { ...buildTopology(copiesOf(blueprint, networks)), planes: { plane, names } };
  return createNetwork(topology, (working) => dimensionOrder(working, { first: 0, count: 1 }), {
    ...ROUTER,
    bufferDepth: meshDepth,
  });
}
