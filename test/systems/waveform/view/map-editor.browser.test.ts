import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../../support/app';
import { flitscope, scratch } from '../../../support/cli';
import { vcdOf } from '../../../support/dumps';
import { fragment } from '../../../support/machines';

const visit = useApp();

// No name here says what it is. Bit 1 of `go` is high in 7 cycles, and `hold` in 2 of those.
// prettier-ignore
const UNNAMED = vcdOf({
  'tb.go[1:0]':   '0022 2222 2000',
  'tb.hold':      '0000 1100 0000',
  'tb.word[7:0]': [0, 0, 0x51, 0xaa, 0x62, 0x62, 0x62, 0xbb, 0xcc],
});
const OWN_MAP = `# Mine
flitscopeMap: 1
head: { length: '3:0' }
links:
  - { from: a, to: b, valid: 'tb.go[1]', ready: '!tb.hold', data: tb.word } # the only one
`;

async function openEditor(files?: Record<string, string>) {
  const app = await visit(await fragment('waveform', { preset: 'healthy' }));
  await app.hash();
  if (files) await app.drop(files);
  if (files) await app.button('Remove run.vcd').waitFor();
  await app.button('See and correct the links').click();
  const drawer = app.page.getByRole('complementary', { name: 'What was understood' });
  const shows = (text: string) => until(() => drawer.textContent()).toContain(text);
  return { ...app, drawer, shows, saved: async () => readFileSync(await app.download('Save the map'), 'utf8') };
}

test('a dump with no handshake opens, and a link made of picked signals gives a map for the command line', async () => {
  const { page, stage, drawer, button, field, type, shows, saved } = await openEditor({ 'run.vcd': UNNAMED });
  expect(await stage.textContent()).toContain('No handshake found in run.vcd');
  await button('Add a link').click();
  await type('From', 'a');
  await field('To').fill('b');
  await button('Pick the valid signal').click();
  await page.keyboard.type('go');
  await page.getByRole('option', { name: 'tb.go' }).click();
  await type('Bits', '1');
  await button('Add it').click();
  await shows('7 transfers');

  await type('Ready', 'tb.hld');
  await shows('has no signal "tb.hld". Did you mean "tb.hold"?');
  expect(await drawer.textContent()).toContain('7 transfers');
  await type('Ready', 'tb.go[0]');
  await shows('0 transfers');
  await field('Ready').fill('tb.hold');
  await button('Invert ready').click();
  await shows('5 transfers');
  expect(await accessibilityFaults(page)).toEqual([]);

  await button('Back to the list').click();
  const path = scratch({ 'run.vcd': UNNAMED, 'map.yaml': await saved() });
  const { links } = JSON.parse(flitscope('diagnose', path('run.vcd'), `map=${path('map.yaml')}`, '--json').stdout);
  expect(links).toMatchObject([{ id: 'a > b', transfers: 5 }]);
  expect(flitscope('run', path('run.vcd')).stderr).toContain('No handshake found');
});

test("a user's map keeps its comments through corrections that follow at once, and through a reload", async () => {
  const files = { 'run.vcd': UNNAMED, 'own.yaml': OWN_MAP };
  const { page, drawer, button, field, type, shows, saved } = await openEditor(files);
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

test('found links can be removed and taken in, and Undo and a new search bring back the first ones', async () => {
  const { drawer, button, shows, saved } = await openEditor();
  const found = await saved();
  const count = found.match(/from:/g)!.length;
  await button('Left out').click();
  await drawer.locator('summary', { hasText: 'never valid' }).click();
  for (const taken of [1, 2]) {
    await button('Take it in').first().click();
    await shows(`The map gives ${count + taken} links`);
  }
  await button('Find the links again').click();
  await shows(`Found ${count} links`);

  await button('Links').click();
  await drawer.locator('.map-list button').first().click();
  await button('Remove the link').click();
  await shows(`The map gives ${count - 1} links`);
  await button('Undo').click();
  await until(saved).toBe(found);
});

test('the stage and the editor share their selection', async () => {
  const { page, stage, drawer, button, field } = await openEditor();
  await stage.locator('[aria-label^="The design."]').press('ArrowDown');
  await field('Name').waitFor();
  await drawer.locator('.map-list button').first().click();
  const valid = await field('Valid').inputValue();
  await drawer.getByRole('button', { name: 'Close' }).click();
  await page.locator('.side').getByText(valid, { exact: true }).waitFor();
  await button('See and correct the links').click();
  expect(await field('Valid').inputValue()).toBe(valid);
});
