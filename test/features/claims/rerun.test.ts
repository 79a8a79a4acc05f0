import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as is from '../../../src/engine/tolerances';
import { describeClaim, rerunClaim, tallyOf } from '../../../src/features/claims/rerun';

const claimOf = (fields: object, measured?: unknown): any => ({ published: 200, measure: () => measured, ...fields });
const rerun = (fields: object, measured: unknown) => rerunClaim(claimOf(fields, measured), undefined!);

// prettier-ignore
test.each([
  ['exact (cycles)',              is.exact('cycles'),      [1, 2],    [[1, 2]],            [[2, 1], [1], [1, 2.001], '1, 2']],
  ['exactly done',                is.exactly('done'),      0,         ['done'],            ['jammed', 0]],
  ['within 10%',                  is.withinPercent(10),    -200,      [-180, -220],        [-179, -221, 200]],
  ['within 0.5',                  is.within(0.5),          2,         [1.5, [2, 2.5]],     [1.4, [2, 2.6]]],
  ['within 1 and 3',              is.within([1, 3]),       [10, 20],  [[11, 17]],          [[13, 20], [10], [10, 20, 30]]],
  ['at least 2',                  is.atLeast(2),           'many',    [2, [3, 4]],         [1.9, [3, 1]]],
  ['at most 2',                   is.atMost(2),            'few',     [2],                 [2.1]],
  ['above 2',                     is.above(2),             'more',    [2.1],               [2]],
  ['below 2',                     is.below(2),             'fewer',   [1.9],               [2]],
  ['at least 1 and at most 2',    is.between(1, 2),        'some',    [1, 2],              [0.9, 2.1]],
  ['rising',                      is.rising(),             'up',      [[1, 2, 3]],         [[1, 3, 2], [1, 1], [1], 1]],
  ['falling',                     is.falling(),            'down',    [[3, 2, 1]],         [[3, 1, 2], [1, 1]]],
  ['the first is lower',          is.firstLower(),         'lower',   [[1, 2]],            [[2, 1], [1, 1]]],
  ['the first is higher',         is.firstHigher(),        'higher',  [[2, 1]],            [[1, 2], [1, 1]]],
])('"%s" admits what it says, and nothing that was not measured', (words, tolerance, published, inside, outside) => {
  expect(tolerance.words).toBe(words);
  for (const measured of inside) expect(tolerance.admits(measured, published), `${measured}`).toBe(true);
  for (const measured of [...outside, NaN, [], '', undefined])
    expect(tolerance.admits(measured, published), `${measured}`).toBe(false);
});

test('the margin in the words is the margin of the verdict', async () => {
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 99 }),
    fc.integer({ min: 0, max: 400 }),
    async (percent, measured) => {
      const fields = { tolerance: is.withinPercent(percent) };
      const shown = Number(/^within (\d+)%$/.exec(describeClaim('', claimOf(fields)).tolerance)![1]);
      const isInside = measured >= 200 - 2 * shown && measured <= 200 + 2 * shown;
      expect((await rerun(fields, measured)).verdict).toBe(isInside ? 'reproduced' : 'not-reproduced');
    },
  );
  await fc.assert(property, { seed: 1 });
});

test('each part keeps its own tolerance, and a part that is missing is an error', () => {
  const tolerance = is.byPart({ latency: is.withinPercent(3), hitRate: is.within(0.1) });
  const admits = (measured: object) => tolerance.admits(measured as any, { latency: 100, hitRate: 0.5 });
  expect(tolerance.words).toBe('latency within 3%, hit rate within 0.1');
  expect(admits({ latency: 103, hitRate: 0.45 })).toBe(true);
  expect([admits({ latency: 104, hitRate: 0.5 }), admits({ latency: 100, hitRate: 0.3 })]).toEqual([false, false]);
  expect(() => admits({ latency: 100 })).toThrow(/hitRate/);
});

test('a fitted result is calibrated at best, a direction alone is never reproduced, and only a miss has a reason', async () => {
  const [tolerance, direction] = [is.exact(), is.above(0)];
  const findings = await Promise.all([
    rerun({ tolerance, direction, whyNot: 'Why.' }, 200),
    rerun({ tolerance, fitted: 'Fitted.' }, 200),
    rerun({ tolerance, direction }, 100),
    rerun({ direction }, 200),
    rerun({ tolerance, direction, whyNot: 'Why.' }, -1),
    rerun({ tolerance, fitted: 'Fitted.' }, { value: 200.1, shown: 200 }),
  ]);
  expect(findings.map(({ verdict, remark }) => [verdict, remark])).toEqual([
    ['reproduced', undefined],
    ['calibrated', 'Fitted.'],
    ['same-direction', undefined],
    ['same-direction', undefined],
    ['not-reproduced', 'Why.'],
    ['not-reproduced', 'Fitted.'],
  ]);
  expect(tallyOf(findings)).toBe('1 of 6 reproduced, 1 calibrated, 2 same direction, 2 not reproduced');
});
