import { expect, test } from 'vitest';
import { until, useApp } from '../../../support/app';
import { mapOf, stuckDump } from '../model/two-sources';
import { openEditor, UNNAMED } from './map-editor';

const visit = useApp();

const OWN_MAP = `# Mine
flitscopeMap: 1
head: { length: '3:0' }
links:
  - { from: a, to: b, valid: 'tb.go[1]', ready: '!tb.hold', data: tb.word } # the only one
`;

test("a user's map keeps its comments through corrections that follow at once, and through a reload", async () => {
  const files = { 'run.vcd': UNNAMED, 'own.yaml': OWN_MAP };
  const { page, drawer, button, field, type, shows, saved } = await openEditor(visit, files);
  await button('Clock and head').click();
  await type('Destination bits', '7:4');
  await until(() => drawer.locator('.head-strip .cell').allTextContents()).toEqual(['5', '1', '6', '2']);
  await button('Blocks').click();
  await drawer.getByRole('button', { name: /^b/ }).click();
  await field('Name').fill('sink');
  await drawer.getByRole('checkbox').click();
  await until(() => drawer.getByRole('checkbox').isChecked()).toBe(true);
  await button('Back to the list').click();
  await page.reload();
  await shows('a > sink');
  expect(await saved()).toBe(
    OWN_MAP.replace("'3:0' }", "'3:0', destination: '7:4' }\nendpoints: [ sink ]").replace('to: b', 'to: sink'),
  );
});

test('the stage and the editor share their selection', async () => {
  const { page, stage, drawer, button, field } = await openEditor(visit);
  await stage.locator('[aria-label^="The design."]').press('ArrowDown');
  await field('Name').waitFor();
  await drawer.locator('.map-list button').first().click();
  const valid = await field('Valid').inputValue();
  await drawer.getByRole('button', { name: 'Close' }).click();
  await page.locator('.side').getByText(valid, { exact: true }).waitFor();
  await button('See and correct the links').click();
  expect(await field('Valid').inputValue()).toBe(valid);
});

test('a hang, which selects its link, opens no form in the editor', async () => {
  const { stage, button, type, shows } = await openEditor(visit, { 'run.vcd': stuckDump(), 'own.yaml': mapOf() });
  await type('Tick', '200');
  await stage.getByText('Stuck since').waitFor();
  await button('Add a link').waitFor();
  await shows('The map gives 3 links');
});
