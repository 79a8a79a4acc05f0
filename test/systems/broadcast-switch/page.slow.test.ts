import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a channel is set up, its copy is translated in a BTC, and a wrong FAN spoils it', async () => {
  const app = await visit(await fragment('broadcast-switch', { params: { channels: '', load: 0, channelLoad: 0 } }));
  await app.button('New channel').click();
  await app.button('Port 3 in').click();
  await app.button('Port 2 out').click();
  for (const port of [9, 14]) await app.field(`To port ${port}`).check();
  await app.button('Load and send').click();
  await app.button('Channel 1: loading').waitFor();

  await app.type('Tick', '26');
  await app.button('BTC 2').first().click();
  await until(() => app.stage.textContent()).toMatch(/In: #17, broadcast.*Out: #17, point-to-point/);
  await app.button('Entry 1: 20 09 01 00').waitFor();
  await app.button('Back').click();
  await app.type('Tick', '31');
  await until(() => app.stage.getByRole('button', { name: /out: reached/ }).count()).toBe(3);

  await app.button('Channel 1: port 3 → 3 ports').click();
  await app.button('Change FAN only').click();
  await app.field('FAN').fill('17');
  expect(await app.stage.getByRole('alert').textContent()).toMatch(/16 ports/);
  await app.field('FAN').fill('2');
  await app.button('Change and send').click();
  await app.button('Channel 1: FAN 2, not 3').waitFor();
  await app.type('Tick', '60');
  await until(() => app.stage.textContent()).toMatch(/Wrong delivery.*FAN is 2/);
});
