import { test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a ringed packet and its idle output explain each other', async () => {
  const app = await visit(await fragment('switch', { preset: 'head-of-line' }, { tick: 120 }));
  const inspector = app.page.getByRole('region', { name: 'Selection' });
  await app.stage
    .getByRole('button', { name: /which is idle/ })
    .first()
    .click();
  await until(() => inspector.textContent()).toMatch(/is idle, because P\d+ holds the one slot/);
  await inspector
    .getByRole('button', { name: /^output/ })
    .first()
    .click();
  await until(() => inspector.textContent()).toContain('this is head-of-line blocking');
  await app.type('Extra registers', '5');
  await app.stage.getByText('9 shared slots').waitFor();
});
