import { test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a node that is clicked makes its choices one by one', async () => {
  const app = await visit(await fragment('deflection', { preset: 'choice-by-choice' }));
  await app.button('Node 7').click();
  await app.stage.getByText('Scheme C at node 7').waitFor();
  await until(() => app.stage.textContent()).toContain('It lists 4 packets');
  await app.button('Step forward').click();
  await app.stage.getByRole('button', { name: /on its link/ }).click();
  await until(() => app.page.getByRole('region', { name: 'Selection' }).textContent()).toMatch(
    /the link to \d+.*At.*node 7 \(0111\)/,
  );
});
