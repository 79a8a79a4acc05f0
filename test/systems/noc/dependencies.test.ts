// The checker against counts that were made independently, from the turn rules and by closed formulas.
import { expect, test } from 'vitest';
import { writeDot } from '../../../src/engine/dot';
import counts from './dependency-counts.json';
import { checked, routedBy } from './support';

const ROUTINGS: Record<string, string> = { dor: 'xy', 'dor-dateline': 'dateline' };

/** A channel's direction of travel, from its name: "1,2 → 2,2" is E. */
function headingOf(name: string, sides: number[], isChips: boolean) {
  const [from, to] = name.split(' → ').map((end) => end.replace(/ VC.*/, '').match(/\d+/g)!.map(Number));
  const axis = from.findIndex((value, i) => value !== to[i]);
  const crossesChips = isChips && from[2] !== to[2];
  const step = crossesChips ? to[2] - from[2] : to[axis] - from[axis];
  const dimension = crossesChips ? 2 : axis;
  const isPositive = Math.abs(step) === 1 || sides[dimension] === 2 ? step > 0 : step < 0;
  return ['EW', 'NS', 'UD'][dimension][isPositive ? 0 : 1];
}

test.each(counts.cases as any[])('$topology $size $routing $tie $dateline $gateway $gatewayDown', async (reference) => {
  const { topology, size, routing, vcs, tie, dateline, gateway, gatewayDown } = reference;
  const given = { tie, dateline, gateway: gateway?.join(), gatewayDown: gatewayDown?.join() };
  const more = Object.fromEntries(Object.entries(given).filter(([, value]) => value));
  const report = await checked({
    params: { topology, size: size.join('x'), routing: ROUTINGS[routing] ?? routing, vcs, ...more },
  });
  expect([report.channels, report.dependencies, report.cycle?.length ?? null]).toEqual([
    reference.channels,
    reference.dependencies,
    reference.shortestCycle,
  ]);
  expect(report.verdict).toBe(reference.shortestCycle ? 'can-deadlock' : 'deadlock-free');
  if (reference.routes) expect(report.figures.paths).toBe(reference.routes);
  if (reference.usedChannels) expect(report.figures.usedChannels).toBe(reference.usedChannels);

  const { nodes, edges } = report.graph!;
  const byTurn: Record<string, number> = {};
  for (let at = 0; at < edges.length; at += 2) {
    const [a, b] = [edges[at], edges[at + 1]].map((node) =>
      headingOf(nodes[node].name, size, topology.startsWith('hier')),
    );
    const turn = a === b ? 'straight' : a + b;
    byTurn[turn] = (byTurn[turn] ?? 0) + 1;
    if (!report.cycle) expect(nodes[edges[at]].rank, 'the order of the proof').toBeLessThan(nodes[edges[at + 1]].rank);
  }
  expect(byTurn).toEqual(reference.byTurn);
});

test.each(counts.census)('forbidding $forbidClockwise and $forbidCounterClockwise', async (row) => {
  const report = await checked({
    params: { size: '4x4', vcs: 1, forbiddenTurns: `${row.forbidClockwise} ${row.forbidCounterClockwise}` },
  });
  expect([report.dependencies, report.cycle?.length ?? null, report.figures.unreachablePairs]).toEqual([
    row.dependencies,
    row.shortestCycle,
    row.unreachablePairsMinimal,
  ]);
  expect(report.verdict).toBe(row.shortestCycle ? 'can-deadlock' : 'deadlock-free');
});

test("three chips have the ten dependencies that Payne's appendix leaves out", async () => {
  const { nodes, edges } = (await checked({ params: { topology: 'hierarchical', size: '4x4x3', vcs: 1 } })).graph!;
  const inThesis = (node: number) => {
    const [x, y, chip, toX, toY, toChip] = nodes[node].name.match(/\d+/g)!.map(Number);
    return chip === toChip ? `L${chip + 1}_${x}${y}_${toX}${toY}` : `LZ_${chip + 1}${toChip + 1}`;
  };
  const all = Array.from(
    { length: edges.length / 2 },
    (_, i) => `${inThesis(edges[2 * i])} -> ${inThesis(edges[2 * i + 1])}`,
  );
  expect(all).toEqual(expect.arrayContaining(counts.missingFromAppendix));
  expect(all.length - counts.missingFromAppendix.length).toBe(212);
});

test('routes that end nowhere, loop or wander are reported', async () => {
  const findings = async (code: string) =>
    (await checked({ params: { topology: 'ring', size: '5', vcs: 1 }, inputs: routedBy(code) })).findings.join(' ');
  expect(await findings(`const route = () => 'east';`)).toMatch(
    /^Routes can be longer than the shortest path for 10 of 20 pairs/,
  );
  expect(await findings(`const route = () => ['east', 'west'];`)).toMatch(/Routes can loop for 20 of 20/);
  expect(await findings(`const route = (here, to) => (to.x > here.x ? 'east' : []);`)).toMatch(
    /There is no route for 10 of 20/,
  );
});

test("a router's name stays text in DOT", async () => {
  const report = await checked({ inputs: { network: { text: 'from,to\n"a""];x[",b\nb,c\\\n' } } });
  const labels = writeDot(report.graph!)
    .match(/"(?:[^"\\]|\\.)*"/g)!
    .map((label) => JSON.parse(label));
  expect(labels).toEqual(expect.arrayContaining(report.graph!.nodes.map(({ name }) => name)));
});
