import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { files, runs, simulate } from './bench';

const WIRE = 'INPUT(a)\nOUTPUT(a)';
const MULTIPLIER = { design: 'multiplier', width: 6, randomVectors: 2 };
const [GATE, FORM, SEND, RECEIVE, LINK] = [150, 40, 20, 20, 352];
const ONE_HOP = FORM + SEND + LINK + RECEIVE;

test("with next to no work, a tick is a start message out and a done message back, at the paper's costs", async () => {
  const { metrics, frame } = await simulate({ params: { processors: 2 }, inputs: files(WIRE, ['1']) });
  const inTheWay = frame().owner[0] === 1 ? GATE : 0;
  expect(metrics).toMatchObject({ busyTicks: 1, clockMessages: 2, messages: 0, hops: 1 });
  expect(1000 * metrics.runTime).toBeCloseTo(2 * ONE_HOP + inTheWay);
});

test('messages are forwarded by the lowest differing bit, and queue for a link', async () => {
  const { schedule } = (await simulate({ params: { processors: 4, gateTime: 0.001 }, inputs: files(WIRE) }, 0)).frame();
  const firstLeaves = FORM + SEND;
  // The start for P3 follows that for P1 over the same link, and P1 passes it on.
  const toThree = firstLeaves + 2 * LINK + RECEIVE + SEND + LINK + RECEIVE;
  expect(schedule.lanes.map((lane) => lane.startedAt)).toEqual([0, ONE_HOP, firstLeaves + ONE_HOP, toThree]);
  expect(schedule.lanes.map((lane) => lane.forwarded)).toEqual([0, 1, 1, 0]);
  expect([schedule.last.processor, Math.round(schedule.duration)]).toEqual([
    3,
    toThree + ONE_HOP + SEND + LINK + RECEIVE,
  ]);
});

test('no link and no processor does two things at once', async () => {
  const machines = fc.record({
    processors: fc.constantFrom(2, 4, 16),
    partition: fc.constantFrom('random', 'heuristic'),
    links: fc.constantFrom('full-duplex', 'half-duplex', 'one-port'),
  });
  const overlaps = (intervals) =>
    intervals.sort((a, b) => a.from - b.from).some(({ from }, i) => i > 0 && from < intervals[i - 1].to);
  await fc.assert(
    fc.asyncProperty(machines, fc.nat(12), async (machine, ticks) => {
      const { hops, lanes } = (await simulate({ params: { ...MULTIPLIER, ...machine } }, ticks)).frame().schedule;
      const wireOf = ({ processor: from, dimension }) =>
        ({
          'full-duplex': `${from}/${dimension}`,
          'half-duplex': [from, from ^ (1 << dimension)].sort().join(),
          'one-port': `${from}`,
        })[machine.links];
      for (const wire of new Set(hops.map(wireOf))) {
        const uses = hops.filter((hop) => wireOf(hop) === wire);
        expect(overlaps(uses.map(({ leavesAt }) => ({ from: leavesAt, to: leavesAt + LINK })))).toBe(false);
      }
      expect(lanes.some((lane) => overlaps([...lane.evaluating, ...lane.communicating]))).toBe(false);
    }),
    runs(12),
  );
});

test('the speed-up is against a real run on one processor, in which large parts have their own cost', async () => {
  const [one, many] = await Promise.all(
    [1, 8].map(
      async (processors) => (await simulate({ params: { ...MULTIPLIER, largeParts: true, processors } })).metrics,
    ),
  );
  expect([one.speedup, one.messages, one.largeShare > 0.2]).toEqual([1, 0, true]);
  expect(1000 * one.runTime).toBeCloseTo(one.evaluations * (GATE + (450 - GATE) * one.largeShare));
  expect(many.speedup).toBeCloseTo(one.runTime / many.runTime);
  for (const key of ['busyTicks', 'evaluations', 'potentialMessages']) expect(many[key]).toBe(one[key]);
});

test('with free messages the equations are exact', async () => {
  const { metrics } = await simulate({ params: { ...MULTIPLIER, processors: 16, messageCost: 0 } });
  expect(metrics.predictedSpeedup).toBeCloseTo(metrics.speedup);
  expect(metrics.beta).toBeGreaterThan(1.5);
});

