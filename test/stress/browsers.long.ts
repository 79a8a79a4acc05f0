// The main paths in Firefox and WebKit. Their hashes must equal Node's, as Chromium's do in browser/conformance.test.ts.
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { until, useServer } from '../support/app';
import { buildApp } from '../support/build';
import { scratch } from '../support/cli';
import { fragment, PRESETS, run } from '../support/machines';
import { firefox, webkit, type Tab } from './browsers';

const TICKS = 200;
const STUDY_PATIENCE = { timeout: 180_000 };
const ROUTED = {
  params: { size: '3x3', routing: 'custom' },
  inputs: {
    routingFile: {
      text: 'function route(here, to) { return here.ports.find((p) => to.hopsFrom[p.to] < to.hopsFrom[here.id]).name; }',
    },
  },
};
const served = useServer();

const hashOf = async (system: string, setup: object, ticks: number) =>
  (await run(system, setup, ticks)).timeline.stateHash();
const button = (name: string) => `//button[@aria-label="${name}" or normalize-space()="${name}"]`;
const field = (name: string) => `//input[@aria-label="${name}" or @id=//label[normalize-space()="${name}"]/@for]`;

/** Runs in the page. WebKit's driver passes on neither errors nor downloads. */
function watchPage() {
  window.problems = [];
  addEventListener('error', ({ message }) => problems.push(message));
  addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));
  console.error = (...words) => problems.push(words.join(' '));
  const addressOf = URL.createObjectURL.bind(URL);
  URL.createObjectURL = (blob) => addressOf((window.lastBlob = blob));
  HTMLAnchorElement.prototype.click = () => (window.saved = window.lastBlob);
}

