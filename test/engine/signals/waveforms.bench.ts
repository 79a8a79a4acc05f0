import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();
const TICKS = 1_000_000;
const FRAMES = 120;

test('panning the waveforms of a million ticks costs about as much as panning forty', async () => {
  const setup = { preset: 'why-gray-code', params: { maxTicks: TICKS, readPeriod: 9 } };
  const app = await visit(await fragment('fifo', setup, { tick: TICKS }));
  await app.hash();
  const surface = app.page.getByRole('application', { name: /^Waveforms/ });
  const millisecondsAFrame = async () => {
    await app.page.waitForTimeout(300);
    await until(() => surface.getAttribute('aria-busy')).toBe('false');
    return surface.evaluate(async (element, frames) => {
      const started = performance.now();
      for (let frame = 0; frame < frames; frame++) {
        element.dispatchEvent(new WheelEvent('wheel', { deltaX: frame % 40 < 20 ? 6 : -6, cancelable: true }));
        await new Promise(requestAnimationFrame);
      }
      return (performance.now() - started) / frames;
    }, FRAMES);
  };
  const near = await millisecondsAFrame();
  await app.button('Show the whole run').click();
  const far = await millisecondsAFrame();
  console.log(`Panning waveforms: ${near.toFixed(1)} ms a frame over 40 ticks, ${far.toFixed(1)} over a million.`);
  expect(far / near).toBeLessThan(2);
});
