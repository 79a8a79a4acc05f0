import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('one tick is followed, and the machine is set beside the equations', async () => {
  const app = await visit(await fragment('parallel-sim', { preset: 'first-look' }, { tick: 1 }));
  const inspector = app.page.getByRole('region', { name: 'Selection' });
  await app.stage.getByRole('button', { name: 'Processor 0' }).click();
  await until(() => inspector.textContent()).toContain('because of P3');

  const lit = () => app.stage.getByRole('group', { name: 'The circuit' }).locator('text.is-lit').count();
  await app.page.getByRole('slider', { name: 'Moment' }).fill('0');
  await until(lit).toBe(0);
  await app.page.getByRole('slider', { name: 'Moment' }).fill('1');
  await until(lit).toBe(8);

  await app.stage.getByRole('button', { name: 'Speed-up' }).click();
  await until(() => app.stage.locator('.sim-row').count()).toBe(12);
  await app.stage.getByRole('button', { name: 'Equations' }).click();
  await until(() => app.stage.getByRole('group', { name: 'The equations' }).textContent()).toContain('2.95');
});

test("a user's netlist is drawn, and a bad one is refused by line", async () => {
  const app = await visit(await fragment('parallel-sim', { preset: 'first-look' }, { waves: [{ name: 'sum' }] }));
  const choose = async (text: string) => {
    const chooser = app.page.waitForEvent('filechooser');
    await app.field('Circuit file').click();
    await (await chooser).setFiles({ name: 'mine.bench', mimeType: 'text/plain', buffer: Buffer.from(text) });
  };
  await app.hash();
  await choose('INPUT(<b>)\r\nOUTPUT(z)\r\nz = NOT(<b>)\r\n');
  await app.button('INPUT <b>').waitFor();
  const waves = app.page.getByRole('region', { name: 'Signals over time' });
  await until(() => waves.textContent()).toContain('<b>');
  expect(await waves.textContent()).not.toContain('sum');
  await choose('INPUT(a)\nOUTPUT(z)\nz = NOT(b)\n');
  await until(() => app.page.getByRole('alert').textContent()).toContain('line 3: net "b" is undefined');
  expect(await app.button('NOT z').count()).toBe(1);
});
