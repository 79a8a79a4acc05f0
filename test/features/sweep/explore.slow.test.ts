import AxeBuilder from '@axe-core/playwright';
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writeStudyFragment } from '../../../src/features/sweep/formats/study-file';
import { until, useApp } from '../../support/app';
import { flitscope, PROGRAM, scratch } from '../../support/cli';
import { run } from '../../support/machines';

const visit = useApp();
type App = Awaited<ReturnType<typeof visit>>;

const DESIGN = { size: '3x3', samplePeriod: 300 };
const linkTo = (study: object, params: object = DESIGN) =>
  writeStudyFragment({ flitscopeStudy: 1, scenario: { flitscope: 1, system: 'noc', params }, vary: {}, ...study });
const progress = ({ page }: App) => page.getByRole('region', { name: 'Results' }).getByRole('status').innerText();
const hashOf = async (params: object, tick: number) =>
  (await run('noc', { params: { ...DESIGN, ...params } }, tick)).timeline.stateHash();
const violations = async ({ page }: App) =>
  (await new AxeBuilder({ page }).analyze()).violations.map(({ id, nodes }) => `${id} ${nodes[0].target}`);

async function exported(app: App, kind: string) {
  const [file] = await Promise.all([app.page.waitForEvent('download'), app.button(kind).click()]);
  return readFileSync(await file.path(), 'utf8');
}

test('make a curve, export it as the copied command does, open a point, and come back', async () => {
  const app = await visit(linkTo({ vary: { vcs: '1,2' } }));
  const { page, button, field } = app;
  await until(() => progress(app)).toMatch(/^Finished: 2 runs/);
  await field('Varied key 1').selectOption('load');
  await app.type('Values of Load', '0.4:0.1:0.1');
  await page.getByRole('alert').getByText('runs backward').waitFor();
  await app.type('Values of Load', '0.1:0.4:0.1');
  await app.type('Seeds', '2');
  await until(() => progress(app)).toMatch(/^Finished: 8 runs.*, [1-4] from before/);
  expect(await violations(app)).toEqual([]);

  await button('Export').click();
  await until(() => field('Command').inputValue()).toMatch(/^flitscope sweep noc size=3x3/);
  const at = scratch();
  const table = execSync(
    (await field('Command').inputValue()).replace('flitscope', `'${process.execPath}' '${PROGRAM}'`),
    { cwd: at(''), encoding: 'utf8', stdio: 'pipe' },
  );
  expect(await exported(app, 'CSV')).toBe(table);
  expect(await exported(app, 'SVG')).toBe(readFileSync(at('chart.svg'), 'utf8'));
  expect(JSON.parse(await exported(app, 'JSON')).rows).toHaveLength(8);
  await page.keyboard.press('Escape');

  await page.locator('[data-design="2"]').click();
  await button('Open seed 1').click();
  await app.type('Tick', '50');
  await until(app.hash).toBe(await hashOf({ load: 0.3 }, 50));
  await page.goBack();
  await button('Table').click();
  for (let clicks = 0; clicks < 2; clicks++) await button('Packet latency cycles').click();
  expect(await page.locator('tbody td:nth-child(2)').allInnerTexts()).toEqual(['0.4', '0.3', '0.2', '0.1']);
});

test('compare two routings on one clock, go to where they diverge, and open the link again', async () => {
  const app = await visit(linkTo({ vary: { routing: 'xy,yx' } }));
  const { page, button } = app;
  const hashes = () =>
    Promise.all(
      ['A', 'B'].map((side) => page.getByRole('region', { name: `Design ${side}` }).getAttribute('data-state-hash')),
    );
  const expected = (tick: number, second = 'yx') =>
    Promise.all(['xy', second].map((routing) => hashOf({ routing }, tick)));
  await until(() => progress(app)).toMatch(/^Finished/);
  for (const index of [0, 1]) await page.locator(`[data-design="${index}"]`).first().click();
  await button('Compare A and B').click();
  await button('Go to the divergence').click();
  const tick = Number(/\d+/.exec(await page.getByText('They first diverge').innerText()));
  await until(hashes).toEqual(await expected(tick));
  expect(await page.getByText(/takes the channel/).count()).toBe(2);
  await button('Step forward').click();
  await until(() => page.url()).toMatch(`&time=${tick + 1}`);
  await page.reload();
  await until(hashes).toEqual(await expected(tick + 1));
  expect(await violations(app)).toEqual([]);

  await button('Run to the end').click();
  await page.getByText('At the end').waitFor();
  const latencies = await page
    .getByRole('row', { name: /Packet latency/ })
    .getByRole('cell')
    .allInnerTexts();
  for (const [i, routing] of ['xy', 'yx'].entries())
    expect(Number(latencies[i])).toBeCloseTo(
      (await run('noc', { params: { ...DESIGN, routing } })).metrics.packetLatency,
      1.9,
    );
  await app.field('Routing of B').selectOption('xy');
  await page.getByText('They behave alike to the end.').waitFor();
});

test('cancel midway, reload and resume; a result file then opens with no run', async () => {
  const link = linkTo({ vary: { load: '0.01:0.6:0.01' } }, { ...DESIGN, samplePeriod: 1500 });
  const app = await visit(link);
  const { page, button } = app;
  // From inside the page, so that a slow test cannot miss the moment.
  await page.waitForFunction(() => {
    const cancel = [...document.querySelectorAll('button')].find(({ innerText }) => innerText.trim() === 'Cancel');
    return document.querySelector('[data-design]') && cancel && (cancel.click(), true);
  });
  await button('Resume').waitFor();
  const stopped = await progress(app);
  expect(stopped).toMatch(/^\d+ of 60 runs/);
  await page.reload();
  await button('Resume').waitFor();
  expect(await progress(app)).toBe(stopped);
  await button('Resume').click();
  await until(() => progress(app)).toMatch(new RegExp(`^Finished: 60 runs.*, ${parseInt(stopped)} from before`));
  await button('Export').click();
  const at = scratch();
  const { stdout } = flitscope('sweep', link, '--results', at('r.jsonl'));
  expect([await exported(app, 'CSV'), Papa.parse(stdout.trimEnd()).data.length]).toEqual([stdout, 61]);

  const other = await visit();
  const [chooser] = await Promise.all([other.page.waitForEvent('filechooser'), other.button('Open').click()]);
  await chooser.setFiles(at('r.jsonl'));
  await until(() => progress(other)).toBe('Finished: 60 runs, all from before');
});

test('ask for a design, and get the one that the command line finds', async () => {
  const app = await visit(linkTo({ vary: { vcs: '1:3', bufferDepth: '1:4' }, plot: { metrics: ['bufferBits'] } }));
  await app.button('Find a design').click();
  await app.field('Require').selectOption('packetLatency');
  await app.type('Limit on Packet latency', '24');
  await until(() => progress(app)).toMatch(/^Finished: 12 runs/);
  await app.button('Export').click();
  const { findings } = JSON.parse(flitscope('sweep', await app.field('Link').inputValue(), '--json').stdout);
  expect(findings[0].text).toMatch(/^The best of 12 designs/);
  await until(() => app.page.getByRole('list', { name: 'Findings' }).innerText()).toContain(findings[0].text);
});
