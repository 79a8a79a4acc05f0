// The on-chip networks: copies of one wormhole mesh with xy routing.
import { gridOrder } from '../../../parts/network/routings/dimension-order';
import { createNetwork, type Network, type RouterDesign } from '../../../parts/network/spec';
import { grid } from '../../../parts/network/topologies/grid';
import { copiesOf } from '../../../parts/network/topologies/planes';
import { buildTopology, type GridShape } from '../../../parts/network/topology';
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
  const shape: GridShape = { kind: 'grid', sides: [meshSide, meshSide], wraps: false, oneWay: false };
  const blueprint = grid(shape, 1, 1);
  const plane = buildTopology(blueprint);
  const names = ['message', 'request', 'reply'].slice(-networks);
  const topology =
    networks === 1 ? plane : { ...buildTopology(copiesOf(blueprint, networks)), planes: { plane, names } };
  const rules = { highestFirst: false, tie: 'positive', dateline: 'none' } as const;
  return createNetwork(topology, (working) => gridOrder(working, shape, { first: 0, count: 1 }, rules), {
    ...ROUTER,
    bufferDepth: meshDepth,
  });
}
