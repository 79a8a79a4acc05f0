import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Setup } from '../../../src/engine/claims';
import { Run } from '../../../src/engine/history/run';
import { defaultsOf } from '../../../src/engine/params';
import type { ModelEvent } from '../../../src/engine/readout-types';
import { plainText } from '../../../src/engine/sentence';
import { dependsOn } from '../../../src/parts/network/route-tables/dependency-closure';
import { channelsOf } from '../../../src/parts/network/topology-indexes';
import { hasEnded, startBuilding, stepBuilding } from '../../../src/systems/adaptive-router/model/building';
import { designOf } from '../../../src/systems/adaptive-router/model/design';
import { adaptiveParams, type AdaptiveParams } from '../../../src/systems/adaptive-router/model/params';
import { cycleClosedBy } from '../../../src/systems/adaptive-router/model/readings/table-frame';
import { build, run } from '../../support/machines';

const SYSTEM = 'adaptive-router';
const RUNS = Number(process.env.RUNS ?? 10);
const paramsOf = (params: object) => ({ ...defaultsOf(adaptiveParams), ...params }) as AdaptiveParams;
const send = (source: number, destination: number, length: number, time = 0) => ({
  time,
  type: 'send',
  source,
  destination,
  length,
});

const networks = fc.constantFrom(
  { topology: 'cube', radix: 2, nodes: 8 },
  { topology: 'cube', radix: 3, nodes: 9 },
  { topology: 'shuffle', radix: 2, nodes: 8 },
  { topology: 'cube-connected-cycles', radix: 2, nodes: 8 },
  { topology: 'binary-fat-tree', nodes: 8 },
  { topology: 'star', nodes: 8 },
  { topology: 'random', radix: 2, nodes: 12 },
  { topology: 'torus', radix: 4, nodes: 16 },
  { topology: 'mesh', radix: 3, nodes: 9 },
);

async function latencies(actions: Setup['actions']) {
  const { metrics } = await run(SYSTEM, {
    params: { nodes: 8, router: 'both', traffic: 'scripted', tables: 'shortest' },
    actions,
  });
  return [metrics.latency, metrics.wormholeLatency];
}

test('alone, a worm takes its hops plus its length, and packets share parallel paths', async () => {
  expect(await latencies([send(0, 7, 1)])).toEqual([3, 3]);
  expect(await latencies([send(0, 1, 12)])).toEqual([12, 12]);
  expect(await latencies([send(0, 3, 12)])).toEqual([12 / 2 + 1, 12 + 1]);
  // Ties go to the lowest channel, so two of the three streams meet at node 3.
  expect(await latencies([send(0, 7, 12)])).toEqual([(2 * 12) / 3 + 2, 12 + 2]);
});

test('a worm waits for the whole of the one that holds its channel, and says so', async () => {
  expect((await latencies([send(1, 3, 10), send(0, 3, 4)]))[1]).toBe((10 + (10 + 4)) / 2);
  const { timeline } = await run(SYSTEM, { preset: 'against-a-worm' }, 4);
  expect(plainText(timeline.model.inspect(timeline.run.state, 'message/0')!.explanation)).toMatch(
    /head waits at node 1 for 1→3 on VC 0, which M1 holds/,
  );
});

test('in both routers every message is received exactly once, at its own node', async () => {
  const routers = fc.record({
    tables: fc.constantFrom('constructed', 'fixed', 'tree'),
    transientSlots: fc.nat(2),
    queueSlots: fc.integer({ min: 1, max: 8 }),
    nearnessWeight: fc.integer({ min: -2, max: 4 }),
  });
  const orders = fc.array(fc.tuple(fc.nat(7), fc.nat(6), fc.integer({ min: 1, max: 8 }), fc.nat(5)), {
    minLength: 30,
    maxLength: 70,
  });
  await fc.assert(
    fc.asyncProperty(networks, routers, orders, async (network, router, drawn) => {
      const actions = drawn.map(([source, step, length, time]) => send(source, (source + 1 + step) % 8, length, time));
      const { model, scenario } = await build(SYSTEM, {
        params: { ...network, ...router, router: 'both', traffic: 'scripted' },
        actions,
      });
      const [machine, events] = [new Run(model, scenario), [] as ModelEvent[]];
      while (!machine.finished) {
        machine.advanceTo(machine.tick + 20, { record: (describe) => void events.push(describe()) });
        expect([model.audit(machine.state), machine.findKnot()]).toEqual([[], undefined]);
      }
      const nodes = network.nodes;
      const received = events
        .filter(({ kind }) => kind === 'received')
        .map(({ subject, place }) => `${Number(subject.split('/')[1]) % nodes} ${place.thing}`);
      expect(received.sort()).toEqual(
        [...actions, ...actions].map(({ source, destination }) => `${source} node/${destination}`).sort(),
      );
      const delivered = events.filter(({ kind }) => kind === 'delivered').map(({ subject }) => subject);
      expect([delivered.length, new Set(delivered).size]).toEqual(
        Array(2).fill(actions.reduce((sum, { length }) => sum + length, 0)),
      );
    }),
    { seed: 1, numRuns: RUNS },
  );
});

