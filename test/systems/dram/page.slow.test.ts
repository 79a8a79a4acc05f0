import { test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a read sent by hand waits for a timing rule, and says which', async () => {
  const app = await visit(
    await fragment(
      'dram',
      { preset: 'hit-miss-conflict', actions: [{ time: 0, type: 'read', address: 0 }] },
      { tick: 12 },
    ),
  );
  await app.hash();
  await app.button('Next row').click();
  await app.type('Tick', '15');
  await app.stage.getByRole('application').getByRole('button', { name: 'read 1', exact: true }).click();
  await until(() => app.page.getByRole('region', { name: 'Selection' }).textContent()).toContain(
    'Its PRE waits 10 more cycles for tRAS',
  );
  await app.button('Bank 0: row 0 open').waitFor();
  await app.type('Tick', '40');
  await app.button('Bank 0: row 1 open').waitFor();
});
