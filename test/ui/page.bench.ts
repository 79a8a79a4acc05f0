import fc from 'fast-check';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { Timeline } from '../../src/engine/history/timeline';
import { LIMITS } from '../../src/engine/limits';
import { until, useApp } from '../support/app';
import { flitscope } from '../support/cli';
import { build, fragment } from '../support/machines';
import { report } from '../support/measure';

const visit = useApp();
const MILLION = 1_000_000;
const LONG_RUN = { load: 0.2, measure: 'throughput', maxPeriods: 2, samplePeriod: MILLION / 2 };

/** Milliseconds from a click on Step back, or from Enter in the Tick field, until the page shows that tick. */
function timeToReach(page: Page, goal: number, by: 'step' | 'jump') {
  return page.evaluate(
    async ([tick, how]) => {
      const field = document.getElementById('tick') as HTMLInputElement;
      const stage = document.querySelector('[aria-label=Stage]') as HTMLElement;
      const before = stage.dataset.stateHash;
      const started = performance.now();
      if (how === 'step') (document.querySelector('[aria-label="Step back"]') as HTMLElement).click();
      else field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
      while (field.value !== String(tick) || [before, undefined].includes(stage.dataset.stateHash))
        await new Promise((next) => setTimeout(next));
      return performance.now() - started;
    },
    [goal, by] as const,
  );
}

/** Milliseconds from Play at full speed to the millionth tick. */
async function timeToEnd(app: Awaited<ReturnType<typeof visit>>) {
  await app.hash();
  await app.field('Speed').selectOption({ label: 'Full speed' });
  const started = performance.now();
  await app.button('Play').click();
  await app.page.waitForFunction(
    (end) => (document.getElementById('tick') as HTMLInputElement).value === end,
    String(MILLION),
    { polling: 100, timeout: 0 },
  );
  return performance.now() - started;
}

test('a million ticks after two edits', async () => {
  const fresh = await visit(await fragment('noc', { params: LONG_RUN }, { tick: 100 }));
  const whenFresh = await timeToEnd(fresh);
  const last = await fresh.hash();
  await fresh.page.close();
  const app = await visit(await fragment('noc', { params: LONG_RUN }, { tick: 100 }));
  for (const routing of ['yx', 'xy']) {
    const before = await app.hash();
    await app.field('Routing').selectOption(routing);
    await until(app.hash).not.toBe(before);
  }
  report('The page after two edits', whenFresh / (await timeToEnd(app)), 'of its speed when fresh', { least: 0.9 });
  expect(await app.hash()).toBe(last);
});

test('a million ticks in the worker, and rewinding them', async () => {
  const started = performance.now();
  flitscope('run', 'noc', ...Object.entries(LONG_RUN).map(([key, value]) => `${key}=${value}`));
  const onCommandLine = performance.now() - started;
  const app = await visit(await fragment('noc', { params: LONG_RUN }));
  report('The worker, with history', (100 * onCommandLine) / (await timeToEnd(app)), "% of the command line's speed", {
    least: 70,
  });

  await app.hash();
  const [steps, jumps] = [[await timeToReach(app.page, MILLION - 1, 'step')], [] as number[]];
  for (const goal of fc.sample(fc.noBias(fc.integer({ min: 10, max: MILLION })), { seed: 1, numRuns: 12 })) {
    await app.field('Tick').fill(String(goal));
    jumps.push(await timeToReach(app.page, goal, 'jump'));
    for (let back = 1; back <= 6; back++) steps.push(await timeToReach(app.page, goal - back, 'step'));
  }
  report('The slowest step back', Math.max(...steps), 'ms', { most: 50 });
  report('The slowest jump', Math.max(...jumps), 'ms', { most: 300 });
});

test('memory of a million ticks of history', async () => {
  const { model, scenario } = await build('noc', { params: LONG_RUN });
  const timeline = new Timeline(model, scenario);
  let most = 0;
  for (let tick = 0; tick <= MILLION; tick += 1000) {
    timeline.seek(tick);
    most = Math.max(most, timeline.checkpoints.bytes);
  }
  report('History at its largest', most / 2 ** 20, 'MB', { most: LIMITS.historyBytes / 2 ** 20 });
});

test.each([
  ['16x16 with moving flits', { params: { size: '16x16', load: 0.1 } }, '8 ticks/s'],
  ['128x128 as a heat map', { preset: 'large-mesh' }, '120 ticks/s'],
])('%s', async (what, setup, speed) => {
  const app = await visit(await fragment('noc', setup, { tick: 300 }), { reducedMotion: 'no-preference' });
  await app.hash();
  await app.field('Speed').selectOption({ label: speed });
  await app.button('Play').click();
  await app.page.waitForTimeout(1000);
  // Paintings of the stage are counted, not refreshes of the screen, which go on though nothing moves.
  const rate = await app.page.evaluate(async () => {
    const { reset } = CanvasRenderingContext2D.prototype;
    let paintings = 0;
    CanvasRenderingContext2D.prototype.reset = function () {
      if (this.canvas.closest('.stage-surface')) paintings++;
      reset.call(this);
    };
    const started = performance.now();
    await new Promise((done) => setTimeout(done, 4000));
    return (1000 * paintings) / (performance.now() - started);
  });
  report(what, rate, 'frames a second', { least: 50 });
});
