// The controls by which a student upsets Nowatzyk's channels, code and clocks.
import { expect, test } from 'vitest';
import { until, useApp } from '../support/app';
import { fragment } from '../support/machines';

const visit = useApp();

test.each([
  ['cluster-channel', 'Flip a bit', 15, 'Bad parity'],
  ['long-link', 'Lose sync', 100, 'sync lost'],
])('%s: “%s” shows on the ladder', async (system, button, tick, remark) => {
  const app = await visit(await fragment(system));
  await app.hash();
  await app.button(button).click();
  await app.type('Tick', String(tick));
  await app.stage.locator('svg text').getByText(remark, { exact: true }).first().waitFor();
});

test('long-link: the selected cable is on the ladder, and is the one that is cut', async () => {
  const app = await visit(await fragment('long-link', { preset: 'four-cables' }, { tick: 100 }));
  await app.button('Cable 2 at A').click();
  await app.stage.getByRole('button', { name: 'Cut', exact: true }).click();
  await app.stage.getByText('Cable 2 is cut').waitFor();
  await app.button('Cable 0 at B').click();
  await app.stage.getByText('Cable 0, 200 m').waitFor();
});

test('pulse-code: a dragged edge is read wrongly', async () => {
  const app = await visit(await fragment('pulse-code', { preset: 'hello' }, { tick: 30 }));
  const before = await app.hash();
  const grip = (await app.stage.locator('.edge-handle circle').nth(2).boundingBox())!;
  await app.page.mouse.move(grip.x + 3, grip.y + 3);
  await app.page.mouse.down();
  await app.page.mouse.move(grip.x + 17, grip.y + 3);
  await app.page.mouse.up();
  await until(app.hash).not.toBe(before);
  await app.type('Tick', '48');
  await until(() => app.stage.locator('.token.is-fault').count()).toBeGreaterThan(0);
});

test('clock-sync: a kick breaks the lock', async () => {
  const app = await visit(await fragment('clock-sync', { preset: 'locking' }, { tick: 300 }));
  await app.hash();
  expect(await app.stage.textContent()).toContain('Locked');
  await app.button('Kick clock 16').click();
  await app.type('Tick', '305');
  await until(() => app.stage.textContent()).toContain('Pulling together');
});

test('a selected tick is still typed over after an action has landed', async () => {
  const app = await visit(await fragment('clock-sync', { preset: 'locking' }, { tick: 300 }));
  const before = await app.hash();
  await app.field('Tick').selectText();
  await app.button('Kick clock 16').dispatchEvent('click');
  await until(app.hash).not.toBe(before);
  await app.page.keyboard.insertText('305');
  expect(await app.field('Tick').inputValue()).toBe('305');
});
