// Explore keeps the work of each mode, and runs the files that it was given.
import { expect, test } from 'vitest';
import { readComparisonFragment, writeComparisonFragment } from '../../../src/features/sweep/formats/comparison-link';
import { writeStudyFragment } from '../../../src/features/sweep/formats/study-file';
import { until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { build, run } from '../../support/machines';

const visit = useApp();
type App = Awaited<ReturnType<typeof visit>>;

const DESIGN = { size: '3x3', samplePeriod: 300 };
const linkTo = (study: object, params: object = DESIGN) =>
  writeStudyFragment({ flitscopeStudy: 1, scenario: { flitscope: 1, system: 'noc', params }, vary: {}, ...study });
const comparing = async (a: object, b: object) => {
  const [first, second] = await Promise.all([a, b].map((params) => build('noc', { params: { ...DESIGN, ...params } })));
  return writeComparisonFragment({ a: first.scenario, b: second.scenario, time: 0 });
};
const progress = ({ page }: App) => page.getByRole('region', { name: 'Results' }).getByRole('status').innerText();
const finished = (app: App) => until(() => progress(app)).toMatch(/^Finished/);
const showPage = ({ page }: App, name: string) => page.getByRole('banner').getByText(name, { exact: true }).click();

async function showMode({ button }: App, name: string) {
  await button(name).click();
  await until(() => button(name).getAttribute('aria-pressed')).toBe('true');
}

/** The words and the values of the page, once it rests, less the count of runs from before. */
async function screenOf(app: App) {
  if ((await app.button('Compare').getAttribute('aria-pressed')) === 'true') {
    await app.page.locator('[aria-label="Design A"][data-state-hash]').waitFor({ state: 'attached' });
    await app.page.getByText('They first diverge').waitFor();
  } else await finished(app);
  return app.page
    .locator('main')
    .evaluate((main: HTMLElement) => [
      ...[...main.querySelectorAll<HTMLElement>('aside, h1, .findings, .banner, table')].map((part) => part.innerText),
      ...[...main.querySelectorAll<HTMLInputElement>('input:not([type=range]), select')].map(({ value }) => value),
      ...[...main.querySelectorAll('[aria-pressed=true]')].map(({ textContent }) => textContent),
    ]);
}

/** As a slow disk would: a transaction that lasts some seconds holds up every later one. */
const delayStoringFiles = ({ page }: App) =>
  page.evaluate(async () => {
    const opening = indexedDB.open('flitscope.files');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    await new Promise((done) => (opening.onsuccess = done));
    const [files, end] = [opening.result.transaction('files', 'readwrite').objectStore('files'), Date.now() + 5000];
    const hold = () => Date.now() < end && (files.count().onsuccess = hold);
    hold();
  });

test('each mode keeps its work through the other modes, other pages, another system and a reload', async () => {
  const study = {
    title: 'My curve',
    vary: { load: '0.1,0.2', vcs: '1,2' },
    bisect: 'load',
    plot: { chart: 'heat-map' },
  };
  const app = await visit(linkTo(study));
  const { page, button, field } = app;
  await finished(app);
  await page.locator('[data-design="1"]').first().click();
  await button('Table').click();
  const screens: Record<string, unknown> = { Sweep: await screenOf(app) };

  await showMode(app, 'Find a design');
  await field('Require').selectOption('packetLatency');
  await app.type('Limit on Packet latency', '77');
  await page.getByText(/^The best of 4/).waitFor();
  screens['Find a design'] = await screenOf(app);

  await showMode(app, 'Compare');
  await app.type('Virtual channels of B', '3');
  await page.getByText('Virtual channels: 3').waitFor();
  await button('Go to the divergence').click();
  await button('B alone').click();
  await page.getByText('First difference.').last().waitFor();
  screens.Compare = await screenOf(app);

  const excursions = [
    async () => {},
    () => page.reload(),
    async () => {
      await showPage(app, 'Learn');
      await page.reload();
      await showPage(app, 'Explore');
    },
    async () => {
      await field('System').selectOption('fifo');
      await until(() => field('System').inputValue()).toBe('fifo');
      await field('System').selectOption('noc');
    },
  ];
  for (const [i, excursion] of excursions.entries())
    for (const mode of Object.keys(screens).slice(0, i === 3 ? 2 : 3)) {
      await showMode(app, mode);
      await until(() => screenOf(app)).toEqual(screens[mode]);
      await excursion();
      await until(() => screenOf(app)).toEqual(screens[mode]);
    }
}, 240_000);

test('a mode that was only looked at follows the study', async () => {
  const app = await visit(linkTo({ vary: { vcs: '1,2' } }));
  await showMode(app, 'Find a design');
  await showMode(app, 'Sweep');
  await app.type('Values of Virtual channels', '2,3,4');
  await until(() => progress(app)).toMatch(/^Finished: 3 runs/);
  await showMode(app, 'Find a design');
  await app.page.getByText(/^The best of 3/).waitFor();
});

test('a comparison that is edited while it plays is what a reload and Share give back', async () => {
  const app = await visit(await comparing({ routing: 'xy' }, { routing: 'yx' }));
  const { page, button, field } = app;
  await button('Play').click();
  await until(app.tick).toBeGreaterThan(12);
  await field('Routing of B').selectOption('west-first');
  await page.getByText(/^Routing: West/).waitFor();
  await page.reload();
  expect(await field('Routing of B').inputValue()).toBe('west-first');
  await until(app.tick).toBeGreaterThan(12);

  await button('Play').click();
  await button('Share').click();
  await button('Play').waitFor();
  await until(async () => readComparisonFragment(await field('Link').inputValue())!.time - (await app.tick())).toBe(0);
});

test('a cancelled study stays so through a visit to another page, and an edit made while it runs is kept', async () => {
  const app = await visit(linkTo({ vary: { load: '0.01:0.9:0.01' } }, { size: '8x8' }));
  await app.type('Seeds', '2');
  await until(() => progress(app)).toMatch(/of 180 runs/);
  await app.page.reload();
  await until(() => progress(app)).toMatch(/of 180 runs/);
  await app.button('Cancel').click();
  await showPage(app, 'Learn');
  await showPage(app, 'Explore');
  await app.button('Resume').or(app.button('Run')).waitFor();
});

test('the rows of a result file outlast a visit to another mode, and a reload', async () => {
  const at = scratch();
  flitscope('sweep', linkTo({ vary: { vcs: '1,2' } }), '--results', at('r.jsonl'));
  const app = await visit();
  await app.button('Open').waitFor();
  await delayStoringFiles(app);
  await app.choose('Open', at('r.jsonl'));
  await finished(app);
  await app.page.reload();
  await until(() => progress(app)).toBe('Finished: 2 runs, all from before');
  await showMode(app, 'Compare');
  await app.page.reload();
  await showMode(app, 'Sweep');
  await until(() => progress(app)).toBe('Finished: 2 runs, all from before');
});

test('a point of three seeds says which one it opens, live and compared', async () => {
  const app = await visit(linkTo({ vary: { load: '0.1,0.2' }, seeds: 3 }));
  const { page, button } = app;
  await finished(app);
  for (const index of [0, 1]) await page.locator(`[data-design="${index}"]`).first().click();
  await button('Compare A and B').click();
  await page.getByText(/mean over 3 seeds\. Only seed 1 was opened/).waitFor();
  await showMode(app, 'Sweep');
  await button('Open seed 1').last().click();
  await until(app.hash).toBe((await run('noc', { params: { ...DESIGN, load: 0.2 }, seed: 1 }, 0)).timeline.stateHash());
  await page.reload();
  await page.getByText(/mean over 3 seeds\. Only seed 1 was opened/).waitFor();
  await until(() => page.title()).toMatch(/0\.2, seed 1/);
});

test('the first difference in a total goes on to name a packet and a place', async () => {
  const app = await visit(await comparing({ size: '4x4' }, { size: '4x4', bufferDepth: 2 }));
  await app.button('Go to the divergence').click();
  await app.page.getByText('First difference.').last().waitFor();
  const [a, b] = await app.page.locator('.compared .banner').allInnerTexts();
  expect(a).not.toBe(b);
  for (const text of [a, b]) expect(text).toMatch(/P\d+.*(terminal|router) \d/s);
});

test('what is sent on one side of a comparison is sent on both, and selected', async () => {
  const app = await visit(await comparing({ size: '3x1', bufferDepth: 2 }, { size: '3x1', bufferDepth: 8 }));
  await app.type('Tick', '20');
  await until(app.tick).toBe(20);
  const stage = app.page.getByRole('region', { name: 'Design A' });
  const { x, y, width, height } = (await stage.getByRole('application').boundingBox())!;
  await stage.getByRole('button', { name: 'Send a packet' }).click();
  for (const share of [0.2, 0.75]) await app.page.mouse.click(x + share * width, y + height / 2);
  await until(() => readComparisonFragment(app.page.url())!.selection).toMatch(/^packet/);
  const { a, b } = readComparisonFragment(app.page.url()) as any;
  expect(a.actions).toMatchObject([{ time: 20, type: 'inject' }]);
  expect(b.actions).toEqual(a.actions);
  await until(() => app.page.locator('.compared .banner', { hasText: /P\d+/ }).count()).toBe(2);
});

test('the address chooses the system whose claims are shown', async () => {
  const { page, address } = await visit('#claims/fifo');
  const shown = () => page.locator('main section').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  await until(shown).toEqual([expect.stringMatching(/FIFO/)]);
  await page.goto(`${address}#claims/dram`);
  await until(shown).toEqual([expect.stringMatching(/DRAM/)]);
  await page.goBack();
  await until(shown).toEqual([expect.stringMatching(/FIFO/)]);
});

const traceOf = (packets: number, padding: number) =>
  `time,source,destination\n${'0,0,1\n'.repeat(packets)}${'\n'.repeat(padding)}`;
const traceStudy = (title: string) =>
  JSON.stringify({
    flitscopeStudy: 1,
    title,
    scenario: 'noc',
    set: { size: '2x2', traffic: 'scripted', trace: 'mine.csv' },
    vary: { vcs: [1] },
    plot: { metrics: ['packets'] },
  });

/** The packets that the study's one run delivered. */
async function delivered(app: App) {
  await finished(app);
  await app.button('Table').click();
  return app.page.locator('tbody td:nth-child(4)').innerText();
}

test.for([
  ['small', 0],
  ['large', 300_000],
] as const)(
  'a study runs the %s file that was given for it, and no other',
  { timeout: 120_000 },
  async ([, padding]) => {
    const app = await visit('#explore/fifo');
    const { page } = app;
    const alert = () => page.getByRole('alert').innerText();
    await app.drop({ 'first.json': traceStudy('First') });
    await until(alert).toMatch(/mine\.csv is needed/);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Choose the file').click()]);
    await chooser.setFiles({ name: 'other.csv', mimeType: 'text/csv', buffer: Buffer.from(traceOf(9, padding)) });
    await until(alert).toMatch(/mine\.csv is needed, not "other\.csv"/);
    await app.drop({ 'mine.csv': traceOf(2, padding) });
    await page.getByRole('heading', { name: 'First' }).waitFor();
    await until(() => delivered(app)).toBe('2');

    await app.drop({ 'mine.csv': traceOf(3, padding) });
    await until(() => delivered(app)).toBe('3');
    await page.reload();
    await until(() => delivered(app)).toBe('3');

    await showMode(app, 'Compare');
    await app.drop({ 'mine.csv': traceOf(4, padding) });
    const compared = async () => {
      await app.button('Run to the end').click();
      return (
        await page
          .getByRole('row', { name: /^Delivered/ })
          .getByRole('cell')
          .allInnerTexts()
      ).slice(0, 2);
    };
    await until(compared).toEqual(['4', '4']);
    await page.reload();
    await until(compared).toEqual(['4', '4']);
    await showMode(app, 'Sweep');
    await app.type('Seeds', '2');
    await until(() => progress(app)).toMatch(/^Finished: 2 runs/);
    expect(await delivered(app)).toBe('3');
    await app.button('Open vcs=1').click();
    await app.type('Tick', '500');
    await page
      .getByText(/\b3 packets/)
      .first()
      .waitFor();
    await showPage(app, 'Explore');
    await finished(app);

    await app.drop({ 'second.json': traceStudy('Second') });
    await until(alert).toMatch(/mine\.csv is needed/);
    await app.drop({ 'second.json': traceStudy('Second'), 'mine.csv': traceOf(5, padding) });
    await until(() => delivered(app)).toBe('5');
  },
);

test('an unsettled cell of a heat map shows through a broken circle', async () => {
  const app = await visit(linkTo({ vary: { load: '0.1,0.3', vcs: '1,2' }, cycles: 200, plot: { chart: 'heat-map' } }));
  await finished(app);
  const marks = await app.page
    .locator('[data-design] circle')
    .evaluateAll((all) => all.map((mark) => `${mark.getAttribute('fill')} ${mark.getAttribute('stroke')}`));
  expect(new Set(marks)).toEqual(new Set(['none #ffffff', 'none #161b26']));
});
