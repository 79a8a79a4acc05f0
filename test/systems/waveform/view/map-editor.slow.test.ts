import { expect, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../../support/app';
import { flitscope, scratch } from '../../../support/cli';
import { openEditor, UNNAMED } from './map-editor';

const visit = useApp();

test('a dump with no handshake opens, and a link made of picked signals gives a map for the command line', async () => {
  const { page, stage, drawer, button, field, type, shows, saved } = await openEditor(visit, { 'run.vcd': UNNAMED });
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

test('found links can be removed and taken in, and Undo and a new search bring back the first ones', async () => {
  const { drawer, button, shows, saved } = await openEditor(visit);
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
