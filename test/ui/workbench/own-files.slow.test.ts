// A user's own files in the page.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accessibilityFaults, helpersFor, until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { fragment } from '../../support/machines';

const visit = useApp();
type App = ReturnType<typeof helpersFor>;

const TRACE = Array.from({ length: 6 }, (_, i) => `0x${(i * 64).toString(16)} READ ${i * 10}\n`).join('');
const GRAPH = 'source,target\nAsh,Birch\nBirch,Cedar\nCedar,Ash\n';
const CIRCUIT = 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)\n';
const CONFIG = 'topology = anynet; routing_function = min; network_file = net.txt;';
const listing = (latency: number) => `router 0 node 0 router 1 ${latency}\nrouter 1 node 1\n`;

const notice = ({ page }: App) => page.locator('.notice[role=alert]').textContent();
const title = ({ page }: App) => page.locator('header h1').textContent();
const scenarioOf = async (app: App) => JSON.parse(readFileSync(await app.download('Save'), 'utf8'));
const inputsOf = async (app: App) => (await scenarioOf(app)).inputs;

test("a dropped trace takes the place of a preset's actions, title and summary, and Undo brings them back", async () => {
  const app = await visit(await fragment('dram', { preset: 'hit-miss-conflict' }));
  const about = () => app.field('About this scenario').textContent();
  const [summary, question] = [await about(), await title(app)];
  await app.button('3 actions').waitFor();
  await app.drop({ 'six.trace': TRACE });
  await until(() => title(app)).toBe('six.trace');
  expect(await notice(app)).toMatch(/takes the place of the preset's 3 scripted actions/);
  expect(await about()).not.toContain(summary);
  await app.type('Tick', '9999');
  await app.page.getByText(/6 requests served/).waitFor();
  await app.button('Undo').click();
  await until(about).toBe(summary);
  expect(await title(app)).toBe(question);

  await app.button('3 actions').click();
  expect(await accessibilityFaults(app.page)).toEqual([]);
  await app.page.getByRole('button', { name: /^Remove Tick 0, Read/ }).dblclick();
  await app.button('2 actions').waitFor();
  await until(about).toMatch(/Changed from the preset: Actions/);
  expect((await scenarioOf(app)).actions.map(({ time }: { time: number }) => time > 0)).toEqual([true, true]);
});

test('a summary goes with the design that it describes, in a lecture too, and a scenario can be renamed', async () => {
  const app = await visit(await fragment('tiles', { preset: 'first-look' }));
  const summary = app.page.getByText('Shortest paths from A');
  await summary.waitFor();
  await app.field('Application').selectOption('bfs');
  await summary.waitFor({ state: 'detached' });
  await app.field('Timeline').press('l');
  await app.page.locator('.caption').waitFor();
  expect(await summary.count()).toBe(0);
  await app.field('Timeline').press('l');
  await app.button('Rename').click();
  await app.type('Name of the scenario', 'My <b>trees</b>');
  await until(() => title(app)).toBe('My <b>trees</b>');
  await app.button('flitscope home').click();
  await app.button('Continue: My <b>trees</b>').click();
  expect(await scenarioOf(app)).toMatchObject({ title: 'My <b>trees</b>', params: { app: 'bfs' } });
});

test('a drop fills the open system, or opens the one that reads it, or asks', async () => {
  const app = await visit(await fragment('tiles', { preset: 'first-look' }));
  await app.hash();
  await app.drop({ 'trees.csv': GRAPH });
  await until(() => title(app)).toBe('trees.csv');
  // The pointer's own target, under the veil that a drag brings up.
  const button = app.field('Graph file');
  const { x, y } = (await button.boundingBox())!;
  const dataTransfer = await app.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([''], 'any'));
    return transfer;
  });
  await button.dispatchEvent('dragover', { dataTransfer });
  await app.page.locator('.drop-veil').waitFor();
  expect(
    await button.evaluate((own, at) => own.contains(document.elementFromPoint(at.x + 9, at.y + 9)), { x, y }),
  ).toBe(true);
  await app.drop({ 'more.csv': `${GRAPH}Ash,Elm\n` }, button);
  await until(() => title(app)).toBe('more.csv');
  await app.drop({ 'slip.csv': `${GRAPH}Ash,Elm\nElm\n` });
  await until(() => notice(app)).toMatch(/slip.csv, line 6/);

  await app.drop({ 'vectors.txt': '01\n11\n', 'nand.bench': CIRCUIT });
  await until(async () => Object.keys(await inputsOf(app)).sort()).toEqual(['circuit', 'vectors']);
  await app.button('flitscope home').click();
  await app.drop({ 'six.trace': TRACE });
  await until(() => title(app)).toBe('six.trace');
  expect((await scenarioOf(app)).system).toBe('dram');

  await app.button('flitscope home').click();
  await app.drop({ 'trees.csv': GRAPH });
  await until(() => notice(app)).toMatch(/can be read in several ways/);
  await app.page.getByRole('button', { name: /Network file$/ }).click();
  await until(() => app.field('Topology').inputValue()).toBe('graph');
  await app.drop({ 'tickets.txt': 'shared counter at 0\nticket = fetchAndAdd(counter, 1)\n' });
  await until(() => title(app)).toBe('tickets.txt');
  await app.drop({ 'letter.txt': 'Dear reader,\nthis is no data at all.\n' });
  await until(() => notice(app)).toMatch(/letter.txt is not a scenario, a configuration or data/);
});

