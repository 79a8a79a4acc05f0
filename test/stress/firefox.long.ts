// The main paths in Firefox. Its hashes must equal Node's, as Chromium's do in browser/conformance.test.ts.
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { until, useServer } from '../support/app';
import { firefoxPath } from '../support/chromium';
import { fragment, PRESETS, run } from '../support/machines';

const TICKS = 200;
const served = useServer();
const problems: string[] = [];
let browser: Browser;
let page: Page;

beforeAll(async () => {
  browser = await puppeteer.launch({ browser: 'firefox', executablePath: firefoxPath() });
  page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 720 });
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.goto(served.address);
});
afterAll(() => browser?.close());

const go = (hash: string) => page.evaluate((to) => location.assign(to), hash);
const hash = () => page.evaluate(() => document.querySelector<HTMLElement>('.stage')?.dataset.stateHash);
const words = () => page.evaluate(() => document.body.innerText);
const press = (name: string) => page.locator(`button[aria-label="${name}"], button::-p-text(${name})`).click();

test.each(PRESETS)('%s/%s reaches the same states, forward and back', async (system, preset) => {
  const { timeline } = await run(system, { preset }, TICKS);
  await go(await fragment(system, { preset }, { tick: TICKS }));
  await until(hash).toBe(timeline.stateHash());
  await press('Step back');
  timeline.seek(timeline.tick - 1);
  await until(hash).toBe(timeline.stateHash());
  expect(await words()).not.toContain('The drawing failed');
  expect(problems.splice(0)).toEqual([]);
});

test('a run plays into a deadlock and explains it', async () => {
  await go(await fragment('noc', { preset: 'four-packet-deadlock' }));
  await until(hash).toBe((await run('noc', { preset: 'four-packet-deadlock' }, 0)).timeline.stateHash());
  await press('Play');
  await until(words).toContain('Replay how it formed');
});

test("a user's routing function runs in the sandbox", async () => {
  const text =
    'function route(here, to) { return here.ports.find((p) => to.hopsFrom[p.to] < to.hopsFrom[here.id]).name; }';
  const setup = { params: { size: '3x3', routing: 'custom' }, inputs: { routingFile: { text } } };
  await go(await fragment('noc', setup, { tick: TICKS }));
  await until(hash).toBe((await run('noc', setup, TICKS)).timeline.stateHash());
});

test.each([
  ['#claims/fifo', /\d+ of \d+ reproduced/],
  ['#learn', /Flits, credits/],
  ['#explore', /Finished: \d+ runs/],
])('the page %s does its work', async (address, result) => {
  await go(address);
  await until(words).toMatch(result);
  expect(problems.splice(0)).toEqual([]);
});
