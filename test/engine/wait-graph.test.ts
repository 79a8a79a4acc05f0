import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WaitGraph } from '../../src/engine/wait-graph';

const NODES = 8;
const node = fc.record({
  kind: fc.constantFrom('moves', 'any', 'any', 'all'),
  others: fc.uniqueArray(fc.nat(NODES - 1), { maxLength: 3 }),
});

test('the knot is what a plain search for ways to move leaves over', () => {
  let knots = 0;
  const property = fc.property(fc.array(node, { minLength: NODES, maxLength: NODES }), (nodes) => {
    const graph = new WaitGraph();
    graph.reserve(NODES);
    nodes.forEach(({ kind, others }, id) => {
      if (kind === 'moves') return graph.moves(id);
      if (kind === 'all') return graph.waitsForAll(id, others);
      graph.blocked(id);
      for (const other of others) graph.waitsForAny(id, other);
    });
    let moves = nodes.map(() => false);
    for (let round = 0; round < NODES; round++)
      moves = nodes.map(
        ({ kind, others }) => kind === 'moves' || others[kind === 'all' ? 'every' : 'some']((other) => moves[other]),
      );

    const { members = [], stranded = [], behind = [], cycle = [] } = graph.findKnot() ?? {};
    expect([...members, ...stranded, ...behind].sort()).toEqual([...moves.keys()].filter((id) => !moves[id]));
    cycle.forEach((id, i) => expect(nodes[id].others).toContain(cycle[(i + 1) % cycle.length]));
    expect(members).toEqual(expect.arrayContaining([...cycle]));
    if (cycle.length > 0) knots++;
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(knots).toBeGreaterThan(20);
});
