// The README's agreement with BookSim, at every point and with the margins that it states.
import { mean } from 'd3';
import { describe, expect, test } from 'vitest';
import { percentOff, stated } from '../../support/manual';
import { curves } from './booksim-figures.json';
import { FIGURES, measured, overloadOf } from './booksim-runs';

const SEEDS = [1, 2, 3];
const HEADLINE = "within #% of BookSim's, and within #% near and past saturation, at # points on ten designs";
const [usual, nearSaturation, points] = stated('README.md', HEADLINE);

async function meansOf(design: (typeof curves)[number], keys: object) {
  const runs = await Promise.all(SEEDS.map((seed) => measured(design, { ...keys, seed })));
  return Object.fromEntries(FIGURES.map((figure) => [figure, mean(runs, (run) => run[figure])!]));
}

test('the manual states the same margins, and these are all of its points', () => {
  expect(stated('docs/validation.md', 'Within #%; within #% near and past saturation')).toEqual([
    usual,
    nearSaturation,
  ]);
  expect(stated('docs/validation.md', 'means of three seeds at # points')).toEqual([points]);
  expect([curves.length, curves.flatMap((design) => design.points).length + curves.length]).toEqual([10, points]);
});

describe.each(curves)('$name', (design) => {
  test.each(design.points)('at a load of $injection_rate', async (point) => {
    const { injection_rate, sample_period } = point;
    const ours = await meansOf(design, { injection_rate, sample_period });
    const margin = point === design.points.at(-1) ? nearSaturation : usual;
    for (const figure of FIGURES) expect(percentOff(ours[figure], point[figure]), figure).toBeLessThanOrEqual(margin);
  });

  test('in overload', async () => {
    const { acceptedFlitRate } = await meansOf(design, overloadOf(design));
    expect(percentOff(acceptedFlitRate, design.saturationThroughput)).toBeLessThanOrEqual(nearSaturation);
  });
});
