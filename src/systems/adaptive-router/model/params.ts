import type { Tailoring } from '../../../engine/contract';
import { choice, choiceOf, flag, integer, real, type Param, type ValuesOf } from '../../../engine/params';
import { chanceParam, unusedKeys } from '../../../engine/shorthand';
import { MOST_TABLE_NODES } from '../../../parts/network/route-tables/tables';
import {
  FAMILIES,
  nearestSize,
  sizesOf,
  usesRadix,
  type FamilyMember,
} from '../../../parts/network/topologies/families';
import type { Terminals } from '../../../parts/network/traffic/pattern';
import { nodesAsDigits, THESIS_PATTERNS } from '../../../parts/network/traffic/thesis';
import { measuredRunParams } from '../../../parts/nowatzyk/measured-run';

export const MOST_CYCLES = 100_000_000;
const LONGEST_MESSAGE = 1000;

function weight(label: string, help: string, usual: number, min = 0): Param<number> {
  return integer({
    label,
    help,
    default: usual,
    min,
    max: 4096,
    slider: [Math.max(min, -4), 16, 1],
    group: 'Priority',
  });
}

export const adaptiveParams = {
  topology: choice({
    label: 'Topology',
    help: 'The family of the network. In a k-ary cube the rings are one-way.',
    default: 'cube',
    options: FAMILIES,
  }),
  radix: integer({
    label: 'Radix',
    help: 'The k of a cube, a shuffle or a mesh, or the channels out of each node of a random graph.',
    default: 2,
    min: 2,
    max: 32,
    stops: [2, 3, 4, 8],
  }),
  nodes: integer({
    label: 'Nodes',
    help: 'Those that send and receive. A tree’s and a star’s inner routers come on top.',
    default: 16,
    min: 2,
    max: MOST_TABLE_NODES,
  }),
  router: choice({
    label: 'Router',
    help: 'The thesis’s router, its baseline, or both with the same messages.',
    default: 'adaptive',
    options: { adaptive: 'Adaptive packets', wormhole: 'Wormhole', both: 'Both, side by side' },
  }),
  traffic: choiceOf(THESIS_PATTERNS, {
    label: 'Traffic',
    help: 'Where messages go. The first six are the patterns of the thesis.',
    default: 'uniform',
  }),
  load: real({
    label: 'Load',
    help: 'The share of all channels’ time that the messages would need on shortest paths.',
    default: 0.4,
    min: 0.001,
    max: 2,
    slider: [0.02, 1, 0.02],
  }),
  hotShare: chanceParam(
    { label: 'Hot spot’s share', help: 'Of all messages.', default: 0.1, group: 'Messages' },
    [0, 1, 0.01],
  ),
  messageLength: integer({
    label: 'Message length',
    help: 'The mean, in packets or flits. One of either crosses a channel in a cycle.',
    default: 10,
    min: 1,
    max: LONGEST_MESSAGE,
    slider: [1, 32, 1],
    group: 'Messages',
  }),
  lengths: choice({
    label: 'Lengths',
    help: 'Their distribution.',
    default: 'fixed',
    options: { fixed: 'Fixed', exponential: 'Exponential' },
    group: 'Messages',
  }),
  computing: choice({
    label: 'Nodes compute',
    help: 'Between two messages. In step, all nodes send at once, and all wait while any is blocked.',
    default: 'uncoordinated-variable',
    options: {
      'uncoordinated-variable': 'Each at its own pace',
      'coordinated-variable': 'In step, for random times',
      'coordinated-fixed': 'In step, for a fixed time',
    },
    group: 'Messages',
  }),
  tables: choice({
    label: 'Routing tables',
    help: 'Wormhole routing follows only a table’s fixed route.',
    default: 'constructed',
    options: {
      constructed: 'Constructed',
      fixed: 'Constructed, fixed routes',
      tree: 'Through a spanning tree',
      shortest: 'Any shortest path (unsafe)',
    },
    group: 'Tables',
  }),
  sortKey: choice({
    label: 'Sort key',
    help: 'The order in which the construction tries its dependencies. If it fails, packets go through a spanning tree.',
    default: 'either',
    options: { either: 'Cube, then shuffle', cube: 'For cubes', shuffle: 'For shuffles' },
    group: 'Tables',
  }),
  stepped: flag({
    label: 'Step the construction',
    help: 'The run begins with a tick for each dependency that is tried.',
    default: false,
    group: 'Tables',
  }),
  graphSeed: integer({
    label: 'Graph seed',
    help: 'Picks the random graph.',
    default: 1,
    min: 0,
    max: 2 ** 32 - 1,
    group: 'Tables',
  }),
  transientSlots: integer({
    label: 'Transient slots',
    help: 'Where a packet that missed its turn waits without holding up its channel.',
    default: 4,
    min: 0,
    max: 16,
    stops: [0, 1, 2, 4],
    group: 'Register file',
  }),
  queueSlots: integer({
    label: 'Queue slots',
    help: 'In each of the queues from and to the node.',
    default: 8,
    min: 1,
    max: 32,
    stops: [1, 2, 4, 8],
    group: 'Register file',
  }),
  blindHops: flag({
    label: 'Blind hops',
    help: 'A packet with nowhere to wait may take any idle channel. The tables’ proof does not cover that.',
    default: false,
    group: 'Register file',
  }),
  nearnessWeight: weight(
    'Nearness',
    'Priority lost for each hop still to go. Below 0 the farthest packet goes first.',
    4,
    -4096,
  ),
  missWeight: weight('Missed cycles', 'Priority gained for each cycle in a row in which the packet was not sent.', 1),
  ageWeight: weight('Age', 'Priority gained for each cycle since its message was sent.', 0),
  ...measuredRunParams(2000, MOST_CYCLES),
};

