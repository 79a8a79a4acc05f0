import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupBy, shortestCycle } from '../../../src/lib/digraph';
import { channelsOutOf, graphOfBlueprint, type ChannelGraph } from '../../../src/parts/network/channel-graph/graph';
import { buildTables, fallbackNote, stretchOf } from '../../../src/parts/network/route-tables/build';
import { shortestPathTables, type RouteTables } from '../../../src/parts/network/route-tables/tables';
import { familyBlueprint, type Family } from '../../../src/parts/network/topologies/families';

const graphOf = (family: Family, radix: number, nodes: number, seed = 1) =>
  graphOfBlueprint(familyBlueprint({ family, radix, nodes, seed }));
const onVc1 = ({ vc }: RouteTables) => vc.filter((value) => value === 1).length;

/** Equation 3.16, from the finished tables alone. */
function hasCycle(graph: ChannelGraph, { vc }: RouteTables) {
  const [from, to]: number[][] = [[], []];
  vc.forEach((first, at) => {
    const channel = at % graph.channels;
    for (const next of first < 0 ? [] : channelsOutOf(graph, graph.head[channel])) {
      if (vc[at - channel + next] < 0) continue;
      from.push(2 * channel + first);
      to.push(2 * next + vc[at - channel + next]);
    }
  });
  return shortestCycle(groupBy(2 * graph.channels, from, to)) !== undefined;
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
  const graph = graphOf(family, radix, nodes);
  const tables = buildTables(graph);
  expect([onVc1(tables), tables.method]).toEqual([entries, 'cube']);
  expect(tables).toMatchObject({ extraRoutes, possibleExtraRoutes });
  expect(hasCycle(graph, tables)).toBe(false);
  expect(hasCycle(graph, shortestPathTables(graph))).toBe(true);
});

test('the 64-node 4-shuffle needs the shuffle key, and gives the printed count', () => {
  const tables = buildTables(graphOf('shuffle', 4, 64));
  expect([tables.method, onVc1(tables)]).toEqual(['shuffle', 1158]);
});

test('where both keys fail, the tree takes over and says so', () => {
  const graph = graphOf('shuffle', 2, 128);
  const tables = buildTables(graph);
  expect(fallbackNote(graph, tables)).toMatch(/fails.*spanning tree/);
  expect(stretchOf(graph, tables)).toBeGreaterThan(1.2);
  expect(hasCycle(graph, tables)).toBe(false);
});

test('on any random graph the tables are free of cycles and reach every node', () => {
  const shapes = fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 5, max: 40 }), fc.nat());
  fc.assert(
    fc.property(shapes, ([radix, nodes, seed]) => {
      const graph = graphOf('random', radix, nodes, seed);
      const tables = buildTables(graph);
      expect(hasCycle(graph, tables)).toBe(false);
      const stranded = [...tables.fixed.keys()].filter((at) => {
        const destination = Math.floor(at / nodes);
        let node = at % nodes;
        for (let hops = 0; hops < 2 * nodes && node !== destination; hops++) {
          const channel = tables.fixed[destination * nodes + node];
          if (!(tables.vc[destination * graph.channels + channel] >= 0)) return true;
          node = graph.head[channel];
        }
        return node !== destination;
      });
      expect(stranded).toEqual([]);
    }),
    { seed: 1, numRuns: 25 },
  );
});
