import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultsOf } from '../../../src/engine/params';
import { plainText } from '../../../src/engine/sentence';
import { audit, createBench, tick } from '../../../src/systems/switch/model/bench';
import { switchParams, type SwitchParams } from '../../../src/systems/switch/model/params';
import { createStream, queuesOf, type Packet } from '../../../src/systems/switch/model/stream';
import { advanceSwitch, createSwitch, KINDS, type Kind } from '../../../src/systems/switch/model/switch';
import { run } from '../../support/machines';

const RUNS = Number(process.env.RUNS ?? 30);
const metricsOf = async (params: Partial<SwitchParams>) => (await run('switch', { params })).metrics;

const designs = fc
  .record({
    ports: fc.integer({ min: 1, max: 5 }),
    load: fc.constantFrom(0.3, 0.7, 1),
    lengths: fc.constantFrom('fixed', 'exponential', 'bimodal'),
    extraRegisters: fc.nat(3),
    release: fc.constantFrom('start', 'end'),
  })
  .map((params) => ({ ...defaultsOf(switchParams), ...params }) as SwitchParams);

/** Lists of real packets, and one decision at a time. Gives each packet's start. */
function plainSwitch({ ports, extraRegisters, release }: SwitchParams, kind: Kind, packets: Packet[]) {
  const queued = packets.toSorted((a, b) => a.arrival - b.arrival);
  const [waiting, starts] = [[] as Packet[], new Map<number, number>()];
  for (let now = 0; starts.size < packets.length;) {
    const leaving = packets.filter(({ number, length }) => starts.get(number)! + length > now);
    const holders = release === 'end' ? [...waiting, ...leaving] : waiting;
    const hasSlot = ({ number }: Packet) =>
      kind === 'crossbar'
        ? holders.every((other) => other.number % ports !== number % ports)
        : holders.length < ports + extraRegisters;
    const starter = waiting.findIndex(({ output }) => leaving.every((other) => other.output !== output));
    const entrant = queued.findIndex((packet) => packet.arrival <= now && hasSlot(packet));
    if (starter >= 0) starts.set(waiting.splice(starter, 1)[0].number, now);
    else if (entrant >= 0) waiting.push(...queued.splice(entrant, 1));
    else
      now = Math.min(
        ...[
          ...queued.map(({ arrival }) => arrival),
          ...leaving.map(({ number, length }) => starts.get(number)! + length),
        ].filter((time) => time > now),
      );
  }
  return starts;
}

test('every packet leaves once, exactly when it does in a plain model with real queues', () => {
  const END = 20;
  fc.assert(
    fc.property(designs, fc.constantFrom(...KINDS), fc.nat(), (params, kind, seed) => {
      const packets = queuesOf(params, createStream(params, seed), END, Infinity).flat();
      const starts: number[][] = [];
      advanceSwitch(params, createSwitch(params, kind, seed), END, ({ slots }, slot, now) =>
        starts.push([slots.number[slot], now]),
      );
      const expected = [...plainSwitch(params, kind, packets)].filter(([, start]) => start <= END);
      expect(starts.sort()).toEqual(expected.sort());
    }),
    { seed: 1, numRuns: RUNS },
  );
});

test('clocked or saturated, nothing is lost and no slot waits for an idle output', () => {
  const inputs = fc.record({
    clocked: fc.boolean(),
    stage: fc.nat(2),
    arrivals: fc.constantFrom('poisson', 'saturated'),
  });
  fc.assert(
    fc.property(designs, inputs, fc.nat(), (design, more, seed) => {
      const params = { ...design, ...more } as SwitchParams;
      const bench = createBench(params, seed);
      const problems = Array.from({ length: 100 }, () => (tick(params, bench), audit(params, bench)));
      expect(problems.flat()).toEqual([]);
    }),
    { seed: 1, numRuns: RUNS },
  );
});

// With slots held to the end, these are the closed forms n / (2n − 1) and Karol, Hluchyj and Morgan's figures.
// The extra registers come from an independent model.
test.each<[Partial<SwitchParams>, number]>([
  [{ ports: 2, release: 'end', lengths: 'exponential' }, 2 / 3],
  [{ ports: 8, release: 'end', lengths: 'exponential' }, 8 / 15],
  [{ ports: 2, release: 'end' }, 0.75],
  [{ ports: 4, release: 'end' }, 0.655],
  [{ ports: 8, extraRegisters: 4 }, 0.81],
  [{ ports: 8, extraRegisters: 8, lengths: 'exponential' }, 0.752],
])('saturated with %o', async (params, expected) => {
  const { fileUtilization } = await metricsOf({ ...params, arrivals: 'saturated', duration: 80_000 / params.ports! });
  expect(Math.abs(fileUtilization - expected)).toBeLessThan(0.008);
});

test.each([
  ['fixed', 0.5],
  ['exponential', 1],
] as const)('with ample slots, each output is a simple queue: %s lengths at half load', async (lengths, wait) => {
  const { fileWait, fileUtilization } = await metricsOf({ lengths, load: 0.5, extraRegisters: 60, duration: 30_000 });
  expect(fileWait / wait).toBeCloseTo(1, 1);
  expect(fileUtilization).toBeCloseTo(0.5, 2);
});

test('an overload is called saturated, and a light load is not', async () => {
  const statusAt = async (load: number) => (await run('switch', { params: { load, duration: 2000 } })).status;
  expect([await statusAt(0.6), await statusAt(0.95)]).toEqual(['done', 'saturated']);
});

test('a blocked packet names the one that holds its slot', async () => {
  const { timeline } = await run('switch', {}, 120);
  const [, , , packet, , , , holder] = timeline.status().detail as any[];
  const text = plainText(timeline.model.inspect(timeline.run.state, packet.thing)!.explanation);
  expect(text).toMatch(new RegExp(`^In the crossbar it queues.*is idle, because ${holder.text} holds the one slot`));
});