describe.each([firefox, webkit].map((launch) => [launch.name, launch]))('%s', (_, launch) => {
  let tab: Tab;
  const open = async (address: string) => {
    await tab.open('about:blank');
    await tab.open(address);
    await tab.evaluate(watchPage);
  };
  const reload = () => tab.reload().then(() => tab.evaluate(watchPage));
  const go = (hash: string) => tab.evaluate((to) => location.assign(to), hash);
  const hash = () => tab.evaluate(() => document.querySelector<HTMLElement>('.stage')?.dataset.stateHash);
  const words = () => tab.evaluate(() => document.body.innerText);
  const click = (xpath: string) => vi.waitFor(() => tab.click(xpath), 30_000);
  const press = (name: string) => click(button(name));
  const enter = (name: string, text: string) => vi.waitFor(() => tab.enter(field(name), text), 30_000);
  const show = async (system: string, setup: object, tick: number) => {
    await go(await fragment(system, setup, { tick }));
    await until(hash).toBe(await hashOf(system, setup, tick));
  };

  beforeAll(async () => {
    tab = await launch();
    await open(served.address);
  });
  afterEach(async () => {
    expect(await words()).not.toMatch(/The drawing failed|The simulator stopped/);
    expect(await tab.evaluate(() => problems.splice(0))).toEqual([]);
  });
  afterAll(() => tab?.close());

  test.each(PRESETS)('%s/%s reaches the same states, forward and back', async (system, preset) => {
    const { timeline } = await run(system, { preset }, TICKS);
    await go(await fragment(system, { preset }, { tick: TICKS }));
    await until(hash).toBe(timeline.stateHash());
    await press('Step back');
    timeline.seek(timeline.tick - 1);
    await until(hash).toBe(timeline.stateHash());
  });

  test('a run plays into a deadlock and explains it', async () => {
    await show('noc', { preset: 'four-packet-deadlock' }, 0);
    await press('Play');
    await until(words).toContain('Replay how it formed');
  });

  test("a user's functions run in the sandbox, and one that never ends is stopped", async () => {
    await show('noc', ROUTED, TICKS);
    await show('dram', { params: { scheduler: 'custom' } }, TICKS);
    for (const [body, reason] of [
      ['for (;;);', 'Is there an endless loop?'],
      ['return route();', 'Does the recursion end?'],
    ]) {
      const inputs = { routingFile: { text: `function route() { ${body} }` } };
      await go(await fragment('noc', { ...ROUTED, inputs }));
      await until(words).toContain(reason);
    }
  });

  test('a bad value is refused beside its field', async () => {
    await show('noc', { params: { size: '3x3' } }, 10);
    await enter('Size', '0x4');
    await until(words).toContain('not "0x4"');
    expect(await hash()).toBe(await hashOf('noc', { params: { size: '3x3' } }, 10));
  });

  test('an edit comes back from a reload, and from its shared link', async () => {
    await show('noc', { params: { size: '3x3' } }, 30);
    await enter('Size', '4x3');
    const edited = await hashOf('noc', { params: { size: '4x3' } }, 30);
    await until(hash).toBe(edited);
    await press('Share');
    await until(words).toContain('Copied.');
    const link = await tab.evaluate(() => document.querySelector('[aria-label="Link"]').value);
    await reload();
    await until(hash).toBe(edited);
    await open(link);
    await until(hash).toBe(edited);
  });

  test('a page that is left in the middle of a save neither blocks the next, nor fails on Back', async () => {
    await show('fifo', {}, 0);
    await press('Play');
    await open(served.address + (await fragment('fifo', {}, { tick: 7 })));
    await until(hash).toBe(await hashOf('fifo', {}, 7));
    await press('Play');
    await tab.open('about:blank');
    await tab.evaluate(() => void setTimeout(() => history.back(), 100));
    await until(words).toContain('Tick');
    await tab.evaluate(watchPage);
    await show('fifo', {}, 9);
    expect(await words()).not.toContain("This browser's storage");
  });

  test('a key that is held down does not exhaust the writes to the address', async () => {
    await show('fifo', {}, 0);
    await tab.evaluate(async () => {
      for (let step = 0; step < 150; step++) {
        document.querySelector('[aria-label="Step forward"]').click();
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    });
    await until(hash).toBe(await hashOf('fifo', {}, 150));
    await until(() => tab.evaluate(() => location.hash)).toMatch(/tick=150\b/);
  });

  test('a GIF has what the canvas showed', async () => {
    await show('noc', { preset: 'first-look' }, 100);
    await press('Export');
    await enter('Export from', '100');
    await enter('Export to', '101');
    await press('GIF');
    await until(() => tab.evaluate(() => window.saved?.type)).toBe('image/gif');
    const [inGif, onCanvas] = await tab.evaluate(async () => {
      const colourful = (image) => {
        const pen = new OffscreenCanvas(700, 550).getContext('2d');
        pen.drawImage(image, 0, 0, 700, 550);
        const { data } = pen.getImageData(0, 0, 700, 550);
        return data.filter((red, at) => at % 4 === 0 && data[at + 3] > 200 && Math.abs(red - data[at + 2]) > 60).length;
      };
      return [await createImageBitmap(saved), [...document.querySelectorAll('.stage canvas')].at(-1)].map(colourful);
    });
    expect(onCanvas).toBeGreaterThan(200);
    expect(inGif).toBeGreaterThan(onCanvas / 2);
  });

  test.each([
    ['#claims/fifo', /\d+ of \d+ reproduced/],
    ['#learn', /Flits, credits/],
    ['#explore', /Finished: \d+ runs/],
  ])('the page %s does its work', async (address, result) => {
    await go(address);
    await expect.poll(words, STUDY_PATIENCE).toMatch(result);
  });

  test('a lesson marks an answer, and keeps it over a reload', async () => {
    await go('#learn/noc/credits/2');
    await enter('Your answer', '37');
    await until(words).toContain('Right.');
    await reload();
    await until(words).toContain('Right.');
  });

  test('the single file runs from disk, with its workers and the sandbox', async () => {
    const file = scratch();
    buildApp(file(''), '--mode', 'single');
    await open(pathToFileURL(file('flitscope.html')).href);
    await show('noc', ROUTED, TICKS);
    await go('#explore');
    await expect.poll(words, STUDY_PATIENCE).toMatch(/Finished: \d+ runs/);
  });
});
