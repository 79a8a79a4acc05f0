import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runTiles, withGraph } from './bench';

type Edge = [from: number, to: number, weight: number];

/** Sparse ids, with self loops and duplicates. */
const id = fc.nat(24).map((vertex) => 3 * vertex + 2);
const graphs = fc.array(fc.tuple(id, id, fc.nat(9)), { minLength: 1, maxLength: 90, size: 'max' });
const apps = fc.constantFrom('bfs', 'sssp', 'wcc', 'pagerank', 'spmv', 'histogram');
const grids = fc
  .tuple(fc.nat(3), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }))
  .map(([proxyRegion, across, down]) => ({
    proxyRegion,
    size: `${across * (proxyRegion || 2)}x${down * (proxyRegion || 1)}`,
  }));
const designs = fc.record({
  topology: fc.constantFrom('mesh', 'torus'),
  cascade: fc.constantFrom('none', 'always', 'selective'),
  placement: fc.constantFrom('chunked', 'low-order'),
  edgePlacement: fc.constantFrom('chunked', 'with-vertex'),
  scheduler: fc.constantFrom('occupancy', 'round-robin', 'muchisim'),
  barrier: fc.boolean(),
  frontierDelay: fc.constantFrom(0, 16, 100),
  interruptCycles: fc.constantFrom(0, 70),
  sendAtStart: fc.boolean(),
  edgesPerTask: fc.constantFrom(1, 3, 64),
  t1Queue: fc.constantFrom(1, 32),
  t2Queue: fc.constantFrom(3, 128),
  t2Channel: fc.constantFrom(3, 10, 128),
  t3Queue: fc.constantFrom(2, 5, 2048),
  t3Channel: fc.constantFrom(2, 7, 1024),
  linkBits: fc.constantFrom(32, 64, 128),
  bufferWords: fc.constantFrom(6, 7, 32),
  ruche: fc.nat(4),
  chipSize: fc.nat(3),
  chipLinkBits: fc.constantFrom(16, 64),
  proxyCacheLines: fc.nat(3),
  writePolicy: fc.constantFrom('auto', 'write-through', 'write-back'),
  merging: fc.constantFrom('asynchronous', 'synchronous'),
  nearestProxy: fc.boolean(),
});

/** By relaxing every edge again and again, which shares nothing with the product's own check. */
function plainAnswer(app: string, edges: Edge[]) {
  const vertices = [...new Set(edges.flatMap(([from, to]) => [from, to]))];
  const table = (value: (vertex: number) => number) => Object.fromEntries(vertices.map((v) => [v, value(v)]));
  const sum = (term: (edge: Edge) => number) => edges.reduce((total, edge) => total + term(edge), 0);
  if (app === 'histogram') return table((vertex) => sum(([, to]) => +(to === vertex)));
  if (app === 'spmv') return table((vertex) => sum(([from, , weight]) => (from === vertex ? weight : 0)));
  if (app === 'pagerank') {
    const degree = table((vertex) => sum(([from]) => +(from === vertex)));
    let rank = table(() => 1 / vertices.length);
    for (let round = 0; round < 60; round++) {
      const dangling = vertices.reduce((total, vertex) => total + (degree[vertex] ? 0 : rank[vertex]), 0);
      const next = table(() => (0.15 + 0.85 * dangling) / vertices.length);
      for (const [from, to] of edges) next[to] += (0.85 * rank[from]) / degree[from];
      rank = next;
    }
    return rank;
  }
  const best = table((vertex) => (app === 'wcc' ? vertex : vertex === edges[0][0] ? 0 : Infinity));
  for (let round = 0; round < vertices.length; round++) {
    for (const [from, to, weight] of edges) {
      best[to] = Math.min(best[to], best[from] + { bfs: 1, sssp: weight, wcc: 0 }[app]!);
      if (app === 'wcc') best[from] = Math.min(best[from], best[to]);
    }
  }
  return Object.fromEntries(Object.entries(best).filter(([, value]) => value < Infinity));
}

async function check(app: string, edges: Edge[], params: object) {
  const text = edges.map((edge) => edge.join(' ')).join('\n');
  const { model, run, answer } = await runTiles(withGraph(text, { app, root: edges[0][0], ...params }), 60);
  expect(model.audit(run.state)).toEqual([]);
  while (run.tick < 2e6 && !model.finished(run.state) && !run.findKnot()) run.advanceTo(run.tick + 2000);
  expect(model.audit(run.state)).toEqual([]);
  if (run.findKnot()) return 'deadlocked';
  const [found, expected] = [answer(), plainAnswer(app, edges)];
  if (app !== 'pagerank') expect(found).toEqual(expected);
  else for (const vertex in expected) expect(Math.abs(+found[vertex] / expected[vertex] - 1)).toBeLessThan(0.01);
  return model.status(run.state).word;
}

test('any small machine ends, with the right answer', async () => {
  await fc.assert(
    fc.asyncProperty(apps, graphs, grids, designs, async (app, edges, grid, design) => {
      expect(await check(app, edges, { ...grid, ...design })).toBe('done');
    }),
    { seed: 5, numRuns: 120 },
  );
});

test('without separate channels or a bubble, a run ends right or its deadlock is found', async () => {
  const cramped = { bufferWords: 6, t2Queue: 3, t3Queue: 2, t3Channel: 8 };
  const hazards = fc.record({ sharedChannel: fc.boolean(), bubble: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(apps, graphs, grids, designs, hazards, async (app, edges, grid, design, hazard) => {
      expect(await check(app, edges, { ...grid, ...design, ...cramped, ...hazard })).toMatch(/^(done|deadlocked)$/);
    }),
    { seed: 6, numRuns: 30 },
  );
});
