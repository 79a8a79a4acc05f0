import { test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { Timeline } from '../../../src/engine/history/timeline';
import { PROGRAM, scratch } from '../../support/cli';
import { build } from '../../support/machines';
import { report, timed } from '../../support/measure';

const XY = `const route = (here, to) => (to.x > here.x ? 'east' : to.x < here.x ? 'west' : to.y > here.y ? 'north' : 'south');`;

test.each([
  ['8x8', 0.02, 400_000],
  ['8x8', 0.35, 60_000],
  ['32x32', 0.09, 6000],
])('the deadlock detector at %s and load %d', async (size, load, ticks) => {
  const { model, scenario } = await build('noc', { params: { size, load, vcs: 4, samplePeriod: ticks } });
  const timeline = new Timeline(model, scenario);
  const { findKnot } = Run.prototype;
  let searching = 0;
  timeline.run.findKnot = function () {
    const started = performance.now();
    const knot = findKnot.call(this);
    searching += performance.now() - started;
    return knot;
  };
  const started = performance.now();
  timeline.seek(ticks);
  report(
    `The detector at ${size} and load ${load}`,
    (100 * searching) / (performance.now() - started),
    '% of the run',
    { most: 5 },
  );
});

test("a user's routing function", () => {
  const seconds = (routing: string) =>
    timed(process.execPath, PROGRAM, 'run', 'noc', 'size=16x16', 'samplePeriod=10000', `routing=${routing}`).seconds;
  const ratio = seconds(scratch({ 'xy.js': XY })('xy.js')) / seconds('xy');
  report("16x16 with a user's XY, start-up included", ratio, 'times the time of the built-in one', { most: 2 });
});

test('checking a large mesh', () => {
  const { seconds } = timed(process.execPath, PROGRAM, 'check', 'noc', 'size=32x32', 'routing=adaptive-escape');
  report('Checking 32x32 with an escape channel', seconds, 'CPU seconds', { most: 10 });
});
