import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment, run } from '../../support/machines';

const visit = useApp();

test('a group has a plot for each node, selects by click, saves its figures, and follows a rewind', async () => {
  const setup = { preset: 'domains' };
  const app = await visit(await fragment('coherence', setup, { tick: 30 }));
  await app.hash();
  await app.button('Waveforms and plots').click();
  await app.button('Group').click();
  await app.field('Group of signals').selectOption('node/*.packets');
  const { routers } = (await run('coherence', setup, 30)).timeline.run.state as any;
  await app.button(`node/8.packets: ${routers.held[8]}`).click();
  await until(() => app.page.getByRole('region', { name: 'Selection' }).textContent()).toContain('N8');

  const [saved] = await Promise.all([app.page.waitForEvent('download'), app.button('Save as CSV').click()]);
  const rows = (await readFile(await saved.path(), 'utf8')).trim().split('\n');
  expect(rows[0]).toMatch(/^tick,least,mean,most,variance,node\/0.packets,/);
  expect(rows.at(-1)!.split(',').slice(5).map(Number)).toEqual([...routers.held]);

  await app.field('Speed').selectOption({ label: 'Full speed' });
  await app.button('Rewind').click();
  await until(app.tick).toBe(0);
  await app.button('Play').waitFor();
  await app.button('node/8.packets: 0').waitFor();
});

test('a chart is left out while the panel is too low for it', async () => {
  const app = await visit(await fragment('coherence', { preset: 'domains' }, { tick: 30 }));
  await app.button('Waveforms and plots').click();
  await app.button('Group').click();
  const histogram = app.page.getByRole('img', { name: /^Histogram of/ });
  const pressOnEdge = async (key: string) => {
    for (let press = 0; press < 10; press++) await app.page.getByLabel(/^Height of the panel/).press(key);
  };
  await histogram.waitFor();
  await pressOnEdge('ArrowDown');
  await until(() => histogram.count()).toBe(0);
  await pressOnEdge('ArrowUp');
  await histogram.waitFor();
});
