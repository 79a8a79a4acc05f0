import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a word pushed by hand crosses the flip-flops and is popped', async () => {
  const app = await visit(await fragment('fifo', { preset: 'by-hand', actions: [] }));
  await app.hash();
  await app.button('Push').click();
  await app.button('Writer: push ×1').waitFor();
  await app.type('Tick', '3');
  for (const name of ['write pointer w: 001', 'flip-flop 1: w′: 001', 'flip-flop 2: w″: 000', 'empty = 1'])
    await app.button(name).waitFor();
  await app.button('Slot 0: 01').click();
  const inspector = app.page.getByRole('region', { name: 'Selection' });
  await until(() => inspector.textContent()).toContain('the reader does not know');
  await app.type('Tick', '8');
  await app.button('empty = 0').waitFor();
  await app.button('Pop').click();
  await app.button('Reader: pop ×1').waitFor();
  await app.type('Tick', '12');
  await app.button('Ring: 0 of 4').waitFor();

  await app.button('Code').click();
  await app.button('Count 7: Gray 100').click();
  await until(() => inspector.textContent()).toContain('the step to count 0 changes 1 bit');
  await app.type('Depth', '12');
  expect(await app.page.getByRole('alert').textContent()).toContain('power of two');
});

test('choosing the unsynchronized design on the first card loses words', async () => {
  const app = await visit(await fragment('fifo', { preset: 'why-gray-code' }));
  await app.hash();
  await app.field('Pointers cross as').selectOption({ label: 'Binary, unsynchronized' });
  await app.type('Tick', '600');
  await until(() => app.page.locator('main').textContent()).toMatch(/\d+ lost, \d+ repeated/);
});
