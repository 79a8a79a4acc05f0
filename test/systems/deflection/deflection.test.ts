import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import type { ModelEvent } from '../../../src/engine/readout-types';
import { bitsIn } from '../../../src/lib/bits';
import { randomSchemeAHops } from '../../../src/systems/deflection/equations';
import type { Scheme } from '../../../src/systems/deflection/model/params';
import { assign, BUFFERED, createAssignment } from '../../../src/systems/deflection/model/schemes';
import { build, run } from '../../support/machines';

const RUNS = Number(process.env.RUNS ?? 20);
const schemes = fc.constantFrom<Scheme>('a', 'b', 'c', 'd', 'e');

function outcomes(scheme: Scheme, outputs: number, buffers: number, useful: number[]) {
  const sheet = createAssignment();
  sheet.useful.set(useful);
  sheet.rows = useful.length;
  assign({ scheme, outputs, buffers }, sheet);
  return [...sheet.outcome.subarray(0, useful.length)];
}

/** The schemes as the thesis words them, on lists. */
function plainOutcomes(scheme: Scheme, outputs: number, buffers: number, useful: number[]) {
  const packets = useful.map((mask) => ({ ways: bitsIn(mask), outcome: NaN }));
  const ranked = 'bce'.includes(scheme) ? packets.toSorted((a, b) => a.ways.length - b.ways.length) : packets;
  const free = () => [...Array(outputs).keys()].filter((output) => packets.every(({ outcome }) => outcome !== output));
  const left = () => ranked.filter(({ outcome }) => Number.isNaN(outcome));
  const wanting = (output: number) => left().filter(({ ways }) => ways.includes(output));
  for (const packet of ranked) {
    if (scheme !== 'c')
      packet.outcome =
        free().find((output) => packet.ways.includes(output)) ?? ('ab'.includes(scheme) ? free()[0] : NaN);
    else {
      const [output] = free()
        .filter((each) => wanting(each).length > 0)
        .sort((a, b) => wanting(a).length - wanting(b).length);
      if (output !== undefined) wanting(output)[0].outcome = output;
    }
  }
  left().forEach((packet, i) => (packet.outcome = i < buffers ? BUFFERED : free()[0]));
  return packets.map(({ outcome }) => outcome);
}

test('a far packet that chooses first can push a near one the wrong way', () => {
  const useful = [0b011, 0b001];
  expect(outcomes('a', 3, 0, useful)).toEqual([0, 1]);
  expect(outcomes('b', 3, 0, useful)).toEqual([1, 0]);
  expect(outcomes('c', 3, 0, useful)).toEqual([1, 0]);
  expect(outcomes('d', 3, 1, useful)).toEqual([0, BUFFERED]);
});

test('each scheme agrees with its plain description', () => {
  fc.assert(
    fc.property(
      schemes,
      fc.integer({ min: 1, max: 12 }),
      fc.nat(4),
      fc.array(fc.nat(), { maxLength: 16, size: 'max' }),
      (scheme, outputs, slots, draws) => {
        const buffers = 'ab'.includes(scheme) ? 0 : slots;
        const useful = draws.slice(0, outputs + buffers).map((draw) => 1 + (draw % (2 ** outputs - 1)));
        expect(outcomes(scheme, outputs, buffers, useful)).toEqual(plainOutcomes(scheme, outputs, buffers, useful));
      },
    ),
    { seed: 1, numRuns: 15 * RUNS },
  );
});

// From an independent model of the 6-cube.
test.each([
  ['a', 0, 20.69, 5.12],
  ['b', 0, 14.41, 4.21],
  ['c', 0, 9.5, 3.71],
  ['c', 2, 1.74, 3.11],
  ['d', 1, 11.77, 3.92],
  ['e', 4, 0.64, 3.04],
])('scheme %s with %i buffers', async (scheme, transientBuffers, blindPercent, hops) => {
  const { metrics } = await run('deflection', {
    params: { scheme, transientBuffers, dimensions: 6, warmUp: 100, cycles: 1000 },
  });
  expect(Math.abs(metrics.blindPercent - blindPercent)).toBeLessThan(0.3);
  expect(Math.abs(metrics.hops - hops)).toBeLessThan(0.04);
});

test('the equations of scheme A agree with an independent solution', () => {
  expect([9, 10].map((dimensions) => randomSchemeAHops(dimensions).toFixed(3))).toEqual(['8.356', '9.162']);
});

test('once the sources stop, every packet has been delivered exactly once, at its own node', async () => {
  const designs = fc.record({
    scheme: schemes,
    dimensions: fc.integer({ min: 1, max: 4 }),
    transientBuffers: fc.nat(3),
    randomTies: fc.boolean(),
    load: fc.constantFrom(0.4, 1),
  });
  await fc.assert(
    fc.asyncProperty(designs, fc.nat(), async (params, seed) => {
      const { model, scenario } = await build('deflection', {
        params,
        seed,
        actions: [{ time: 12, type: 'set', key: 'load', value: 0 }],
      });
      const [machine, events] = [new Run(model, scenario), [] as ModelEvent[]];
      const listed = (model.frame(machine.state, undefined, undefined, undefined) as any).distances.reduce(
        (sum, count) => sum + count,
      );
      for (const goal of [6, 100]) {
        machine.advanceTo(goal, { record: (describe) => void events.push(describe()) });
        expect(model.audit(machine.state)).toEqual([]);
      }
      const ofKind = (kind: string) => events.filter((event) => event.kind === kind);
      const deliveries = new Map(ofKind('delivered').map(({ subject, place }) => [subject, place.thing]));
      expect([deliveries.size, ofKind('delivered').length]).toEqual(Array(2).fill(listed + ofKind('made').length));
      expect(
        ofKind('made').filter(({ subject, text }) => deliveries.get(subject) !== (text.at(-2) as any).thing),
      ).toEqual([]);
    }),
    { seed: 1, numRuns: RUNS },
  );
});

test('stepping choice by choice changes nothing, and a rival does as it would alone', async () => {
  const metricsOf = async (params: object) =>
    (await run('deflection', { params: { transientBuffers: 1, cycles: 60, ...params } })).metrics;
  expect(await metricsOf({ pace: 'choice' })).toEqual(await metricsOf({}));
  expect((await metricsOf({ scheme: 'a', rival: 'e' })).rivalHops).toBe((await metricsOf({ scheme: 'e' })).hops);
});

test('a packet sent by hand takes a hop for each bit, and may not be for its own node', async () => {
  const send = { time: 0, type: 'send', source: 2, destination: 13 };
  expect((await run('deflection', { params: { load: 0, cycles: 9 }, actions: [send] })).metrics).toMatchObject({
    delivered: 1,
    hops: 4,
    latency: 4,
  });
  await expect(build('deflection', { actions: [{ ...send, destination: 2 }] })).rejects.toThrow('another node');
});
