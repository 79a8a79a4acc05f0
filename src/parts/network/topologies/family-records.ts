import { product } from '../topology';
// Those of Nowatzyk's families that are not grids, as values of `topology`.
import type { TopologyRecord } from '.';
import { FAMILIES, familyBlueprint, nearestSize, type Family } from './families';

function recordOf(family: Family, order: number, sizes: string[], keys: string[] = []): TopologyRecord {
  return {
    name: family,
    label: FAMILIES[family],
    order,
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
    ...recordOf('shuffle', 130, ['16', '8', '64'], ['radix']),
    sizeHelp:
      'For a shuffle, cube-connected cycles, a binary fat tree, a star or a random graph, the number of terminals.',
  },
  recordOf('cube-connected-cycles', 140, ['24', '64', '160'], ['radix']),
  recordOf('binary-fat-tree', 150, ['8', '16', '32']),
  recordOf('star', 160, ['8', '4', '16']),
  recordOf('random', 170, ['16', '12', '32'], ['radix', 'graphSeed']),
];
