import fc from 'fast-check';
import { expect, test } from 'vitest';
import { both, either, except, SpanList, ticksIn } from '../../../../src/systems/waveform/traffic/spans';
import { observed, type LinkWaves } from '../observed';

const linkOf = async (waves: LinkWaves, options?: Parameters<typeof observed>[1]) =>
  (await observed({ 'a > b': waves }, options)).links[0];
const breachesOf = async (waves: LinkWaves, options?: Parameters<typeof observed>[1]) =>
  (await linkOf(waves, options)).breaches.map(({ kind, firstTick, count }) => `${kind} at ${firstTick}, ${count}`);
const ticksWhere = (length: number, holds: (cycle: number) => unknown) =>
  Array.from({ length }, (_, cycle) => cycle + 1).filter((tick) => holds(tick - 1));
const bits = fc.array(fc.integer({ min: 0, max: 1 }), { minLength: 24, maxLength: 24 });

test('spans combine as the sets of their ticks do', () => {
  const spansOf = (wave: number[]) => {
    const spans = new SpanList();
    wave.forEach((bit, cycle) => bit && spans.add(cycle + 1, cycle + 2));
    return spans.finish();
  };
  fc.assert(
    fc.property(bits, bits, (a, b) => {
      expect(both(spansOf(a), spansOf(b))).toEqual(spansOf(a.map((bit, at) => bit & b[at])));
      expect(either(spansOf(a), spansOf(b))).toEqual(spansOf(a.map((bit, at) => bit | b[at])));
      expect(except(spansOf(a), spansOf(b))).toEqual(spansOf(a.map((bit, at) => bit & ~b[at])));
    }),
    { seed: 1 },
  );
});

test('a transfer is valid and ready outside reset, and a stall is valid alone', async () => {
  await fc.assert(
    fc.asyncProperty(bits, bits, bits, async (valid, ready, reset) => {
      const link = await linkOf({ valid, ready }, { reset });
      expect([...link.transfers]).toEqual(ticksWhere(24, (at) => valid[at] && ready[at] && !reset[at]));
      expect([...ticksIn(link.stalls)]).toEqual(ticksWhere(24, (at) => valid[at] && !ready[at] && !reset[at]));
    }),
    { seed: 1, numRuns: 40 },
  );
});

// prettier-ignore
test('a link stalls from the cycle after its last credit is spent until the cycle after one returns', async () => {
  const link = await linkOf({ valid:  '0110001000', credits: 2,
                              credit: '0000010010' });
  expect([...ticksIn(link.stalls)]).toEqual([4, 5, 6, 8, 9]);
  expect(link.credits).toMatchObject({ limit: 2, isStated: true, owed: Int32Array.of(1, 2, 1, 2, 1) });
});

test('credits that the map does not give are the most that were ever owed', async () => {
  expect((await linkOf({ valid: '01110100', credit: '00001111' })).credits).toMatchObject({
    limit: 3,
    isStated: false,
  });
});

// prettier-ignore
test.each<[string, LinkWaves, string[]]>([
  ['a flit that waits',       { valid: '01110', ready: '00010', data: '0aaab' }, []],
  ['data on an idle link',    { valid: '00000', ready: '00000', data: '12x45' }, []],
  ['valid that drops',        { valid: '01010', ready: '00000' },                ['valid-dropped at 3, 2']],
  ['data that changes',       { valid: '01111', ready: '00001', data: '0aabb' }, ['data-changed at 4, 1']],
  ['data that changes last',  { valid: '01110', ready: '00010', data: '0aab0' }, ['data-changed at 4, 1']],
  ['a last that changes',     { valid: '01110', ready: '00010', last: '00110' }, ['data-changed at 3, 1']],
  ['a third flit on two',     { valid: '01110', credit: '00000', credits: 2 },   ['credit-overdrawn at 4, 1']],
  ['x before the first value',{ valid: 'xx010', ready: 'x1111' },                []],
  ['x later',                 { valid: '00xx0', ready: '1111z' },                ['unknown-control at 3, 2', 'unknown-control at 5, 1']],
])('the breaches of %s', async (_, waves, expected) => {
  expect(await breachesOf(waves)).toEqual(expected);
});

test('a reset may drop valid, and after it nothing may be unknown or be returned unowed', async () => {
  expect(await breachesOf({ valid: '01100', ready: '00000' }, { reset: '00010' })).toEqual([]);
  expect(await breachesOf({ valid: 'xxxx0', ready: '11111' }, { reset: '01100' })).toEqual(['unknown-control at 4, 1']);
  expect(await breachesOf({ valid: '00100', credit: '01011' }, { reset: '10000' })).toEqual([
    'credit-not-owed at 5, 1',
  ]);
});
