import { expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { advisedRegion, cacheSize, smallestRegion } from '../../../src/systems/tiles/model/sizing';
import { COALESCED, FILTERED, PROXY, T3 } from '../../../src/systems/tiles/model/tasks';
import { layOut } from '../../../src/systems/tiles/view/graph-layout';
import { distance, distanceToPath, pathThrough } from '../../../src/ui/kit/geometry';
import { build, run } from '../../support/machines';
import { runTiles, withGraph } from './bench';

const matrix = (vertices: number, edges: number[][]) =>
  ['%%MatrixMarket matrix coordinate pattern general', `${vertices} ${vertices} ${edges.length}`]
    .concat(edges.map(([from, to]) => `${from + 1} ${to + 1}`))
    .join('\n');

/** One update, from tile 0 to the given tile of a row of eight. */
const oneUpdate = (target: number, params: object = {}) =>
  runTiles(withGraph(matrix(8, [[0, target]]), { app: 'histogram', size: '8x1', topology: 'mesh', ...params }));

/** Every tile of an 8×8 mesh holds one edge into vertex 0. */
const star = (params: object) =>
  runTiles(
    withGraph(
      matrix(
        64,
        Array.from({ length: 64 }, (_, from) => [from, 0]),
      ),
      {
        app: 'histogram',
        size: '8x8',
        topology: 'mesh',
        ...params,
      },
    ),
  );

test('a lone update takes its tasks, a cycle a hop, and the idle signal', async () => {
  const [t1, ejection, t3, idleSignal] = [8 + 6, 1, 2, 3 * 8];
  for (const hops of [0, 1, 7]) {
    const { cycles, metrics } = await oneUpdate(hops);
    expect([cycles, metrics.wordHops]).toEqual([t1 + hops + ejection + t3 + idleSignal, 2 * hops]);
  }
});

test.each([
  [{ topology: 'torus' }, 1, -6],
  [{ ruche: 3 }, 3, -4],
  [{ linkBits: 32 }, 7, 1],
  [{ chipSize: 4 }, 7, 19],
  [{ chipSize: 4, chipLinkBits: 16 }, 7, 22],
  [{ interruptCycles: 50 }, 7, 50],
])('%o takes it %i hops, and %i cycles more', async (params, hops, more) => {
  const [plain, changed] = [await oneUpdate(7), await oneUpdate(7, params)];
  expect([changed.metrics.messageHops, changed.cycles - plain.cycles]).toEqual([hops, more]);
});

test("each hop adds the papers' energy for two words", async () => {
  const [near, far] = [await oneUpdate(1, { scratchpad: 512 }), await oneUpdate(2, { scratchpad: 512 })];
  const tileMm = Math.sqrt(0.05 + (512 * 8192) / 29.2e6);
  expect(1e6 * (far.metrics.networkEnergy - near.metrics.networkEnergy)).toBeCloseTo(2 * (6 + 8 * tileMm), 6);
});

test('with no proxies every update reaches the hub, by the shortest way', async () => {
  const { metrics, answer } = await star({});
  expect([answer()[1], metrics.messageHops]).toEqual([64, 64 * 7]);
});

test('after a barrier each region sends one sum, and cascading merges those too', async () => {
  const params = { proxyRegion: 2, merging: 'synchronous' };
  const [plain, cascading] = [await star({ ...params, cascade: 'none' }), await star({ ...params, cascade: 'always' })];
  // Four hops within each of 16 regions, and then a mean of six from each proxy to the owner.
  expect(plain.metrics).toMatchObject({ coalesced: 15 * 3, captured: 0, messageHops: 16 * 4 + 16 * 6 });
  expect(cascading.metrics.captured).toBeGreaterThan(0);
  expect(cascading.metrics.messageHops).toBeLessThan(plain.metrics.messageHops);
  expect([plain.answer()[1], cascading.answer()[1]]).toEqual([64, 64]);
});

test("a vertex's reduction tree ends at its owner, and adds up to its value", async () => {
  const { frame } = await star({ proxyRegion: 2, merging: 'synchronous', cascade: 'always' });
  const { nodes } = frame('vertex/0').cascade;
  const roots = nodes.filter(({ depth }: any) => depth === 0);
  expect(roots.every(({ tile, ranAs }: any) => tile === 0 && ranAs === T3)).toBe(true);
  expect(roots.reduce((sum: number, { value }: any) => sum + value, 0)).toBe(64);
  expect(nodes.some(({ outcome }: any) => outcome === COALESCED)).toBe(true);
  expect(nodes.some(({ task, ranAs }: any) => task === T3 && ranAs === PROXY)).toBe(true);
});

test("the root's task causes every other, and a filtered update names what beat it", async () => {
  const { frame, metrics, explain } = await runTiles({ preset: 'first-look' });
  const { nodes } = frame('message/1').cascade;
  const updates = nodes.filter(({ task }: any) => task === T3);
  expect(updates).toHaveLength(metrics.edgesProcessed);
  const { serial, met } = updates.find(({ outcome, met }: any) => outcome === FILTERED && met > 0);
  expect(explain(`message/${serial}`)).toContain(`filtered it: #${met} was at least as good`);
});

test('a small P-cache evicts, and saves less traffic', async () => {
  const params = { app: 'histogram', scale: 8, size: '4x4', proxyRegion: 2 };
  const [whole, small] = [await runTiles({ params }), await runTiles({ params: { ...params, proxyCacheLines: 2 } })];
  expect(whole.metrics).toMatchObject({ proxyCacheLines: 256 / 4, evictions: 0 });
  expect(small.metrics.evictions).toBeGreaterThan(0);
  expect(small.metrics.wordHops).toBeGreaterThan(whole.metrics.wordHops);
});

test("the sizing equations give Tascade's 64 KiB for RMAT-22, and its 16 KiB for regions of 32", () => {
  const proxyArrayKiB = (4 * 2 ** 22) / 1024;
  expect([16, 32].map((side) => cacheSize(proxyArrayKiB, side, 512))).toEqual([64, 16]);
  expect(cacheSize(proxyArrayKiB, 16, 4)).toBe(4);
  expect([4, 1].map((most) => smallestRegion(proxyArrayKiB, most))).toEqual([16, 32]);
  expect([2, 32].map(advisedRegion)).toEqual([16, 32]);
});

test('with barriers, a search takes an epoch for each level and reads each edge once', async () => {
  const { metrics, answer } = await runTiles({ params: { dataset: 'grid', scale: 6, root: '0', barrier: true } });
  expect([answer()[63], metrics.epochs, metrics.edgesProcessed]).toEqual([14, 15, metrics.edges]);
});

test('the heat map shows the present while the run lasts, and then the whole of it', async () => {
  const setup = { params: { app: 'histogram', scale: 10, size: '16x16' } };
  const mean = ({ frame }: any) =>
    frame(undefined, { heats: ['processor'] }).heats[0].values.reduce((sum: number, use: number) => sum + use) / 256;
  const [early, late, done] = await Promise.all([384, 600, 1e6].map((ticks) => runTiles(setup, ticks)));
  expect(mean(late)).toBeCloseTo((600 * late.metrics.utilization - 384 * early.metrics.utilization) / (600 - 384), 3);
  expect(mean(done)).toBeCloseTo(done.metrics.utilization, 3);
});

test("the map of edges in is the graph's own count, and only a hub is marked", async () => {
  const star = Array.from({ length: 16 }, (_, vertex) => [vertex, 6]);
  const ring = Array.from({ length: 16 }, (_, vertex) => [vertex, (vertex + 1) % 16]);
  const opened = (edges) =>
    runTiles(withGraph(edges.map((edge) => edge.join(' ')).join('\n'), { app: 'histogram', size: '4x4' }), 0);
  const [even, skewed] = [await opened(ring), await opened([...ring, ...star])];
  const { values } = skewed.frame(undefined, { heats: ['edges'] }).heats[0];
  expect([...values].sort((a, b) => b - a)).toEqual([17, ...Array(15).fill(1)]);
  expect([even.model.scene.hub, values[skewed.model.scene.hub]]).toEqual([undefined, 17]);
});

test('one channel for all tasks deadlocks, and the cure that is offered works', async () => {
  const { status, timeline } = await run('tiles', { preset: 'shared-channel' });
  const { detail, offers } = timeline.status();
  expect([status, plainText(detail)]).toEqual(['deadlocked', expect.stringContaining('T2 input queue')]);
  expect((await run('tiles', { preset: 'shared-channel', ...offers![0].edit })).status).toBe('done');
});

test('a value changed behind the tiles is reported as a wrong answer', async () => {
  const { model, run: finished } = await runTiles({ preset: 'first-look' });
  (finished.state as any).value[3]++;
  expect([model.status(finished.state).word, model.metrics(finished.state).wrongValues]).toEqual(['wrong', 1]);
});

test.each([
  [withGraph('1 2 3\n2 3 -1', { app: 'sssp' }), /graph.txt, line 2: a weight is negative/],
  [withGraph('1 2\n2 5', { root: '4' }), /root "4" is not a vertex of graph.txt/],
  [{ params: { size: '1x1', scratchpad: 32 } }, /does not fit.* needs \d+ KiB, and scratchpad is 32 KiB/],
  [{ params: { size: '512x512' } }, /262,144 tiles; the limit is 65,536/],
  [{ params: { size: 'big' } }, /size must be tiles across and down/],
  [{ params: { proxyRegion: 3 } }, /proxyRegion must divide both sides of the 8x8 grid/],
  [{ params: { scale: 22, edgeFactor: 256 } }, /the limit is 67,108,864/],
])('refuses %j', async (setup, message) => {
  await expect(build('tiles', setup)).rejects.toThrow(message);
});

test('in the first graph that a student meets, no vertex touches another, or an edge that is not its own', async () => {
  const { graph } = (await build('tiles', { preset: 'first-look' })).model.scene;
  const VERTEX_RADIUS = 10;
  const places = layOut(graph);
  const gaps = places.flatMap((place, i) => places.slice(0, i).map((other) => distance(place, other)));
  const clearances = graph.edges.flatMap(([from, to]) =>
    places
      .filter((_, vertex) => vertex !== from && vertex !== to)
      .map((place) => distanceToPath(pathThrough([places[from], places[to]]), place)),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(4 * VERTEX_RADIUS);
  expect(Math.min(...clearances)).toBeGreaterThan(VERTEX_RADIUS);
});