export type AdaptiveParams = ValuesOf<typeof adaptiveParams>;

export function memberOf({ topology, nodes, radix, graphSeed }: AdaptiveParams): FamilyMember {
  return { family: topology, nodes, radix, seed: graphSeed };
}

export function isConstructed({ tables }: AdaptiveParams): boolean {
  return tables === 'constructed' || tables === 'fixed';
}

export function terminalsOf({ topology, nodes, radix }: AdaptiveParams): Terminals {
  return nodesAsDigits(nodes, usesRadix(topology) ? radix : 2);
}

function possibleSizes({ topology, radix }: AdaptiveParams): number[] {
  return sizesOf(topology, radix).filter((size) => size <= MOST_TABLE_NODES);
}

export function fit(given: AdaptiveParams, chosen: ReadonlySet<string>): AdaptiveParams {
  const nearest = Math.min(nearestSize(memberOf(given)) ?? given.nodes, possibleSizes(given).at(-1) ?? given.nodes);
  const params = { ...given, nodes: chosen.has('nodes') ? given.nodes : nearest };
  const lacksShape = THESIS_PATTERNS.get(params.traffic).lacks?.(terminalsOf(params), params);
  if (!chosen.has('traffic') && lacksShape) params.traffic = 'uniform';
  const wantsSteps = chosen.has('stepped') && params.stepped;
  if (!chosen.has('tables') && wantsSteps && !isConstructed(params)) params.tables = 'constructed';
  return params;
}

export function tailor(params: AdaptiveParams): Tailoring {
  const { topology, traffic, router } = params;
  const sizes = possibleSizes(params);
  const stops =
    sizes.length > 12
      ? [8, 16, 32, 64].filter((size) => sizes.includes(size))
      : sizes.filter((size) => size >= Math.min(8, params.nodes)).slice(0, 4);
  const unused = unusedKeys(
    !usesRadix(topology) && ['radix'],
    topology !== 'random' && ['graphSeed'],
    traffic !== 'hot-spot' && ['hotShare'],
    traffic === 'scripted' && ['load', 'lengths', 'computing'],
    !isConstructed(params) && ['sortKey', 'stepped'],
    router === 'wormhole' && ['transientSlots', 'queueSlots', 'blindHops', 'nearnessWeight', 'missWeight', 'ageWeight'],
  );
  return { nodes: { kind: 'integer', min: 2, max: MOST_TABLE_NODES, stops }, ...unused };
}
