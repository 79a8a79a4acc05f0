import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupBy, shortestCycle } from '../../../src/lib/digraph';
import { agendaOf } from '../../../src/parts/network/route-tables/agenda';
import { buildTables, fallbackNote, stretchOf } from '../../../src/parts/network/route-tables/build';
import { shortestPathTables, type RouteTables } from '../../../src/parts/network/route-tables/tables';
import { familyTopology, type Family } from '../../../src/parts/network/topologies/families';
import type { Topology } from '../../../src/parts/network/topology';
import { channelsOf, channelsOutOf } from '../../../src/parts/network/topology-indexes';

const topologyOf = (family: Family, radix: number, nodes: number, seed = 1) =>
  familyTopology({ family, radix, nodes, seed });
const onVc1 = ({ vc }: RouteTables) => vc.filter((value) => value === 1).length;

/** Equation 3.16, from the finished tables alone. */
function hasCycle(topology: Topology, { vc }: RouteTables) {
  const channels = channelsOf(topology);
  const [from, to]: number[][] = [[], []];
  vc.forEach((first, at) => {
    const channel = at % channels.count;
    for (const next of first < 0 ? [] : channelsOutOf(channels, channels.head[channel])) {
      if (vc[at - channel + next] < 0) continue;
      from.push(2 * channel + first);
      to.push(2 * next + vc[at - channel + next]);
    }
  });
  return shortestCycle(groupBy(2 * channels.count, from, to)) !== undefined;
}

// The first three rows are Nowatzyk's Table 3-6; the others come from an independent model.
test.each<[Family, number, number, number, number, number]>([
  ['cube', 2, 16, 98, 210, 272],
  ['cube', 2, 64, 2716, 5634, 8256],
  ['cube', 10, 100, 6390, 4860, 8100],
  ['cube', 3, 27, 427, 580, 756],
  ['cube', 8, 8, 21, 0, 0],
  ['torus', 4, 16, 135, 226, 272],
  ['torus', 5, 25, 220, 290, 400],
])('%s of radix %i with %i nodes', (family, radix, nodes, entries, extraRoutes, possibleExtraRoutes) => {
  const topology = topologyOf(family, radix, nodes);
  const tables = buildTables(topology);
  expect([onVc1(tables), tables.method]).toEqual([entries, 'cube']);
  expect(tables.extraRoutes).toBe(extraRoutes);
  expect(agendaOf(topology, shortestPathTables(topology), 'cube').options.length / 2).toBe(possibleExtraRoutes);
  expect(hasCycle(topology, tables)).toBe(false);
  expect(hasCycle(topology, shortestPathTables(topology))).toBe(true);
});

test('the 64-node 4-shuffle needs the shuffle key, and gives the printed count', () => {
  const tables = buildTables(topologyOf('shuffle', 4, 64));
  expect([tables.method, onVc1(tables)]).toEqual(['shuffle', 1158]);
});

test('where both keys fail, the tree takes over and says so', () => {
  const topology = topologyOf('shuffle', 2, 128);
  const tables = buildTables(topology);
  expect(fallbackNote(topology, tables)).toMatch(/fails.*spanning tree/);
  expect(stretchOf(topology, tables)).toBeGreaterThan(1.2);
  expect(hasCycle(topology, tables)).toBe(false);
});

test('on any random graph the tables are free of cycles and reach every node', () => {
  const shapes = fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 5, max: 40 }), fc.nat());
  fc.assert(
    fc.property(shapes, ([radix, nodes, seed]) => {
      const topology = topologyOf('random', radix, nodes, seed);
      const tables = buildTables(topology);
      expect(hasCycle(topology, tables)).toBe(false);
      const channels = channelsOf(topology);
      const stranded = [...tables.fixed.keys()].filter((at) => {
        const destination = Math.floor(at / nodes);
        let node = at % nodes;
        for (let hops = 0; hops < 2 * nodes && node !== destination; hops++) {
          const channel = tables.fixed[destination * nodes + node];
          if (!(tables.vc[destination * channels.count + channel] >= 0)) return true;
          node = channels.head[channel];
        }
        return node !== destination;
      });
      expect(stranded).toEqual([]);
    }),
    { seed: 1, numRuns: 25 },
  );
});
