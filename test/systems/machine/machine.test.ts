import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { plainText } from '../../../src/engine/sentence';
import { signalNamed } from '../../../src/engine/signals';
import { checkRun, crawl, soundBoards } from '../../support/boards';
import { build, run } from '../../support/machines';

const cores = fc.record({
  program: fc.constantFrom('stream', 'chase', 'random'),
  placement: fc.constantFrom('local', 'spread', 'remote'),
  meshSide: fc.constantFrom(2, 3),
  meshDepth: fc.constantFrom(1, 4),
  mshrs: fc.constantFrom(1, 3),
  sharedShare: fc.constantFrom(0, 0.5),
  shaped: fc.constantFrom('none', 'all'),
});
const oneLoad = (address, params = {}, core = 0) =>
  run('machine', { params: { program: 'idle', ...params }, actions: [{ time: 0, type: 'load', address, core }] });

test('over clocks, widths and programs: one reply each, the last store read back, no overflow, and times that add up', async () => {
  const actions = ['store', 'load'].map((type) => ({ time: 0, type, address: '0x40' }));
  let storedLoads = 0;
  await fc.assert(
    fc.asyncProperty(soundBoards, cores, fc.nat(1000), async (boards, chips, seed) => {
      const machine = await build('machine', { params: { ...boards, ...chips, duration: 1000 }, actions, seed });
      const result = checkRun(machine, ({ state }) => state.ledger.ended.length >= 12);
      expect(result.metrics.answered).toBeGreaterThanOrEqual(12);
      storedLoads += result.storedLoads;
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 3) },
  );
  expect(storedLoads).toBeGreaterThan(0);
}, 600_000);

test('each further link adds the same time, and each hop of the mesh two chip cycles each way', async () => {
  const latencies = [];
  for (const node of [1, 2, 3])
    latencies.push((await oneLoad(node * 2 ** 29, { nodes: 4, linkClock: 200 })).metrics.loadLatency);
  expect(latencies[2] - latencies[1]).toBe(latencies[1] - latencies[0]);
  const inMesh = async (core) => (await oneLoad(0, {}, core)).timeline.run.state.ledger.legs.mesh;
  expect((await inMesh(0)) - (await inMesh(7))).toBe(3 * 2 * 2 * 2000);
});

test('shared addresses miss every time, and dirty private lines are written back', async () => {
  const params = {
    nodes: 1,
    meshSide: 2,
    program: 'idle',
    neighbour: 'stream',
    fpgaClock: 500,
    linkClock: 500,
    dataPins: 64,
    duration: 15,
  };
  const coreOf = ({ timeline }) => timeline.run.state.chips[0].tiles[0].core;
  const shared = coreOf(await run('machine', { params: { ...params, sharedShare: 1, duration: 4 } }));
  expect([shared.missCount, shared.l1.held[0]]).toEqual([shared.cursor.accesses - 1, 0]);
  const cached = await run('machine', { params });
  expect(cached.metrics.storeLatency).toBeGreaterThan(0);
  expect(coreOf(cached).l1.held[0]).toBe(512);
});

test.each([
  [16, /the pins from board 0 to chip 0/],
  [32, /translator 0, sending replies/],
])('with %d pins, the bottleneck is named', async (dataPins, name) => {
  const { timeline } = await run('machine', { preset: 'narrow-pins', params: { dataPins, nodes: 1 } }, 3000);
  expect([timeline.status().headline, plainText(timeline.status().detail)]).toEqual([
    'Bottleneck, over the last 2 to 4 µs',
    expect.stringMatching(name),
  ]);
});

test('a shaper holds the neighbour to its credits, and the others’ misses get twice as quick', async () => {
  const { model, scenario } = await build('machine', { preset: 'noisy-neighbour' });
  const onward = new Run(model, scenario);
  const names = ['othersMissTime', 'othersMisses', 'node0/shaper0.passed'];
  const readAt = (tick) => (onward.advanceTo(tick), names.map((name) => signalNamed(model, name).read(onward.state)));
  const growth = (from, to) => {
    const [before, after] = [readAt(from), readAt(to)];
    return after.map((value, place) => value - before[place]);
  };
  const [noisy, shaped] = [growth(4000, 7500), growth(10_000, 12_000)];
  expect(noisy[0] / noisy[1]).toBeGreaterThan((2 * shaped[0]) / shaped[1]);
  expect(shaped[2]).toBe(2 * 4);
});

test('one network locks across translators, routers and the link, for good; three do not', async () => {
  const { status, timeline } = await run('machine', { preset: 'one-network' });
  const { model, scenario } = timeline;
  const { locked } = model.frame(timeline.run.state, undefined, undefined, timeline.knot);
  const blocks = new Set(locked.map((thing) => /^(link0\/\w+|node\d\/\w+)/.exec(thing)[1]));
  expect([status, [...blocks].sort().join(' ')]).toEqual([
    'deadlocked',
    'link0/down link0/up node0/router node0/translator node1/router node1/translator',
  ]);
  expect(timeline.status().sections[0].fields).toHaveLength(locked.length);
  expect(
    crawl(model, timeline.run.state, [...locked, 'node0/core0', 'node1/gateway', 'node1/dram']).size,
  ).toBeGreaterThan(40);

  const onward = new Run(model, scenario);
  const sentBy = (tick) => (onward.advanceTo(tick), onward.state.boards.map(({ translator }) => translator.flitsOut));
  expect(sentBy(timeline.tick)).toEqual(sentBy(timeline.tick + 800));
  expect(model.waits.explain(onward.state, onward.findKnot()).sections[1].heading).toBe('Merely stuck behind');
  expect((await run('machine', { preset: 'one-network', params: { networks: 3, duration: 2 } })).status).toBe('done');
});

test.each([
  [{ actions: [{ time: 0, type: 'load', address: '0x40000000' }] }, /No node owns the address 0x40000000.*2 nodes/],
  [{ actions: [{ time: 0, type: 'load', address: 0, core: 8 }] }, /core must be a whole number from 0 to 7/],
  [{ params: { credits: '0' } }, /no credits never lets a request go/],
])('bad input is explained: %#', async (setup, message) => {
  await expect(build('machine', setup)).rejects.toThrow(message);
});

test.each([{ controllerStalled: true }, { creditLoss: 1 }])(
  'a run that ends behind a fault is stalled: %o',
  async (fault) => {
    expect((await run('machine', { params: { ...fault, nodes: 1, program: 'random', duration: 1 } })).status).toBe(
      'stalled',
    );
  },
);

test('at every tick, the bar of a followed load adds up to its age', async () => {
  const actions = [{ time: 0, type: 'load', address: '0x1240' }];
  const { model, scenario } = await build('machine', { params: { program: 'idle', nodes: 1 }, actions });
  const one = new Run(model, scenario);
  for (let tick = 1; !one.finished; tick += 7) {
    one.advanceTo(tick);
    const { parts, isDone } = model.frame(one.state, undefined, 'request/1').spent;
    expect(parts.reduce((sum, { value }) => sum + value, 0)).toBeCloseTo(one.time / 1000, 9);
    expect(isDone).toBe(one.finished);
  }
});
