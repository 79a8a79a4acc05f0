import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('turns, links and routers are edited by clicks, and the graph follows', async () => {
  const app = await visit(await fragment('noc', { params: { size: '3x3', vcs: 1, routing: 'west-first' } }));
  const { page, button } = app;
  await until(app.verdict).toMatch(/Deadlock-free/);
  await page.getByRole('checkbox', { name: 'Allow the turn from north to west' }).click();
  await until(app.verdict).toMatch(/Can deadlock/);
  await button('See why').click();
  for (const [format, start] of [
    ['DOT', 'digraph'],
    ['SVG', '<svg'],
  ]) {
    const [saved] = await Promise.all([page.waitForEvent('download'), button(`Save as ${format}`).click()]);
    expect(readFileSync(await saved.path(), 'utf8').slice(0, start.length)).toBe(start);
  }

  await button('0,0 → 1,0').click();
  await button('Close').click();
  await button('Fail this link').click();
  await button('Repair this link').waitFor();
  await button('Undo').click();

  await button('Edit links').click();
  await button('Router 4').click();
  await button('Remove router 4').click();
  await until(() => app.field('Topology').first().inputValue()).toBe('graph');
  await button('See why').click();
  // Without its middle, the mesh is a ring of eight.
  await page.getByText('16 channels, 16 dependencies').waitFor();
});

test('a jam under random traffic shrinks to a few packets', async () => {
  const { page, button, field } = await visit(await fragment('noc', { preset: 'ring-deadlock' }, { tick: 9999 }));
  await page.getByText('Merely stuck behind').waitFor();
  await button('Shrink').click();
  await until(() => field('Traffic').first().inputValue()).toBe('scripted');
  await field('Speed').selectOption({ label: '120 ticks/s' });
  await page.getByText(/^Deadlock since tick/).waitFor();
});

test('the Claims page reruns a claim, and opens its run', async () => {
  const { page } = await visit('#claims');
  const row = page.getByRole('row', { name: /16 ways to forbid/ });
  await row.getByText('Reproduced', { exact: true }).waitFor();
  await row.getByRole('button', { name: 'Open the run' }).click();
  await page.getByRole('group', { name: 'Turns' }).waitFor();
});

test('a routing that loses packets is marked, and a cure gives them routes', async () => {
  const actions = [{ time: 0, type: 'fail', from: 3, to: 4 }];
  const app = await visit(await fragment('noc', { params: { size: '3x3' }, actions }));
  await until(app.verdict).toMatch(/Some packets cannot arrive/);
  await app.button('See why').click();
  await app.page.getByText('There is no route for 12 of 72 pairs').waitFor();
  await app.page.getByRole('button', { name: /^Use up\*\/down\* tables/ }).click();
  await until(app.verdict).toMatch(/Deadlock-free/);
});
