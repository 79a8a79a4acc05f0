import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../support/app';
import { buildApp } from '../../support/build';
import { scratch } from '../../support/cli';
import { fragment, run } from '../../support/machines';

const PAGES = readdirSync('src/features').filter((folder) => existsSync(`src/features/${folder}/view/page.ts`));
let host: 'up' | 'down' | 'newer' = 'up';
const visit = useApp('dist/app', (request, response) => {
  if (host === 'down') request.socket.destroy();
  else if (host === 'newer' && request.url === '/sw.js')
    response
      .writeHead(200, { 'content-type': 'text/javascript' })
      .end(`${readFileSync('dist/app/sw.js', 'utf8')}\n// newer`);
  else return false;
  return true;
});

test('the home page takes under 250 kB of script, and its tour can be taken and stays dismissed', async () => {
  const app = await visit();
  const { page, button } = app;
  await page.waitForLoadState('networkidle');
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = fetched
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(name.replace(app.address, 'dist/app/')));
  expect(scripts.length).toBeGreaterThan(0);
  expect(scripts.reduce((sum, script) => sum + gzipSync(script).length, 0)).toBeLessThan(250_000);
  await button('Take the tour').click();
  await button('Next').click();
  await button('Pause').click();
  await button('Skip the tour').click();
  await page.keyboard.press('?');
  await page.getByRole('dialog', { name: 'Keyboard shortcuts' }).getByText('Step back').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.goto(app.address);
  await page.getByRole('heading', { level: 1 }).waitFor();
  expect(await button('Take the tour').count()).toBe(0);
});

test('the glossary finds words in any order, as the palette does', async () => {
  const { page } = await visit('#learn/glossary');
  const terms = () => page.locator('dt').allTextContents();
  await page.getByLabel('Find a term').fill(' FLIT  head ');
  await until(terms).toContain('Head flit');
  await page.getByLabel('Find a term').fill('flit zebra');
  await page.getByText('No entry has those words.').waitFor();
  expect(await terms()).toEqual([]);
});

const places = [
  ...['', 'learn/glossary'],
  ...PAGES.map((folder) => /id: '(\w+)'/.exec(readFileSync(`src/features/${folder}/view/page.ts`, 'utf8'))[1]),
  (await fragment('noc', { preset: 'four-packet-deadlock' }, { tick: 40 })).slice(1),
];

// The lessons' own pages are checked as they are used, in learn.test.ts.
test.each(places.filter((place) => place !== 'learn'))(
  'axe finds nothing serious in either theme, on page %#',
  async (place) => {
    const { page } = await visit(`#${place}`);
    await page.locator('main :is(h2, h3)').first().waitFor();
    expect(await accessibilityFaults(page), place).toEqual([]);
  },
);

test('it reloads with the server gone, and takes an update without losing work', async () => {
  onTestFinished(() => void (host = 'up'));
  const app = await visit('#learn/noc/credits/2', { serviceWorkers: 'allow' });
  const { page } = app;
  await app.type('Your answer', '37');
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', null, {
    timeout: 200_000,
    polling: 100,
  });
  host = 'down';
  await page.goto(`${app.address}?embed${await fragment('fifo', {}, { tick: 30 })}`);
  expect(await app.hash()).toBe((await run('fifo', {}, 30)).timeline.stateHash());

  host = 'newer';
  await page.goto(`${app.address}#learn/noc/credits/2`);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
  await page.getByText('Right.').waitFor();
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
}, 300_000);

test('the single file runs from disk, with its pictures, its workers and the sandbox', async () => {
  const file = scratch();
  buildApp(file(''), '--mode', 'single');
  expect(readdirSync(file(''))).toEqual(['flitscope.html']);
  const app = await visit(pathToFileURL(file('flitscope.html')).href);
  const { page } = app;
  await until(() =>
    page
      .locator('.card img')
      .first()
      .evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(0);
  await app.button('How do packets cross a mesh?').click();
  await app.type('Tick', '50');
  await until(app.hash).toBe((await run('noc', { preset: 'first-look' }, 50)).timeline.stateHash());
  await page.evaluate(() => (location.hash = '#learn/noc/routing-function/3'));
  await page.getByLabel('It can deadlock').check();
  await app.button('Check').click();
  await page.getByText('Right.').waitFor();
}, 300_000);

test('a phone can read a lesson, and two fingers zoom the stage', async () => {
  const app = await visit('#learn/noc/credits', {
    viewport: { width: 390, height: 780 },
    hasTouch: true,
    isMobile: true,
  });
  const { page } = app;
  await page.getByText('Four routers stand in a row').waitFor();
  for (const part of [app.stage, app.button('Play'), app.button('Next'), app.button('Waveforms and plots')]) {
    const { x, y, width, height } = await part.boundingBox();
    expect([x >= 0, x + width <= 390, y + height <= 780]).toEqual([true, true, true]);
  }
  await app.button('Next').tap();
  await app.field('Your answer').waitFor();

  await page.goto(app.address + (await fragment('noc', { preset: 'first-look' })));
  await app.button('Share').waitFor();
  await app.hash();
  const { x, y, width, height } = await app.stage.boundingBox();
  const screen = await page.context().newCDPSession(page);
  const scaleAfterPinch = async (from, to) => {
    const [before, fingers] = [
      page.url(),
      (gap) => [-gap, gap].map((dx, id) => ({ id, x: x + width / 2 + dx, y: y + height / 2 })),
    ];
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(from) });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(to) });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await until(() => page.url() !== before && page.url().includes('camera=')).toBe(true);
    return Number(/camera=[^_]+_[^_]+_([\d.]+)/.exec(page.url())[1]);
  };
  const first = await scaleAfterPinch(60, 90);
  expect((await scaleAfterPinch(50, 100)) / first).toBeCloseTo(2, 1);
});
