import fc from 'fast-check';
import { createElement as h } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { Area, axisFor, Bars, Chart, Dots, Line, Rule, scaleOf, spreadOut, type Axis } from '../../../src/ui/charts';

const labels = (axis: Axis, width = 400) => scaleOf(axis, [0, width]).ticks.map(({ label }) => label);

test.each<[Axis, string]>([
  [{ domain: [0, 87], nice: 2 }, '0 50 100'],
  [{ domain: [0, 100.00000000000001], nice: 2 }, '0 50 100'],
  [{ domain: [0, 2], whole: true }, '0 1 2'],
  [{ domain: [0.1, 0.5], whole: true, ticks: 2 }, '0.2 0.4'],
  [{ domain: [7, 41], step: 10 }, '10 20 30 40'],
  [{ domain: [0, 85], ticks: 4, ends: true }, '0 20 40 60 85'],
  [{ domain: [0, 60_000], ticks: 3 }, '0 20k 40k 60k'],
  [{ domain: [0, 9], preferredTicks: [8, 1, 2, 4] }, '1 2 4 8'],
  [{ domain: [0, 100], preferredTicks: [1, 2, 100] }, '0 20 40 60 80 100'],
  [{ type: 'log', domain: [0.9, 60] }, '1 2 5 10 20 50'],
  [{ type: 'log', domain: [30, 40], ticks: 5 }, '30 32 34 36 38 40'],
  [{ type: 'log2', domain: [0.7, 11], nice: 12 }, '0.5 1 2 4 8 16'],
  [{ type: 'band', domain: ['xy', true, 3] }, 'xy true 3'],
])('the ticks of %j are %s', (axis, expected) => {
  expect(labels(axis).join(' ')).toBe(expected);
});

test('an axis for any numbers holds them all, and has ticks that say where they stand', () => {
  const number = fc
    .tuple(fc.integer({ min: 100, max: 999 }), fc.integer({ min: -4, max: 0 }))
    .map(([digits, power]) => digits * 10 ** power);
  const numbers = fc.array(number, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(numbers, fc.boolean(), fc.integer({ min: 200, max: 900 }), (values, isLog, width) => {
      const axis = axisFor(values, { isLog });
      const scale = scaleOf(axis, [0, width]);
      const [low, high] = axis.domain.map(Number).map(isLog ? Math.log : Number);
      const place = (value: number) => (width * ((isLog ? Math.log(value) : value) - low)) / (high - low);
      for (const value of values) expect(scale(value) >= 0 && scale(value) <= width).toBe(true);
      expect(scale.ticks.length).toBeGreaterThan(0);
      for (const { at, label } of scale.ticks) expect(at).toBeCloseTo(place(Number(label.replace(',', ''))), 1);
    }),
    { seed: 1, numRuns: 500 },
  );
});

/** One unit is 10 pixels, and the origin is at (0, 100). */
function drawn(mark: Parameters<typeof h>[0], props: object) {
  const axis = { domain: [0, 10], ticks: [] };
  const margins = { left: 0, right: 0, top: 0, bottom: 0 };
  const chart = { box: { width: 100, height: 100 }, margins, x: axis, y: axis, children: h(mark, props) };
  return renderToStaticMarkup(h('svg', null, h(Chart, chart)));
}

test('marks stand at their values, and leave a gap for a value that has no place', () => {
  const points = [1, 2, NaN, 4, 3].map((value, i) => [i, value]);
  expect(drawn(Line, { points })).toContain('d="M0,90L10,80M30,60L40,70"');
  expect(drawn(Line, { points: points.slice(3), isStepped: true })).toContain('d="M30,60L40,60L40,70"');
  expect(drawn(Area, { points })).toContain('d="M0,90L10,80L10,100L0,100ZM30,60L40,70L40,100L30,100Z"');
  expect(drawn(Dots, { points }).match(/(?<=cy=")\w+/g)).toEqual(['90', '80', '60', '70']);
  expect(drawn(Bars, { points }).match(/<rect/g)).toHaveLength(4);
  expect(drawn(Bars, { points, width: 1, gap: 2 })).toContain('x="26" y="60" width="8" height="40"');
  expect(drawn(Rule, { y: 3 })).toContain('d="M0 70H100"');
  expect(drawn(Rule, { x: NaN })).not.toContain('NaN');
});

test('a mark outside a chart says so', () => {
  expect(() => renderToStaticMarkup(h(Line, { points: [] }))).toThrow('inside a Chart');
});

test('labels give way to each other and to the ends, and stay in their order', () => {
  const wanted = [98, 1, 50, 52, 95].map((at) => ({ at, size: 10 }));
  expect(spreadOut(wanted, 0, 100)).toEqual([95, 5, 50, 60, 85]);
});
