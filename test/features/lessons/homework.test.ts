import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_LESSONS } from '../../../src/features/lessons/catalog';
import { parseFigure } from '../../../src/features/lessons/formats/figure';
import { fingerprintsOf } from '../../../src/features/lessons/formats/identity';
import { readLesson } from '../../../src/features/lessons/formats/read-lesson';
import { handoutOf } from '../../../src/features/lessons/formats/rewrite';
import { variablesFor, variantsOf } from '../../../src/features/lessons/formats/variables';
import { isNearEnough, shownTruth } from '../../../src/features/lessons/tolerance';
import { checkVariants } from '../../../src/features/lessons/variants';
import { formatNumber } from '../../../src/lib/numbers';
import { amended, followedBy } from '../../../src/ui/state/amendment';

const seeded = { seed: 1, numRuns: Number(process.env.RUNS ?? 300) };
const file = (text) => ({ name: 'a.md', text });
const STORED = readFileSync('test/fixtures/format-1/lesson.md', 'utf8');

describe('a number', () => {
  const truths = fc.tuple(fc.integer({ min: -1e8, max: 1e8 }), fc.integer({ min: 1, max: 1e6 })).map(([a, b]) => a / b);
  const withins = fc.option(fc.record({ size: fc.constantFrom(0, 1e-6, 0.001, 2), isShare: fc.boolean() }), {
    nil: undefined,
  });

  test.each([
    [8 / 48.5, [0.165, 0.1649, 0.16495], [0.164, 0.166, 0.16]],
    [37, [37], [37.04, 36.9]],
    [1234, [1234], [1230, 1235]],
    [36.3333, [36.3, 36.33], [36, 36.4]],
  ])('with no tolerance, %d takes %j and not %j', (truth, right, wrong) => {
    expect([...right, ...wrong].filter((answer) => isNearEnough(answer, truth, undefined))).toEqual(right);
  });

  test('is right as the page shows it, or rounded to three digits', () => {
    const property = fc.property(truths, (truth) => {
      expect(isNearEnough(parseFigure(formatNumber(truth)), truth, undefined)).toBe(true);
      if (!Number.isInteger(truth)) expect(isNearEnough(Number(truth.toPrecision(3)), truth, undefined)).toBe(true);
    });
    fc.assert(property, seeded);
  });

  test('that is given as the correction would itself have been right', () => {
    const property = fc.property(truths, withins, (truth, within) =>
      isNearEnough(parseFigure(shownTruth(truth, within)), truth, within),
    );
    fc.assert(property, seeded);
    expect(shownTruth(8 / 48.5, { size: 0.00001, isShare: false })).toBe('0.16495');
  });

  test('may have commas between thousands, and no others', () => {
    const typed = ['1,234.5', '12,000 cycles', '0,165', '1,23', '12,3456', ''];
    expect(typed.map((text) => parseFigure(text, 'cycles'))).toEqual([1234.5, 12_000, NaN, NaN, NaN, NaN]);
  });
});

describe('the values of vary that are tried', () => {
  const varies = fc
    .array(
      fc.integer({ min: 1, max: 12 }).chain((n) => fc.constantFrom(n, n * n)),
      { minLength: 1, maxLength: 7 },
    )
    .map((counts) => Object.fromEntries(counts.map((count, i) => [`v${i}`, { from: 1, to: count }])));

  test("hold every value and both ends, and every student's set unless they are a sample", () => {
    const property = fc.property(varies, fc.string(), (vary, student) => {
      const { tried, combinations } = variantsOf(vary);
      const ranges = Object.entries(vary);
      for (const [name, { to }] of ranges) expect(new Set(tried.map((values) => values[name])).size).toBe(to);
      for (const end of ['from', 'to'])
        expect(tried).toContainEqual(Object.fromEntries(ranges.map(([name, range]) => [name, range[end]])));
      if (combinations <= 100) expect(tried).toContainEqual(variablesFor(vary, 'a', student));
    });
    fc.assert(property, { ...seeded, numRuns: 40 });
  });

  const check = (vary, fails) =>
    checkVariants(file(STORED.replace(/vary:\n.*/, `vary: ${vary}`)), async (values) =>
      fails(values) ? [`a.md, line 3: No ${values.a}.`] : [],
    );

  test('are named as simply as they can be', async () => {
    const problemsIf = async (fails) => (await check('{ a: [1, 2, 3], b: [x, y] }', fails)).problems;
    expect(await problemsIf(() => true)).toEqual(['a.md, line 3: No 1.']);
    expect(await problemsIf(({ a }) => a > 1)).toEqual(['a.md, line 3: No 2. It fails with a = 2 or 3.']);
    expect(await problemsIf(({ a, b }) => a === 3 && b === 'y')).toEqual([
      'a.md, line 3: No 3. It fails with (a = 3, b = y).',
    ]);
  });

  test('are said to be a sample when they are', async () => {
    const coverageOf = async (to) => (await check(`{ a: { from: 1, to: ${to} }, b: [x, y] }`, () => false)).coverage;
    expect(await coverageOf(50)).toBe('Tried all 100 combinations of vary.');
    expect(await coverageOf(200)).toMatch(/^Tried 20\d of the 400 combinations of vary, with every value\.$/);
    expect(await coverageOf(1e9)).toMatch(/^Tried 1,00\d of .* only evenly spaced ones of a\.$/);
  });
});

describe("a question's fingerprint", () => {
  const of = (text) => fingerprintsOf(readLesson(file(text), 's1001'));

  // Browsers and submissions hold these.
  test('stays as it was first stored', () => {
    expect(of(STORED)).toMatchInlineSnapshot(`
      {
        "a-choice": "8c5937d0516ee63a",
        "a-click": "34b55ffbc6844a09",
        "a-goal": "898d08c8254632db",
        "a-number": "a37eecba069d93c9",
      }
    `);
  });

  test.each([
    ['Your number is', 'Your own number is', []],
    ['number: packetLatency', 'number: networkLatency', []],
    ['within: 1\nmarks: 2', 'marks: 3', []],
    ['size: 2x2, traffic: scripted', 'traffic: scripted, size: 2x2', []],
    ['holds: bufferDepth <= 6', 'holds: bufferDepth < 7', []],
    ['text: Nothing', 'text: They speed it', ['a-choice']],
    ['How long does the packet take?', 'How long does its head take?', ['a-number']],
    ['size: 8', 'size: 9', ['a-number', 'a-choice', 'a-click', 'a-goal']],
  ])('from %j to %j, changes for %j', (from, to, changed) => {
    expect(STORED).toContain(from);
    const [before, after] = [of(STORED), of(STORED.replace(from, to))];
    expect(Object.keys(before).filter((id) => before[id] !== after[id])).toEqual(changed);
  });

  test('is the same in the handout, for every question of the course', () => {
    for (const { path, file: lesson } of BUILT_IN_LESSONS) {
      const marked = lesson.text.replaceAll('```question\n', '```question\nmarks: 1\n');
      expect(of(handoutOf(file(marked))), path).toEqual(of(marked));
    }
  });
});

test('stored amendments give the same record whether or not the replaced ones are left out', () => {
  const amendments = fc.array(
    fc.record({ path: fc.array(fc.constantFrom('a', 'b', '__proto__'), { maxLength: 3 }), value: fc.option(fc.nat()) }),
  );
  const property = fc.property(amendments, amendments, (earlier, later) => {
    const stored = { a: { b: 1 }, c: 2 };
    expect(amended(stored, followedBy(earlier, later))).toEqual(amended(amended(stored, earlier), later));
  });
  fc.assert(property, seeded);
});
