import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, files, runs, simulate } from './bench';

const machines = fc.record({
  processors: fc.constantFrom(1, 2, 8, 32),
  partition: fc.constantFrom('random', 'heuristic'),
  largeParts: fc.boolean(),
});
const outputsOf = async (params: object, vectors: string[]) =>
  (await simulate({ params, inputs: files(undefined, vectors) })).lines;

test.each([
  ['multiplier', 10, (a, b) => a * b, (width) => 2 * width],
  ['adder', 70, (a, b) => a + b, (width) => width + 1],
])('a generated %s computes', async (design, widest, compute, outputs) => {
  const operands = fc.integer({ min: 1, max: widest }).chain((width) => {
    const word = fc.bigInt(0n, (1n << BigInt(width)) - 1n);
    return fc.tuple(fc.constant(width), fc.array(fc.tuple(word, word), { minLength: 1, maxLength: 3 }));
  });
  await fc.assert(
    fc.asyncProperty(operands, machines, async ([width, pairs], machine) => {
      const vectors = pairs.map(([a, b]) => bits(a, width) + bits(b, width));
      expect(await outputsOf({ ...machine, design, width }, vectors)).toEqual(
        pairs.map(([a, b]) => bits(compute(a, b), outputs(width))),
      );
    }),
    runs(25),
  );
});

test('a generated counter counts the clocks at which it is enabled', async () => {
  const enables = fc.array(fc.constantFrom(1, 1, 1, 0), { minLength: 30, maxLength: 50 });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 9 }), enables, machines, async (width, enabled, machine) => {
      const counts = enabled.map((_, i) => enabled.slice(0, i).filter(Boolean).length % 2 ** width);
      expect(await outputsOf({ ...machine, design: 'counter', width }, enabled.map(String))).toEqual(
        counts.map((count) => bits(count, width)),
      );
    }),
    runs(10),
  );
});

test('a priority queue gives up its least key', async () => {
  const steps = fc.array(fc.tuple(fc.boolean(), fc.boolean(), fc.nat(7)), { minLength: 15, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 5 }), steps, machines, async (entries, operations, machine) => {
      let held: number[] = [];
      const expected = operations.map(([inserts, removes, key]) => {
        const shown = held.length > 0 ? `${bits(held[0], 3)}1` : '0000';
        held = inserts ? [...held, key].sort().slice(0, entries) : held.slice(Number(removes));
        return shown;
      });
      const vectors = operations.map(([inserts, removes, key]) => `${+inserts}${+removes}${bits(key, 3)}`);
      expect(await outputsOf({ ...machine, design: 'priority-queue', width: 3, entries }, vectors)).toEqual(expected);
    }),
    runs(12),
  );
});

test('a stopwatch shows tenths, seconds and minutes, holds a lap, and clears', async () => {
  const segments = '1111110 0110000 1101101 1111001 0110011 1011011 1011111 1110000 1111111 1111011'.split(' ');
  const [run, lap, clear] = ['100', '101', '010'];
  const vectors = [...new Array(612).fill(run), lap, lap, run, clear, run, run];
  const lines = await outputsOf({ design: 'stopwatch', width: 4, processors: 2 }, vectors);
  const shown = lines.map((line) =>
    line
      .match(/.{7}/g)!
      .map((digit) => segments.indexOf(digit))
      .reverse()
      .join(''),
  );
  expect(shown.slice(1, 12).join(' ')).toBe('0000 0001 0002 0003 0004 0005 0006 0007 0008 0009 0010');
  expect(shown.slice(600, 602)).toEqual(['0599', '1000']);
  expect(shown.slice(612)).toEqual(['1011', '1011', '1011', '1014', '1015', '0000']);
});

test('copies work apart', async () => {
  expect(await outputsOf({ design: 'adder', width: 1, copies: 3 }, ['110100'])).toEqual(['011000']);
});

test.each([
  [{ design: 'multiplier', width: 4096 }, /too many components: the limit is 200,000/],
  [{ design: 'adder', width: 64, copies: 10_000 }, /too many components/],
  [{ processors: 12 }, /processors must be one of 1, 2, 4/],
])('refuses %j', (params, message) => expect(simulate({ params })).rejects.toThrow(message));
