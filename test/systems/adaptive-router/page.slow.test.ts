import { expect, test } from 'vitest';
import { usualCurves } from '../../../src/parts/network/figures/scaling';
import { until, useApp } from '../../support/app';
import { fragment, run } from '../../support/machines';

const visit = useApp();

test('a locked ring shows its cycle, and flows once its tables are constructed', async () => {
  const app = await visit(await fragment('adaptive-router', { preset: 'ring-deadlock' }, { tick: 50 }));
  await app.button('Router').click();
  await app.stage
    .getByRole('button', { name: /^P\d+$/ })
    .first()
    .click();
  await until(() => app.page.getByRole('region', { name: 'Selection' }).textContent()).toContain(
    'on VC 0 is full with',
  );
  await app.button('Tables').click();
  await until(() => app.stage.textContent()).toContain('have a cycle');
  await app.button('Construct the tables').click();
  await until(() => app.stage.textContent()).toContain('have no cycle');
  await app.type('Tick', '200');
  await until(() => app.stage.textContent()).toContain('Done. A message takes');
  await app.button('Topology').click();
  await app.stage.getByText('8-shuffle').first().waitFor();
});

test('a small ring draws every slot, and marks those that are locked', async () => {
  const app = await visit(await fragment('adaptive-router', { preset: 'ring-deadlock' }, { tick: 50 }));
  await app.button('0→1: no room').waitFor();
  // Each of three nodes has two slots for virtual channel 0, and four transient ones.
  expect(await app.stage.locator('.queue.is-fault .token').count()).toBe(3 * (2 + 4));
  await app.button('Arrived on VC 1, node 2: 0 of 2').waitFor();
});

test('a large cube has a bar for each channel, as high as that has been busy', async () => {
  const setup = { params: { nodes: 64, router: 'wormhole', traffic: 'transpose', load: 0.2 } };
  const app = await visit(await fragment('adaptive-router', setup, { tick: 100 }));
  const { timeline } = await run('adaptive-router', setup, 100);
  await until(app.hash).toBe(timeline.stateHash());
  const paths = await app.stage.locator('.load-bars').evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  const heights = [...paths.join('').matchAll(/v([\d.]+)/g)].map(([, height]) => Number(height));
  const { traffic } = (timeline.run.state as any).fabrics[0].worms;
  const overHalf = (values: number[]) => values.filter((value) => value > 0.51 * Math.max(...values)).length;
  expect(heights).toHaveLength(64 * 6);
  expect(Math.abs(overHalf(heights) - overHalf([...traffic]))).toBeLessThanOrEqual(2);
});

test('the drawing is whole by the first step, however slowly its code comes', async () => {
  const app = await visit('about:blank');
  await app.page.route('**/assets/view-*.js', (route) => void setTimeout(() => void route.continue(), 1000));
  await app.page.goto(app.address + (await fragment('adaptive-router', { preset: 'topologies' })));
  await app.button('Step forward').click();
  await until(app.tick).toBe(1);
  await app.page.evaluate(() => new Promise(requestAnimationFrame));
  const [first, whole] = [await app.stage.locator('circle[r="1.8"]').count(), usualCurves()];
  expect(first).toBe(2 * whole.flatMap(({ points }) => points).length);
});
