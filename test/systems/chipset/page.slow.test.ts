import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a store is composed, refused while it is wrong, sent, and found in the ring', async () => {
  const app = await visit(await fragment('chipset', { params: { load: 0 } }));
  const selection = app.page.getByRole('region', { name: 'Selection' });
  const alert = () => app.stage.getByRole('alert').textContent();
  await app.button('Compose').click();
  await app.field('Tag').fill('256');
  expect(await alert()).toMatch(/8 bits, so it is at most 255/);
  await app.field('Tag').fill('9');
  await app.field('Node').fill('1');
  expect(await alert()).toMatch(/No node owns the address 0x20001240/);
  expect(await app.button('Send').isDisabled()).toBe(true);
  await app.field('Node').fill('0');
  await app.button('Store').click();
  await app.button('Send').click();
  await until(() => selection.textContent()).toMatch(/Store S1/);

  await app.type('Tick', '60');
  await app.button('entry 0 of translator 0: FILLING').waitFor();
  await app.button('Open packet').click();
  await app.stage.getByText('0000000082850240').waitFor();
});