test('a configuration gets the network that it is given: no earlier one, no stray one, and a corrected one', async () => {
  const app = await visit();
  await app.drop({ 'first.cfg': CONFIG, 'net.txt': listing(3) });
  await until(() => title(app)).toBe('first.cfg');
  await app.drop({ 'second.cfg': CONFIG });
  await until(() => notice(app)).toMatch(/net.txt is needed/);
  await app.drop({ 'other.txt': listing(4) });
  await until(() => notice(app)).toMatch(/net.txt is needed, not other.txt/);
  await app.drop({ 'net.txt': 'router 0 node 0 rooter 1\n' });
  await until(() => notice(app)).toMatch(/net.txt, line 1/);
  expect(await title(app)).toBe('first.cfg');
  await app.drop({ 'net.txt': listing(5) });
  await until(() => title(app)).toBe('second.cfg');
  expect((await inputsOf(app)).network.text).toBe(listing(5));
  await app.drop({ 'net.txt': listing(6) });
  await until(async () => (await inputsOf(app)).network.text).toBe(listing(6));

  await app.drop({ 'third.cfg': CONFIG });
  await until(() => notice(app)).toMatch(/net.txt is needed/);
  await app.drop({ 'net (1).txt': listing(7) });
  await app.button('Use net (1).txt in its place').click();
  await until(async () => (await inputsOf(app)).network.text).toBe(listing(7));
});

test('large files of one name stay apart, through Undo, a second tab and a reload', async () => {
  const padding = '# A comment that makes the file too large to embed.\n'.repeat(6000);
  const [first, second] = [padding + TRACE, `${padding + TRACE}0x4000 READ 70\n`];
  const served = (tab: App, count: number) =>
    until(async () => {
      await tab.type('Tick', '9999');
      return tab.stage.textContent();
    }).toContain(`${count} requests served`);
  const app = await visit();
  await app.drop({ 'big.trace': first });
  await served(app, 6);
  await app.drop({ 'big.trace': second });
  await served(app, 7);
  await app.button('Undo').click();
  await served(app, 6);

  const other = helpersFor(await app.page.context().newPage());
  await other.page.goto(app.address + (await fragment('fifo')));
  await other.hash();
  await other.button('Step forward').click();
  await until(() => other.page.url()).toContain('tick=1');
  await app.page.reload();
  await served(app, 6);

  const link = flitscope('link', 'dram', `trace=${scratch({ 'big.trace': first })('big.trace')}`).stdout.trim();
  const stranger = await visit(link.slice(link.indexOf('#')));
  await until(() => notice(stranger)).toMatch(/big.trace is needed/);
  await stranger.drop({ 'big.trace': second });
  await until(() => notice(stranger)).toMatch(/SHA-256 differs/);
  await stranger.drop({ 'big.trace': first });
  await served(stranger, 6);
});

test('every file of a drop is used or named, and a title goes with its file', async () => {
  const app = await visit();
  await app.drop({
    'a.cfg': `${CONFIG} num_vcs = ;`,
    'net.txt': listing(3),
    'mine.csv': 'time,source,destination\n0,0,1\n',
  });
  await until(() => notice(app)).toMatch(/a.cfg, line 1/);
  await app.drop({ 'a.cfg': CONFIG });
  await until(() => notice(app)).toMatch(/Not used: mine.csv/);
  await app.button('Use mine.csv').click();
  await until(async () => Object.keys(await inputsOf(app))).toEqual(['network', 'trace']);

  await app.drop({ 'a.trace': TRACE, 'b.trace': `${TRACE}0x0 READ 99\n` });
  await until(() => notice(app)).toMatch(/Not used: b.trace/);
  expect(await title(app)).toBe('a.trace');
  await app.button('Remove a.trace').click();
  await until(() => title(app)).toBe('Your design');
});
