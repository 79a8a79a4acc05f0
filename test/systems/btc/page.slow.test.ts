import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('an entry is written by a packet, damaged, and then used by a composed broadcast', async () => {
  const app = await visit(await fragment('btc', { params: { sequence: 'none', start: 'loaded' } }));
  await app.button('Entry 5: 20 0C 69 00').click();
  await app.button('Write entry 5').click();
  await app.field('New LN').fill('7');
  await app.button('Send').click();
  await app.type('Tick', '40');
  await app.button('Entry 5: 20 07 05 00').click();
  await app.button('Flip a bit').click();
  await app.button('Flip bit 3 of word 1').click();
  await app.button('Entry 5: 20 0F 05 00').waitFor();

  await app.button('Compose a packet').click();
  await app.button('Broadcast').click();
  await app.field('FAN').fill('17');
  expect(await app.stage.getByRole('alert').textContent()).toMatch(/16 ports/);
  await app.field('FAN').fill('1');
  await app.button('Send').click();
  await app.type('Tick', '130');
  await until(() => app.stage.textContent()).toMatch(/Parity error.*left as 0F, not 07/);
});
