// Those of Nowatzyk's families that are not grids, as values of `topology`.
import { product } from '../topology';
import type { TopologyRecord } from '.';
import { FAMILIES, familyBlueprint, nearestSize, type Family } from './families';

function recordOf(family: Family, sizes: string[], keys: string[] = []): TopologyRecord {
  return {
    name: family,
    label: FAMILIES[family],
    sizes,
    checksSides: true,
    keys,
    routing: 'constructed',
    usualSize: ({ radix }) => String(nearestSize({ family, nodes: Number(sizes[0]), radix }) ?? sizes[0]),
    build: (sides, { radix, graphSeed: seed, linkLatency }) =>
      familyBlueprint({ family, nodes: product(sides), radix, seed }, 'size', linkLatency),
  };
}

export const records: TopologyRecord[] = [
  {
    ...recordOf('shuffle', ['16', '8', '64'], ['radix']),
    order: 130,
    sizeHelp:
      'For a shuffle, cube-connected cycles, a binary fat tree, a star or a random graph, the number of terminals.',
  },
  recordOf('cube-connected-cycles', ['24', '64', '160'], ['radix']),
  recordOf('binary-fat-tree', ['8', '16', '32']),
  recordOf('star', ['8', '4', '16']),
  recordOf('random', ['16', '12', '32'], ['radix', 'graphSeed']),
];
