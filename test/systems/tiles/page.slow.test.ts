import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('an update is followed from its vertex to its cascade, and a tile is opened', async () => {
  const app = await visit(await fragment('tiles', { preset: 'first-look' }, { tick: 5000 }));
  const inspector = app.page.getByRole('region', { name: 'Selection' });
  const cascade = app.page.getByRole('region', { name: 'Cascade' });
  await app.stage.getByText('equal those of a sequential algorithm').waitFor();
  await app.button('Vertex G: 6').click();
  await until(() => cascade.getByRole('button', { name: /T3\(G=/ }).count()).toBeGreaterThan(5);
  await cascade.getByRole('button', { name: /T3\(G=6\).*applied/ }).click();
  await until(() => inspector.textContent()).toContain('lowered G to 6');
  await cascade.getByRole('button', { name: /T1\(G\)/ }).waitFor();

  await inspector.getByRole('button', { name: 'tile 1,1' }).first().click();
  await app.button('Open tile 1,1').click();
  await app.page.getByRole('group', { name: 'Inside tile 1,1' }).waitFor();
  await app.button('Back').click();
  await app.field('Show').selectOption('router');
  await app.stage.getByText('Routed, whole run').waitFor();
});

test("a user's graph is read and described, and a bad one keeps the last good run", async () => {
  const app = await visit(await fragment('tiles', { preset: 'first-look' }));
  const choose = async (text: string) => {
    const chooser = app.page.waitForEvent('filechooser');
    await app.field('Graph file').click();
    await (await chooser).setFiles({ name: 'roads.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  };
  await app.hash();
  await choose('from;to;cost\r\n<b>x</b>;Oslo;2\r\nOslo;Bern;3\r\n');
  await app.stage.getByText('roads.csv: 3 vertices, 2 weighted edges, directed.').waitFor();
  await app.button('Vertex <b>x</b>: 0').waitFor();
  await choose('from;to;cost\nRome;Oslo;-2\n');
  await until(() => app.page.getByRole('alert').textContent()).toContain('line 2: a weight is negative');
  expect(await app.button('Vertex Bern: ∞').count()).toBe(1);
});

test('a large grid opens on its edges, turns to processor use, and shows tasks from near whatever map was picked', async () => {
  const app = await visit(await fragment('tiles', { params: { app: 'histogram', scale: 10, size: '16x16' } }));
  await app.stage.getByText('Edges into a tile').waitFor();
  await app.type('Tick', '300');
  await app.stage.getByText('Busy, last 128–256 cycles').waitFor();
  await app.stage.getByRole('button', { name: /^Router use/ }).click();
  await app.stage.getByText('Routed, last 128–256 cycles').waitFor();
  for (let i = 0; i < 2; i++) await app.button('Zoom in').click();
  await until(() => app.field('Show').inputValue()).toBe('');
});
