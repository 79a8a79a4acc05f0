import { chromium, type Browser, type Page } from 'playwright-core';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { until } from '../../support/app';
import { chromiumPath } from '../../support/chromium';

let browser: Browser;
let page: Page;

beforeAll(async () => {
  const [{ output }]: any = await build({
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"development"' },
    build: {
      write: false,
      minify: false,
      lib: { entry: 'test/ui/kit/sample-sheet.tsx', name: 'sheet', formats: ['iife'] },
    },
  });
  browser = await chromium.launch({ executablePath: chromiumPath() });
  page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  await page.setContent('<main></main>');
  await page.addStyleTag({ content: output.find(({ fileName }: any) => fileName.endsWith('.css')).source });
  await page.addScriptTag({ content: output[0].code });
  await page.getByText('Sender').waitFor();
});
afterAll(() => browser?.close());

const selection = () => page.locator('output').textContent();

test('the keyboard reaches and selects every piece, and the camera follows', async () => {
  const surface = page.getByRole('application');
  await surface.focus();
  for (let i = 0; i < 3; i++) await page.keyboard.press('+');
  const stage = (await surface.boundingBox())!;
  const things = 'region block wire rider queue item register chip length type table row/2 row/3 machine'.split(' ');
  for (const thing of things) {
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect(await selection()).toBe(thing);
    await until(async () => {
      const { x, width } = (await page.locator(':focus').boundingBox())!;
      return x + width / 2 >= 0 && x + width / 2 <= stage.width;
    }).toBe(true);
  }
  await page.keyboard.press('0');
});

test('a click selects, a click on space clears, and text stays text', async () => {
  await page.getByRole('button', { name: '<b>' }).click();
  expect(await selection()).toBe('rider');
  await page.mouse.click(5, 5);
  expect(await selection()).toBe('');
});

test('the editor changes one field, and keeps the word when a value does not fit', async () => {
  const box = (name: string) => page.getByLabel(name, { exact: true });
  await box('type').fill('store');
  await box('length').fill('10');
  await box('length').fill('256');
  expect(await page.getByRole('alert').textContent()).toBe('length has 8 bits, so it is at most 255.');
  expect(await box('Whole word').inputValue()).toBe('0004000082850140');
  expect(await page.getByRole('button', { name: 'type: Store' }).count()).toBe(1);
});
