import AxeBuilder from '@axe-core/playwright';
// Each time tool, used as a person would, on a system with one clock and a canvas, and one with two clocks and SVG.
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { readFragment } from '../../../src/session/formats/link';
import { until, useApp } from '../../support/app';
import { flitscope } from '../../support/cli';
import { build, fragment, run } from '../../support/machines';
import { plainHistory } from '../../support/plain-history';
import { readVcd } from '../../support/vcd';

const visit = useApp();
type App = Awaited<ReturnType<typeof visit>>;
const TICK = 120;

const CASES = [
  {
    system: 'noc',
    preset: 'first-look',
    selection: 'buffer/26/0',
    bus: 'buffer/26/0.packet',
    level: 'buffer/26/0.flits',
    word: 'delivered',
    onStage: '1,1',
    act: (app: App) => app.type('Load', '0.05'),
    action: { type: 'set', key: 'load', value: 0.05 },
  },
  {
    system: 'fifo',
    preset: 'wrong-full-test',
    // The reader rests on the edge that the pop by hand takes.
    params: { expectMishaps: false, readPattern: '111110' },
    selection: 'ring',
    bus: 'rdata',
    level: 'held',
    word: 'lost',
    onStage: 'full',
    act: (app: App) => app.button('Pop').click(),
    action: { type: 'pop' },
  },
];

async function saved(app: App, click: () => Promise<void>) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), click()]);
  return readFile(await download.path());
}

/** The share of the pixels in which two images of one size plainly differ. */
function difference(app: App, images: [type: string, bytes: Buffer][], width: number, height: number) {
  const sources = images.map(([type, bytes]) => `data:image/${type};base64,${bytes.toString('base64')}`);
  return app.page.evaluate(
    async ({ sources, width, height }) => {
      const pixelsOf = async (src: string) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const pen = new OffscreenCanvas(width, height).getContext('2d')!;
        pen.drawImage(image, 0, 0, width, height);
        // The foot of the stage has the buttons, which a picture leaves out.
        return pen.getImageData(0, 0, width, height - 50).data;
      };
      const [a, b] = await Promise.all(sources.map(pixelsOf));
      return a.filter((value, i) => i % 4 === 0 && Math.abs(value - b[i]) > 90).length / (a.length / 4);
    },
    { sources, width, height },
  );
}

