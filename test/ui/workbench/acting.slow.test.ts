// What the page says is selected or shown stays true as the user acts.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFragment } from '../../../src/session/formats/link';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();
type App = Awaited<ReturnType<typeof visit>>;

const actionsOf = async (app: App) => JSON.parse(readFileSync(await app.download('Save'), 'utf8')).actions;
const selectionOf = ({ page }: App) => readFragment(page.url()).moment.selection;

test('Send during play selects the cell that was sent, once', async () => {
  const app = await visit(await fragment('fpx', { params: { cellCount: 100_000 } }, { speed: 2000 }));
  await app.button('Compose a cell').click();
  await app.button('Play').click();
  await until(app.tick).toBeGreaterThan(300);
  await app.page.getByRole('button', { name: /^Send/ }).dblclick();
  await until(() => selectionOf(app)).toMatch(/^cell/);
  await app.button('Pause').click();
  const sent = await actionsOf(app);
  expect(sent).toHaveLength(1);
  // Only a cell that was made by the action exists at its tick and not at the one before.
  const inspector = app.page.getByRole('region', { name: 'Selection' });
  await app.type('Tick', String(sent[0].time));
  await until(app.tick).toBe(sent[0].time);
  await app.hash();
  await inspector
    .getByText(/from the line card/)
    .first()
    .waitFor();
  await app.button('Step back').click();
  await inspector.getByText('It has not come yet').waitFor();
});

test('a double click fails a link once, and does not repair it', async () => {
  const app = await visit(await fragment('noc', { preset: 'first-look' }, { tick: 20, selection: 'link/52' }));
  await app.button('Fail this link').dblclick({ delay: 120 });
  await app.button('Repair this link').waitFor();
  expect(await actionsOf(app)).toMatchObject([{ type: 'fail' }]);
});

test('a selection outlasts a change of design only if it is still the same thing', async () => {
  const app = await visit(await fragment('noc', { preset: 'first-look' }, { tick: 60, selection: 'router/6' }));
  const heading = app.page.locator('.inspector-title');
  await until(() => heading.textContent()).toBe('Router 2,1');
  await app.type('Buffer depth', '7');
  await until(() => JSON.parse(readFragment(app.page.url()).text).params.bufferDepth).toBe(7);
  expect(await heading.textContent()).toBe('Router 2,1');
  await app.type('Size', '5x5');
  await heading.waitFor({ state: 'detached' });
});

test('the replay follows Play to the deadlock, and Esc leaves the cycle and the cures', async () => {
  const app = await visit(await fragment('noc', { preset: 'four-packet-deadlock' }, { tick: 999, speed: 4 }));
  const { page, button } = app;
  await button('Replay how it formed').click();
  await page.getByText(/^Step 1 of/).waitFor();
  await button('Play').click();
  await page.getByText(/^Step [2-9] of/).waitFor();
  await page.getByText(/^Deadlock since tick/).waitFor();
  const diagnosis = page.locator('.diagnosis');
  await diagnosis.locator('.cure').first().waitFor();
  const said = await diagnosis.textContent();
  await page.keyboard.press('Escape');
  await page.getByRole('region', { name: 'Selection' }).waitFor({ state: 'detached' });
  expect(await diagnosis.textContent()).toBe(said);
});