test('with a processor for each component, every potential message is sent', async () => {
  const { metrics } = await simulate({ params: { design: 'adder', width: 4, processors: 32, partition: 'heuristic' } });
  expect([metrics.components, metrics.cutSize, metrics.messages]).toEqual([25, 34, metrics.potentialMessages]);
});

test('on a chain, seeds lie D apart, and the parts stay even and mostly whole', async () => {
  const chain = Array.from({ length: 199 }, (_, i) => `n${i + 1} = NOT(n${i})`);
  const inputs = files(['INPUT(n0)', 'OUTPUT(n199)', ...chain].join('\n'));
  const setup = (partition: string) => ({
    inputs,
    params: { processors: 4, partition, seedDistance: 9, watchPartition: true },
  });
  const { partitioning, owner } = (await simulate(setup('heuristic'), 4)).frame();
  const gaps = partitioning.seeds.slice(1).map((seed, i) => Math.abs(seed - partitioning.seeds[i]));
  expect(gaps).toEqual([9, 9, 9]);
  expect(partitioning.seeds.map((seed) => owner[seed]).sort()).toEqual([0, 1, 2, 3]);
  const [heuristic, random] = await Promise.all(['heuristic', 'random'].map((kind) => simulate(setup(kind), 0)));
  expect(heuristic.metrics.balance).toBe(1);
  expect(heuristic.metrics.cutSize).toBeLessThan(25);
  expect(Math.abs(random.metrics.cutSize - 0.75 * 199)).toBeLessThan(20);
  expect(partitioning.qualities.random.cutSize).toBe(random.metrics.cutSize);
});

test('watching the partitioning changes no result', async () => {
  const [plain, watched] = await Promise.all(
    [false, true].map((watchPartition) => simulate({ params: { ...MULTIPLIER, watchPartition } })),
  );
  expect([watched.metrics, watched.lines]).toEqual([plain.metrics, plain.lines]);
});

test('a latch settles, and an oscillator ends at the stated bound with the outputs so far', async () => {
  const latch = 'INPUT(s)\nINPUT(r)\nOUTPUT(q)\nq = NOR(r, p)\np = NOR(s, q)';
  expect((await simulate({ inputs: files(latch, ['10', '00', '01', '00']) })).lines).toEqual(['1', '1', '0', '0']);
  const ring = 'INPUT(go)\nOUTPUT(z)\nz = NAND(go, z)';
  const { status, lines, metrics } = await simulate({
    params: { settleLimit: 50 },
    inputs: files(ring, ['0', '1', '0']),
  });
  expect([status.word, status.headline, lines]).toEqual(['oscillating', 'Vector 2 does not settle', ['1']]);
  expect(plainText(status.detail)).toMatch(/^z still changes after 53 gate delays/);
  expect(metrics.busyTicks).toBeLessThan(60);
});

test("the chart's points equal runs of their own", async () => {
  const { frame } = await simulate({ params: MULTIPLIER, seed: 5 }, 0);
  let survey;
  do ({ survey } = frame({ tab: 'speed-up' }));
  while (survey.runsLeft > 0);
  const { metrics } = await simulate({ params: { ...MULTIPLIER, processors: 32, partition: 'random' }, seed: 5 });
  expect(survey.points).toHaveLength(14);
  expect(survey.points).toContainEqual({ processors: 32, partition: 'random', metrics });
});

test("the preset's chart is whole in its first frame, and a long simulation's comes in slices", async () => {
  const runsLeft = async (setup: object) => (await simulate(setup, 0)).frame({ tab: 'speed-up' }).survey.runsLeft;
  expect(await runsLeft({ preset: 'model-and-machine' })).toBe(0);
  expect(await runsLeft({ params: { randomVectors: 100_000 } })).toBe(14);
});

test('a processor that waits names the one that it waits for', async () => {
  const { explain, frame } = await simulate({ preset: 'first-look' }, 1);
  const last = frame().schedule.last.processor;
  expect(explain('processor/0')).toContain(`because of P${last}`);
  expect(explain(`processor/${last}`)).toContain('All others wait for its done message');
});
