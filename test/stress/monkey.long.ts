// Ten minutes of random clicks, drags, keys and changes of system.
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { until, useApp } from '../support/app';
import { flitscope } from '../support/cli';
import { fragment, PRESETS } from '../support/machines';
import { diceFor, type Dice } from './dice';

const visit = useApp();
const MINUTES = Number(process.env.MINUTES ?? 10);
const MOVES_ON_A_PRESET = 25;
const KEYS = [
  'Space',
  'ArrowLeft',
  'ArrowRight',
  'ArrowUp',
  'ArrowDown',
  'Escape',
  'Tab',
  'Enter',
  '0',
  '+',
  '-',
  'Home',
  'Control+z',
];
const WORDS = ['', '0', '1', '2', '3', '7', '16', '0.5', '-1', '300', '4x4', 'x'];
const CONTROLS =
  'button, select, summary, [role=button], [role=tab], [role=slider], [role=menuitem], input:not([type=file])';
const HEAP_GROWTH_MB = 25;
/** One each for the simulation and its analyses, and the pool of a page that has been left. */
const MOST_WORKERS = 6;

async function somewhereOn(page: Page, selector: string, dice: Dice) {
  return page.evaluate(
    ([wanted, which, across, down]) => {
      const boxes = [...document.querySelectorAll(wanted)].map((element) => element.getBoundingClientRect());
      const seen = boxes.filter(
        ({ width, top, left }) => width > 0 && top >= 0 && top < innerHeight && left >= 0 && left < innerWidth,
      );
      const box = seen[Math.floor(which * seen.length)] ?? document.body.getBoundingClientRect();
      return [box.left + across * box.width, box.top + down * box.height] as const;
    },
    [selector, dice.fraction(), dice.fraction(), dice.fraction()] as const,
  );
}

const MOVES: ((page: Page, dice: Dice) => Promise<unknown>)[] = [
  async (page, dice) => page.mouse.click(...(await somewhereOn(page, CONTROLS, dice))),
  async (page, dice) => page.mouse.click(...(await somewhereOn(page, `main :is(${CONTROLS})`, dice))),
  async (page, dice) =>
    page.mouse.click(...(await somewhereOn(page, '.stage', dice)), { clickCount: 1 + dice.below(2) }),
  async (page, dice) => {
    await page.mouse.move(...(await somewhereOn(page, dice.pick(['.stage', 'body', CONTROLS]), dice)));
    await page.mouse.down();
    await page.mouse.move(...(await somewhereOn(page, 'body', dice)), { steps: 3 });
    await page.mouse.up();
  },
  async (page, dice) => {
    await page.mouse.move(...(await somewhereOn(page, '.stage', dice)));
    await page.mouse.wheel(0, dice.below(1600) - 800);
  },
  (page, dice) => page.keyboard.press(dice.pick(KEYS)),
  async (page, dice) => {
    await page.mouse.click(...(await somewhereOn(page, 'input[type=text], input:not([type])', dice)), {
      clickCount: 3,
    });
    await page.keyboard.type(`${dice.pick(WORDS)}\n`);
  },
];

test(
  'random use raises no error, shows no stale frame, and leaks no worker or memory',
  { timeout: (MINUTES + 5) * 60_000 },
  async () => {
    const app = await visit('', { reducedMotion: 'no-preference', permissions: ['clipboard-write'] });
    const { page } = app;
    const inspector = await page.context().newCDPSession(page);
    page.on('filechooser', () => undefined);

    async function open(system: string, preset: string) {
      const link = await fragment(system, { preset }, { tick: 20 });
      for (let dialogs = 0; dialogs < 3; dialogs++) await page.keyboard.press('Escape');
      await page.evaluate((hash) => location.assign(hash), link);
      const { stateHash } = JSON.parse(flitscope('run', link, '--cycles', '20', '--json').stdout);
      await until(() => page.locator('.stage').getAttribute('data-state-hash')).toBe(stateHash);
    }

    async function heapMegabytes() {
      await open(...PRESETS[0]);
      await inspector.send('HeapProfiler.collectGarbage');
      return (await inspector.send('Runtime.getHeapUsage')).usedSize / 2 ** 20;
    }

    const [heaps, started] = [[] as number[], Date.now()];
    let [round, workers] = [0, 0];
    for (; Date.now() - started < MINUTES * 60_000; round++) {
      const dice = diceFor('monkey', round);
      const preset = dice.pick(PRESETS);
      await open(...preset);
      workers = Math.max(workers, page.workers().length);
      for (let move = 0; move < MOVES_ON_A_PRESET; move++) {
        await dice.pick(MOVES)(page, dice);
        app.problems.push(...(await page.getByText(/The drawing failed|The simulator stopped/).allTextContents()));
      }
      expect.soft(app.problems.splice(0), `round ${round}, ${preset.join('/')}`).toEqual([]);
      if (round % 5 === 4) heaps.push(await heapMegabytes());
    }
    process.stdout.write(
      `${round * MOVES_ON_A_PRESET} moves; at most ${workers} workers; heap in MB: ${heaps.map(Math.round).join(' ')}\n`,
    );
    expect(workers).toBeLessThanOrEqual(MOST_WORKERS);
    // The first half loads the systems' code, which stays.
    expect(heaps.at(-1)! - heaps[heaps.length >> 1]).toBeLessThan(HEAP_GROWTH_MB);
  },
);
