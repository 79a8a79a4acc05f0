import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a cell is composed, refused while malformed, sent, damaged in flight and dropped', async () => {
  const app = await visit(await fragment('fpx', { params: { lineLoad: 0 } }));
  const selection = app.page.getByRole('region', { name: 'Selection' });
  await app.button('Compose a cell').click();
  await app.field('Address, hex').fill('40000');
  expect(await app.stage.getByRole('alert').textContent()).toMatch(/at most 3FFFF/);
  expect(await app.button('Send').isDisabled()).toBe(true);
  await app.field('Address, hex').fill('10');
  await app.button('Send').click();
  await until(() => selection.textContent()).toMatch(/Cell #1.*EF, a match/);

  await app.type('Tick', '8');
  await app.button('Open cell #1').click();
  await app.button('Flip bit 0, now 0').click();
  await until(() => selection.textContent()).toMatch(/E8, no match/);
  await app.type('Tick', '25');
  await until(() => selection.textContent()).toMatch(/dropped for its bad HEC/);
});

test('an entry in the flow table turns cells back to the line card', async () => {
  const app = await visit(await fragment('fpx', { params: { cellCount: 3 } }));
  await app.button('NID').press('Enter');
  await app.button('Open flow table').click();
  await app.field('on VCI, or * for any').fill('*');
  await app.stage.getByRole('combobox', { name: 'go to' }).selectOption('lc');
  await app.button('Set entry').click();
  await app.button('Remove lc:*>lc').waitFor();
  await app.button('Back').click();
  await app.type('Tick', '70');
  await until(() => app.button('Line card: 3 received').count()).toBe(1);
});
