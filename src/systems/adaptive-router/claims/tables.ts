// Section 3.6: the construction of routing tables.
import type { Claim, Worded } from '../../../engine/claims';
import { above, byPart, exact, exactly, withinPercent, type Tolerance } from '../../../engine/tolerances';
import { buildTables, type BuiltTables } from '../../../parts/network/route-tables/build';
import { familyTopology, type FamilyMember } from '../../../parts/network/topologies/families';
import { thesis } from '../../../parts/nowatzyk/thesis';

type Row = readonly [radix: number, dimensions: number, upperEntries: number, extraRoutes: number];

const GRAPHS = 10;

function tablesOf(member: FamilyMember): BuiltTables {
  return buildTables(familyTopology(member));
}

function upperEntriesOf({ vc }: BuiltTables): number {
  return vc.filter((entry) => entry === 1).length;
}

function spelt(value: readonly (readonly number[])[]): Worded {
  return { value, shown: value.map((pair) => pair.join(' / ')).join(', ') };
}

function cubesClaim(id: string, rows: readonly Row[], tolerance: Tolerance): Claim {
  const [[radix, dimensions]] = rows;
  const sizes = `${rows.map(([k, d]) => k ** d).join(', ')} nodes (k = ${rows.map(([k]) => k).join(', ')})`;
  return {
    id,
    statement: `The construction puts this many entries on virtual channel 1, and keeps this many extra routes, in cubes of ${sizes}.`,
    source: thesis('Table 3-6'),
    published: spelt(rows.map((row) => row.slice(2))),
    tolerance,
    setup: { params: { radix, nodes: radix ** dimensions, stepped: true } },
    measure() {
      const cubes = rows.map(([k, d]) => tablesOf({ family: 'cube', radix: k, nodes: k ** d }));
      return spelt(cubes.map((tables) => [upperEntriesOf(tables), tables.extraRoutes]));
    },
  };
}

export const tableClaims: readonly Claim[] = [
  // prettier-ignore
  cubesClaim('tables-exact', [[2, 4, 98, 210], [2, 5, 534, 1130], [2, 6, 2716, 5634], [2, 7, 13196, 26798], [10, 2, 6390, 4860]], exact()),
  // prettier-ignore
  cubesClaim('tables-three-dimensions', [[3, 3, 419, 572], [4, 3, 2823, 3435], [5, 3, 11710, 13360]], withinPercent(2.5)),
  {
    id: 'tables-shuffle',
    statement: 'In a 4-shuffle of 64 nodes the construction puts this many entries on virtual channel 1.',
    source: thesis('the text below Table 3-6'),
    published: 1158,
    tolerance: exact(),
    setup: { params: { topology: 'shuffle', radix: 4, nodes: 64, sortKey: 'shuffle', stepped: true } },
    measure: () => upperEntriesOf(tablesOf({ family: 'shuffle', radix: 4, nodes: 64 })),
  },
  {
    id: 'tables-always-found',
    statement: 'The construction succeeds on the topologies of the thesis, random networks included.',
    source: thesis('section 3.6.6'),
    published: 'succeeds',
    tolerance: byPart(
      { regular: exactly(2), random: above(GRAPHS / 2) },
      `successes on the 128-node 2-shuffle and 64 nodes of cube-connected cycles, and on ${GRAPHS} random graphs of 64 nodes and fan-out 3`,
    ),
    whyNot:
      'With both printed sort keys, some turn closes a cycle on all four pairs of virtual channels. Small networks mostly succeed. The rest fall back to a spanning tree.',
    setup: { params: { topology: 'random', radix: 3, nodes: 64, stepped: true } },
    measure() {
      const succeeds = (member: FamilyMember): boolean => tablesOf(member).method !== 'tree';
      const regular = [
        succeeds({ family: 'shuffle', radix: 2, nodes: 128 }),
        succeeds({ family: 'cube-connected-cycles', radix: 2, nodes: 64 }),
      ].filter(Boolean).length;
      const random = Array.from({ length: GRAPHS }, (_, seed) =>
        succeeds({ family: 'random', radix: 3, nodes: 64, seed }),
      ).filter(Boolean).length;
      return {
        value: { regular, random },
        shown: `${regular} of the 2 regular networks, and ${random} of the random ones`,
      };
    },
  },
  {
    id: 'three-ring',
    statement:
      'A one-way ring of three nodes deadlocks once its buffers hold packets for two hops ahead. Transient buffers cannot prevent that, but two virtual channels do.',
    source: thesis('sections 3.6.1 and 3.6.2'),
    published: ['deadlocked', 'deadlocked', 'done'],
    tolerance: exact('on one virtual channel with 0 and 4 transient slots, and with constructed tables'),
    setup: { preset: 'ring-deadlock' },
    measure(lab, setup) {
      const designs = [{ transientSlots: 0 }, { transientSlots: 4 }, { tables: 'constructed' }];
      return Promise.all(designs.map(async (params) => (await lab.run({ ...setup, params })).status));
    },
  },
];