describe.each(CASES)('$system', ({ system, preset, params, selection, bus, level, word, onStage, act, action }) => {
  async function setUp(moment = {}) {
    const history = plainHistory(await build(system, { preset, params }), [bus, level], 600);
    const app = await visit(
      await fragment(system, { preset, params }, { tick: TICK, selection, waves: [], ...moment }),
    );
    await app.hash();
    const menu = (name: string) => app.page.getByRole('menuitem', { name, exact: true }).click();
    const goTo = async (tick: number) => {
      await app.type('Tick', String(tick));
      await app.hash();
    };
    return { app, menu, goTo, ...history };
  }

  test('waveforms show the past of a new signal, measure, zoom and plot, and a link keeps it all', async () => {
    const { app, menu, goTo, values, times } = await setUp();
    const { page, button, field } = app;
    await button('Add waves').click();
    await button(bus).click();
    await menu('Decimal');
    await button('Show the whole run').click();
    const labels = page.locator(`[data-signal="${bus}"] text`);
    const past = values[0].slice(0, TICK).filter((value, i, all) => Number.isFinite(value) && value !== all[i - 1]);
    await until(async () => (await labels.allTextContents()).map(Number)).toContain(past[1]);
    expect(values[0]).toEqual(expect.arrayContaining((await labels.allTextContents()).map(Number)));

    const surface = page.getByRole('application', { name: /^Waveforms/ });
    await button('Second cursor').click();
    await surface.click({ position: { x: 300, y: 8 } });
    await until(app.tick).toBeLessThan(TICK / 2);
    const tick = await app.tick();
    const apart = system === 'fifo' ? `, ${(times[TICK] - times[tick]) / 1000} ns` : '';
    await until(() => field('Between the cursors').textContent()).toBe(`Δ ${TICK - tick} ticks${apart}`);
    await until(() =>
      page
        .locator('.waves li', { has: button(level) })
        .locator('span')
        .textContent(),
    ).toBe(`${values[1][tick]}`);

    await button(level).click();
    await menu('Plot it');
    await button('Between the cursors').click();
    const seen = values[1].slice(tick, TICK + 1);
    const counts = [...new Set(seen)]
      .sort()
      .map((value) => `${value}: ${seen.filter((other) => other === value).length}`);
    const bars = page.getByRole('img', { name: `Histogram of ${level}` }).locator('title');
    await until(async () => (await bars.allTextContents()).filter((bar) => !bar.endsWith(': 0'))).toEqual(counts);
    await button('Waveform').click();

    await button('Bookmarks').click();
    await app.type('Name of the bookmark', '<b>here & now');
    await page.keyboard.press('Escape');
    await goTo(90);
    await button('Zoom in').click();
    await until(() => readFragment(page.url()).moment).toMatchObject({
      tick: 90,
      camera: { scale: expect.any(Number) },
    });
    const { violations } = await new AxeBuilder({ page }).include('.dock').include('.transport').analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    const look = async () => ({
      waves: await page.locator('.waves li').allTextContents(),
      inspector: await page.getByRole('region', { name: 'Selection' }).textContent(),
      hash: await app.hash(),
    });
    const [before, stage, box] = [await look(), await app.stage.screenshot(), (await app.stage.boundingBox())!];
    await page.reload();
    await until(look).toEqual(before);
    await until(async () =>
      difference(
        app,
        [
          ['png', stage],
          ['png', await app.stage.screenshot()],
        ],
        box.width,
        box.height,
      ),
    ).toBeLessThan(0.001);
    await button('Go to the bookmark <b>here & now').click();
    await until(app.tick).toBe(tick);
  });

  test('it runs until a condition either way, filters the log, and keeps two futures', async () => {
    const { app, goTo, values, events, times } = await setUp({ selection: undefined, waves: [{ name: level }] });
    const { page, button, field } = app;
    const search = async (subject: string, fill: () => Promise<unknown>, way: string) => {
      await button('Run until').click();
      await button(subject).click();
      await fill();
      await button(way).click();
      await button('Find the next').waitFor();
      return app.tick();
    };
    const risesTo = (n: number) =>
      [...values[1].keys()].filter((tick) => values[1][tick] >= n && values[1][tick - 1] < n);
    const threshold = [...new Set(values[1])].find(
      (n) => n >= 2 && risesTo(n)[0] < TICK && risesTo(n).at(-1)! >= TICK,
    )!;
    const reaches = risesTo(threshold);
    const atThreshold = async () => {
      await field('Signal').selectOption(level);
      await field('Test').selectOption('≥');
      await field('Value').fill(`0b${threshold.toString(2)}`);
    };
    expect(await search('A signal', atThreshold, 'Backward')).toBe(reaches.findLast((tick) => tick < TICK));
    await button('Find the next').click();
    await until(app.tick).toBe(reaches.find((tick) => tick >= TICK));

    await goTo(TICK);
    const told = events.filter(({ kind, text }) => `${kind} ${plainText(text)}`.includes(word));
    const next = told.find(({ tick }) => tick > TICK)!.tick;
    expect(await search('An event', () => field('Words of the event').fill(word), 'Forward')).toBe(next);
    await search('A failed audit', async () => {}, 'Backward');
    expect(await field('Search').textContent()).toMatch(system === 'fifo' ? /The audit fails/ : /did not happen/);

    await goTo(TICK);
    await button('Events').click();
    await field('Filter the events').fill(word);
    const rows = page.getByRole('list', { name: 'Events', exact: true }).getByRole('listitem');
    const earlier = told.filter(({ tick }) => tick <= TICK).reverse();
    await until(() => rows.allTextContents()).toEqual(earlier.map(({ tick, text }) => tick + plainText(text)));
    await rows.nth(2).locator('button').click();
    await until(app.tick).toBe(earlier[2].tick);

    await goTo(20);
    await act(app);
    await button('B').waitFor();
    await goTo(TICK);
    const hashes = await Promise.all(
      [[], [{ time: times[20], ...action }]].map(async (actions) =>
        (await run(system, { preset, params, actions }, TICK)).timeline.stateHash(),
      ),
    );
    expect(hashes[0]).not.toBe(hashes[1]);
    await until(app.hash).toBe(hashes[1]);
    await button('A').click();
    await until(app.hash).toBe(hashes[0]);
    await until(() => readFragment(page.url()).moment.futures?.[1].scenario).toBeDefined();
    await page.reload();
    await button('B').click();
    await until(app.hash).toBe(hashes[1]);
    await button('What if').click();
    await button(`Begin a future at tick ${TICK}`).click();
    expect(await button('C').getAttribute('aria-pressed')).toBe('true');
  });

  test('every export holds what the page shows', async () => {
    const { app, menu, values, times } = await setUp({ selection: undefined, waves: [{ name: bus }, { name: level }] });
    const { page, button, field } = app;
    const [stage, { width, height }] = [await app.stage.screenshot(), (await app.stage.boundingBox())!];
    const save = (name: string) => saved(app, () => button(name).click());
    await page
      .getByRole('button', { name: /^Export the chart/ })
      .first()
      .click();
    expect(String(await saved(app, () => menu('Save as SVG')))).toMatch(/^<svg .*<path .*<\/svg>$/s);

    await button('Export').click();
    const svg = await save('The stage as SVG');
    expect(String(svg)).toContain(onStage);
    expect(String(svg)).not.toMatch(/<image|var\(--/);
    expect(
      await difference(
        app,
        [
          ['png', stage],
          ['svg+xml', svg],
        ],
        width,
        height,
      ),
    ).toBeLessThan(0.015);
    expect(
      await difference(
        app,
        [
          ['png', stage],
          ['png', await save('The stage as PNG')],
        ],
        width,
        height,
      ),
    ).toBeLessThan(0.015);
    expect(String(await save('The waveform as SVG'))).toContain(`>${bus}</text>`);

    const vcd = await readVcd(String(await save('VCD')));
    const span = times.slice(0, TICK + 1);
    expect(vcd.names.map((name) => span.map((time) => vcd.valueAt(name, time)))).toEqual(
      values.map((all) => all.slice(0, TICK + 1)),
    );
    for (const format of ['CSV', 'Perfetto']) {
      const words = ['--format', format, '--signals', `${bus},${level}`, '--cycles', `${TICK}`];
      expect(String(await save(format))).toBe(
        flitscope('trace', await fragment(system, { preset, params }), ...words).stdout,
      );
    }

    await page.keyboard.press('Escape');
    await field('Speed').selectOption('15');
    await button('Export').click();
    await field('Export to').fill('5000');
    await button('GIF').click();
    expect(await page.getByRole('alert').textContent()).toMatch(/limit on a GIF is 600 frames/);
    await field('Export from').fill(`${TICK}`);
    await field('Export to').fill(`${TICK + 2}`);
    const gif = await save('GIF');
    expect(
      await difference(
        app,
        [
          ['png', stage],
          ['gif', gif],
        ],
        width,
        height,
      ),
    ).toBeLessThan(0.015);
    const frames = await page.evaluate(async (bytes) => {
      const decoder = new ImageDecoder({
        data: Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0)),
        type: 'image/gif',
      });
      await decoder.tracks.ready;
      return decoder.tracks.selectedTrack!.frameCount;
    }, gif.toString('base64'));
    expect(frames).toBe(3);
    await until(app.tick).toBe(TICK);
  });
});
