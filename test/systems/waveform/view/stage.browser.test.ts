import { expect, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../../support/app';
import { fragment } from '../../../support/machines';

const visit = useApp();

test('a deadlock is lit once it has closed, stepping back gives the same picture, and a block opens', async () => {
  const { page, stage, button, type, hash, tick } = await visit(
    await fragment('waveform', { preset: 'wrong-turn' }, { tick: 20 }),
  );
  const canvas = stage.locator('canvas').last();
  const picture = () => canvas.evaluate((drawn: HTMLCanvasElement) => drawn.toDataURL());
  const redPixels = () =>
    canvas.evaluate((drawn: HTMLCanvasElement) => {
      const fault = parseInt(getComputedStyle(drawn).getPropertyValue('--fault').trim().slice(1), 16);
      const { data } = drawn.getContext('2d')!.getImageData(0, 0, drawn.width, drawn.height);
      return data.filter((red, at) => at % 4 === 0 && ((red << 16) | (data[at + 1] << 8) | data[at + 2]) === fault)
        .length;
    });
  await hash();
  expect(await redPixels()).toBe(0);

  await type('Tick', '200');
  await until(redPixels).toBeGreaterThan(500);
  await stage.getByText('waits for', { exact: true }).waitFor();
  await hash();
  await page.evaluate(() => document.fonts.ready);
  await stage.getByRole('application').press('ArrowDown');
  await button('Open the block').waitFor();
  const before = await picture();
  await button('Step forward').click();
  await until(async () => (await picture()) === before).toBe(false);
  await button('Step back').click();
  await until(tick).toBe(200);
  await until(async () => (await picture()) === before).toBe(true);

  await stage.getByRole('application').press('Enter');
  const sheet = stage.getByRole('group', { name: /^Inside / });
  await sheet.getByRole('button', { name: / > / }).first().click();
  await page.getByRole('heading', { name: / > / }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  // An output leads into the next block, where the keyboard must go on working.
  const first = await sheet.getAttribute('aria-label');
  await sheet
    .getByRole('button', { name: /router > .*router$/ })
    .last()
    .press('Enter');
  await until(() => sheet.getAttribute('aria-label')).not.toBe(first);
  await until(() => stage.locator('[role=application]:focus-within').count()).toBe(1);
  await button('Back').click();
  await button('Load').click();
  await stage.getByText(/% busy/).waitFor();
});