test('on unsafe tables, a deadlock is reported exactly when the messages can never all arrive', async () => {
  const designs = fc.record({
    router: fc.constantFrom('adaptive', 'wormhole'),
    transientSlots: fc.nat(2),
    nearnessWeight: fc.constantFrom(-1, 1),
    missWeight: fc.nat(1),
  });
  const orders = fc.array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 9 })), {
    minLength: 4,
    maxLength: 16,
  });
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(designs, orders, async (design, drawn) => {
      const actions = drawn.map(([source, step, length]) => send(source, (source + step) % 4, length));
      const setup = {
        params: { ...design, radix: 4, nodes: 4, tables: 'shortest', traffic: 'scripted', cycles: 500 },
        actions,
      };
      const { status, timeline } = await run(SYSTEM, setup);
      const unwatched = new Run(timeline.model, timeline.scenario);
      unwatched.advanceTo(Infinity);
      expect(status).toBe(timeline.model.metrics(unwatched.state).messages < actions.length ? 'deadlocked' : 'done');
      seen.add(`${design.router} ${status}`);
    }),
    { seed: 1, numRuns: 4 * RUNS },
  );
  expect(seen.size).toBe(4);
});

test('the stage shows the hops that the next tick makes', async () => {
  const { model, scenario } = await build(SYSTEM, { params: { load: 0.9, blindHops: true, transientSlots: 1 } });
  const machine = new Run(model, scenario);
  machine.advanceTo(50);
  const { crossing } = (model.frame(machine.state, undefined, undefined, undefined) as any).fabrics[0];
  const shown = crossing.map(
    ({ mention, at, isBlind }) =>
      `${mention.thing} ${isBlind ? 'blind' : 'hop'} node/${channelsOf((model.scene as any).topology).head[at]}`,
  );
  const events: ModelEvent[] = [];
  machine.advanceTo(51, { record: (describe) => void events.push(describe()) });
  expect(shown.length).toBeGreaterThan(20);
  expect(
    events
      .filter(({ kind }) => kind === 'hop' || kind === 'blind')
      .map(({ subject, kind, place }) => `${subject} ${kind} ${place.thing}`),
  ).toEqual(shown);
});

test.each([
  [{ radix: 4, nodes: 16 }, 'built'],
  [{ topology: 'shuffle', radix: 4, nodes: 16 }, 'built'],
  [{ topology: 'random', nodes: 32 }, 'failed'],
])('stepped on %o, each refused cycle is real, and the tables are those that the traffic uses', (params, phase) => {
  const { agendas, tables, fallback } = designOf(paramsOf({ ...params, stepped: true }));
  const building = startBuilding(agendas);
  const newEdges: number[] = [];
  while (!hasEnded(agendas, building)) {
    const attempt = stepBuilding(agendas, building);
    if (attempt?.outcome !== 'cycle') continue;
    const cycle = cycleClosedBy(building);
    const isNew = (lane: number, i: number) =>
      !dependsOn(building.work.dependencies, lane, cycle[(i + 1) % cycle.length]);
    expect(cycle.findLastIndex(isNew)).toBeLessThan(attempt.closing.length - 1);
    newEdges.push(cycle.filter(isNew).length);
  }
  expect(newEdges).not.toContain(0);
  expect([building.work.phase, fallback !== undefined]).toEqual([phase, phase === 'failed']);
  if (phase === 'built') expect(building.work.vc).toEqual(tables.vc);
});

test('the patterns send where the thesis says', () => {
  const from = (traffic: string, node: number, radix = 2, nodes = 16) =>
    designOf(paramsOf({ traffic, radix, nodes })).pattern.phases.map((phase) => phase[node]);
  expect(from('normal', 0b0101)).toEqual([0b0100, 0b0111, 0b0001, 0b1101]);
  expect(from('transpose', 0b0111)).toEqual([0b1101]);
  expect(from('fft', 0b1011)).toEqual([0b0110, 0b0111]);
  expect(from('bit-reversal', 0b0011)).toEqual([0b1100]);
  expect(from('bit-reversal', 5, 3, 27)).toEqual([21]);
});

test.each([
  { traffic: 'uniform', lengths: 'exponential' },
  { traffic: 'hot-spot', hotShare: 0.2, computing: 'coordinated-variable' },
  { traffic: 'transpose', computing: 'coordinated-fixed' },
  { traffic: 'fft', topology: 'shuffle' },
])('a light load is carried whole by both routers: %o', async (params) => {
  const { metrics, status } = await run(SYSTEM, {
    params: { ...params, router: 'both', load: 0.08, messageLength: 2, cycles: 3000 },
  });
  expect(status).toBe('done');
  expect(Math.abs(metrics.usefulLoad / 0.08 - 1)).toBeLessThan(0.12);
  expect(metrics.wormholeLoad).toBeCloseTo(metrics.usefulLoad, 3);
});

test('an overload is called saturated', async () => {
  expect((await run(SYSTEM, { params: { router: 'wormhole', load: 0.9, cycles: 400 } })).status).toBe('saturated');
});

test('a router with 8 channels has the 52 slots of the thesis', () => {
  const { firstSlot } = designOf(paramsOf({ topology: 'random', radix: 8, nodes: 9 })).network;
  expect(firstSlot[1]).toBe(52);
});

test.each([
  [{ topology: 'shuffle', radix: 3, nodes: 100 }, 'No 3-shuffle has 100 nodes. The nearest size is 81.'],
  [{ nodes: 32, traffic: 'transpose' }, 'a square, not 32'],
  [{ topology: 'star', nodes: 12, traffic: 'fft' }, 'a power of'],
  [{ nodes: 1024 }, 'The limit for constructed routing tables'],
  [{ nodes: 256, stepped: true }, 'The limit for a stepped construction'],
])('%o is refused', async (params, message) => {
  await expect(build(SYSTEM, { params })).rejects.toThrow(message);
});

test('a size and a pattern that were not chosen follow the topology', async () => {
  const { scenario } = await build(SYSTEM, {
    preset: 'transpose',
    params: { topology: 'cube-connected-cycles', radix: 4 },
  });
  expect(scenario.params).toMatchObject({ nodes: 32, traffic: 'uniform' });
});
