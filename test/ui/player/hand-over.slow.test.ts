import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment, run } from '../../support/machines';

const visit = useApp();
const params = { measure: 'throughput', samplePeriod: 5_000_000 };
/** Too large to travel inside its scenario, so the new worker must be given the file. */
const RING = `router 0 node 0 router 1\nrouter 1 node 1 router 2\nrouter 2 node 2 router 0\n${'\n'.repeat(300_000)}`;

test('after an edit, a long run with a large file moves to a fresh worker, and is the same run', async () => {
  const app = await visit(await fragment('noc', { params }, { tick: 50, speed: 'full' }));
  const { page, button } = app;
  const before = await app.hash();
  const [first] = page.workers();
  await app.drop({ 'ring.anynet': RING });
  await until(app.hash).not.toBe(before);
  await Promise.all([first.waitForEvent('close'), button('Play').click()]);
  await button('Pause').click();
  const hashAt = async (tick: number) =>
    (await run('noc', { params, inputs: { network: { name: 'ring.anynet', text: RING } } }, tick)).timeline.stateHash();
  expect(await app.hash()).toBe(await hashAt(await app.tick()));
  await app.type('Tick', '9000');
  await until(app.hash).toBe(await hashAt(9000));
  await button('Undo').click();
  await until(() => app.field('Size').inputValue()).toBe('8x8');
  // The other one checks for deadlock.
  expect(page.workers().length).toBeLessThanOrEqual(2);
});
