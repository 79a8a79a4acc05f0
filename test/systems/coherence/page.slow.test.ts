import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a dropped write is struck out, and an edited program is checked by line and then run', async () => {
  const app = await visit(await fragment('coherence', { preset: 'racing-writes' }, { tick: 8 }));
  await app.hash();
  expect(await app.stage.locator('.is-dropped').textContent()).toContain('x=11');

  await app.button('Edit the program').click();
  await app.field('Program code').fill('shared y at 1\ny = mee');
  await app.button('Apply').click();
  await until(() => app.page.getByRole('alert').first().textContent()).toContain('line 2: Unknown name "mee"');
  await app.field('Program code').fill('shared y at 1\nif me == 0 { print fetchAndAdd(y, 7) + coherentRead(y) }');
  await app.button('Apply').click();
  await app.button('Line 1: shared y at 1').waitFor();
  await app.type('Tick', '200');
  await app.stage.getByText('N0: 7').first().waitFor();
});
