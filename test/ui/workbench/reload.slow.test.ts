// What is on screen is what a reload, Continue, Save and Share give back.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFragment } from '../../../src/session/formats/link';
import { rounds } from '../../stress/depth';
import { diceFor, type Dice } from '../../stress/dice';
import { helpersFor, until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { fragment, run } from '../../support/machines';

const visit = useApp();
type App = ReturnType<typeof helpersFor>;

const MESH = { params: { size: '3x3', load: 0.1 } };
const YX = `function route(here, to) {
  if (to.y !== here.y) return to.y > here.y ? 'south' : 'north';
  return to.x > here.x ? 'east' : 'west';
}`;

const isIdle = ({ page }: App) => page.getByLabel('Working').waitFor({ state: 'detached' });
const isPlaying = (app: App) => app.button('Pause').isVisible();

/** Read from the page itself, so that it owes nothing to how the work is stored. */
async function screenOf(app: App) {
  const { page } = app;
  await app.field('Tick').waitFor();
  await isIdle(app);
  return page.evaluate(() => {
    const all = (selector: string) => [...document.querySelectorAll<HTMLInputElement>(selector)];
    const texts = (selector: string) => all(selector).map(({ textContent }) => textContent);
    // A live parameter shows its value at the cursor, which has moved on if the run was playing.
    const fields = all('.design :is(select, input[type=text])').filter(
      ({ labels }) => !/^Load$/.test(labels![0].innerText),
    );
    return {
      title: texts('header h1, header .crumb'),
      fields: fields.map(({ labels, value }) => `${labels![0].innerText}=${value}`),
      actions: texts('.design .panel-head .compact'),
      futures: all('[aria-label=Future] button').map((button) => `${button.textContent} ${button.ariaPressed}`),
      bookmarks: all('.scrubber-mark').map(({ ariaLabel }) => ariaLabel),
      speed: all('.transport select').map(({ value }) => value),
      dock: texts('.dock-tab[aria-pressed=true]'),
      panel: texts('[aria-label=Panel] [aria-pressed=true]'),
    };
  });
}

async function saved(app: App) {
  const path = await app.download('Save');
  const { view, ...scenario } = JSON.parse(readFileSync(path, 'utf8'));
  return { path, view, scenario };
}

const anyTime = (app: App, dice: Dice) => [
  async () => app.button((await isPlaying(app)) ? 'Pause' : 'Play').click(),
  async () => app.button((await isPlaying(app)) ? 'Step forward' : 'Play').click(),
  () => app.type('Tick', String(dice.below(60))),
  () => app.field('Speed').selectOption({ label: `${dice.pick([15, 30, 60])} ticks/s` }),
  () => app.field('Timeline').press('b'),
  () => app.field('Timeline').press('w'),
  () => app.field('Timeline').press(dice.pick(['Control+z', 'Control+z', 'Control+y'])),
  () => app.button(dice.pick(['Charts', 'Figures', 'Events'])).click(),
  async () => {
    const letters = await app.field('Future').getByRole('button').all();
    if (letters.length > 0) await dice.pick(letters).click();
  },
  async () => {
    await app.button('Rename').click();
    await app.type('Name of the scenario', `Mine & <yours> ${dice.below(99)}`);
  },
];

const SUBJECTS = {
  noc: {
    setup: MESH,
    moves: (app: App, dice: Dice) => [
      () => app.field('Topology').selectOption(dice.pick(['mesh', 'torus'])),
      () => app.type('Size', dice.pick(['3x3', '4x4', '4x3'])),
      () => app.type('Buffer depth', String(2 + dice.below(6))),
      async () => {
        // A trace takes the place of the load.
        if (await app.field('Load').isVisible()) await app.type('Load', `0.${1 + dice.below(2)}${1 + dice.below(9)}`);
      },
      async () => {
        const name = `mine-${dice.below(1e6)}.csv`;
        await app.drop({ [name]: `time,source,destination\n0,0,${1 + dice.below(8)}\n900,2,1\n` });
        await until(async () => JSON.stringify((await saved(app)).scenario.inputs)).toContain(name);
      },
    ],
  },
  fifo: {
    setup: { preset: 'by-hand' },
    moves: (app: App, dice: Dice) => [
      () => app.button('Push').click(),
      () => app.button('Pop').click(),
      () => app.button('Push').click(),
      () =>
        app
          .field('Depth choices')
          .getByRole('button', { name: dice.pick(['4', '8']), exact: true })
          .click(),
    ],
  },
};

const ROUNDS = Array.from({ length: rounds(2, 12) }, (_, round) => round);

test.each(Object.keys(SUBJECTS).flatMap((system) => ROUNDS.map((round) => [system as 'noc', round] as const)))(
  '%s, round %i: after random edits, plays and actions, a reload at any moment finds the same work',
  async (system, round) => {
    const dice = diceFor(`reload ${system}`, round);
    const app = await visit(await fragment(system, SUBJECTS[system].setup));
    const moves = [...anyTime(app, dice), ...SUBJECTS[system].moves(app, dice), ...SUBJECTS[system].moves(app, dice)];
    for (let reload = 0; reload < 6; reload++) {
      for (let left = 1 + dice.below(6); left > 0; left--) {
        await dice.pick(moves)();
        await app.page.waitForTimeout(dice.pick([50, 50, 200, 500]));
      }
      // Half of the reloads come with nothing between them and the last change.
      const before = dice.below(2) === 0 ? await saved(app) : undefined;
      const screen = await screenOf(app);
      const hash = await app.stage.getAttribute('data-state-hash');
      const tick = await app.tick();
      await app.page.reload();
      expect(await screenOf(app)).toEqual(screen);
      const reached = await app.hash();
      if (hash !== null) expect([await app.tick(), reached]).toEqual([tick, hash]);
      const after = await saved(app);
      if (before) expect(after.scenario).toEqual(before.scenario);
      const cycles = String(await app.tick());
      expect(JSON.parse(flitscope('run', after.path, '--cycles', cycles, '--json').stdout).stateHash).toBe(reached);
    }
  },
);

test('an edit made while the run plays outlasts a reload at once, and the closing of the tab', async () => {
  const app = await visit(await fragment('noc', { preset: 'first-look' }));
  await app.button('Play').click();
  await app.field('Topology').selectOption('torus');
  await until(app.tick).toBeGreaterThan(10);
  const seen = await app.tick();
  await app.page.reload();
  await app.hash();
  expect(await app.field('Topology').inputValue()).toBe('torus');
  expect(await app.tick()).toBeGreaterThanOrEqual(seen);

  await app.button('Play').click();
  await app.type('Size', '5x5');
  await until(() => JSON.parse(readFragment(app.page.url()).text).params.size).toBe('5x5');
  expect(await isPlaying(app)).toBe(true);
  const next = helpersFor(await app.page.context().newPage());
  await app.page.close();
  await next.page.goto(app.address);
  await next.page.getByRole('button', { name: /^Continue/ }).click();
  await until(() => next.field('Size').inputValue()).toBe('5x5');
});

test('a reload, Continue, Save and Share each give back the tick, bookmarks, waveforms, futures and typed code', async () => {
  const waves = [{ name: 'router/4.flits' }];
  const app = await visit(
    await fragment('noc', { params: { ...MESH.params, routing: 'custom' } }, { tick: 90, waves }),
  );
  await app.hash();
  await app.field('Timeline').press('b');
  await app.type('Tick', '40');
  await until(app.tick).toBe(40);
  await app.type('Load', '0.3');
  await app.button('B').waitFor();
  await app.button('Edit the function').click();
  const typed = YX.replace("'west'", "'wets'");
  await app.field('Routing code').fill(typed);
  await app.button('Apply').click();
  await app.page.getByRole('alert').filter({ hasText: 'wets' }).last().waitFor();

  const look = async (tab: App) => {
    const seen = {
      screen: await screenOf(tab),
      hash: await tab.hash(),
      code: await tab.field('Routing code').innerText(),
      waves: await tab.page.locator('.dock').getByText('flits').count(),
    };
    await tab.button('What if').click();
    const table = tab.page.locator('table.futures');
    await until(() => table.getByRole('row', { name: /Seen at/ }).textContent()).toMatch(/4040$/);
    const futures = await table.textContent();
    await tab.page.keyboard.press('Escape');
    return { ...seen, futures };
  };
  const original = await look(app);
  expect(original).toMatchObject({ code: typed, screen: { futures: ['A false', 'B true'], dock: ['Waveform'] } });
  expect([original.screen.bookmarks.length, original.waves > 0]).toEqual([1, true]);
  const file = await app.download('Save');
  await app.button('Share').click();
  const link = await app.field('Link').inputValue();

  await app.page.reload();
  expect(await look(app)).toEqual(original);
  await app.page.goto(app.address);
  await app.page.getByRole('button', { name: /^Continue/ }).click();
  expect(await look(app)).toEqual(original);
  expect(await look(await visit(link.slice(link.indexOf('#'))))).toEqual(original);
  const other = await visit();
  await other.choose('Open', file);
  expect(await look(other)).toEqual(original);
  const relinked = flitscope('link', file).stdout.trim();
  expect(await look(await visit(relinked.slice(relinked.indexOf('#'))))).toEqual(original);
});

test('Save holds a value that was still being typed', async () => {
  const app = await visit(await fragment('noc', MESH));
  await app.field('Size').fill('7x7');
  expect((await saved(app)).scenario.params.size).toBe('7x7');
});

test('work too large for a link is refused one, and still outlasts a reload and Back', async () => {
  const dice = diceFor('large', 0);
  const noise = () => `# ${Array.from({ length: 300_000 }, () => dice.below(36 ** 5).toString(36)).join('')}\n`;
  const scenario = { flitscope: 1, system: 'noc', inputs: { trace: { text: `${noise()}0,0,5\n` } } };
  const app = await visit();
  await app.choose('Open', scratch({ 'large.json': JSON.stringify(scenario) })('large.json'));
  await app.type('Tick', '7');
  await until(app.tick).toBe(7);
  const hash = await app.hash();
  await app.button('Share').click();
  await app.page.getByText('too large for a link').waitFor();
  await app.page.reload();
  await until(app.hash).toBe(hash);
  await app.button('flitscope home').click();
  await app.page.goBack();
  await until(app.hash).toBe(hash);
});

test('what format 1 left in the browser continues, with its large file', async () => {
  const trace = `${'# A comment that makes the file too large to embed.\n'.repeat(6000)}0x40 READ 0\n0x80 READ 9\n`;
  const link = flitscope('link', 'dram', `trace=${scratch({ 'big.trace': trace })('big.trace')}`).stdout;
  const scenario = JSON.parse(readFragment(link).text);
  const app = await visit();
  await app.page.getByRole('heading', { level: 1 }).waitFor();
  await app.page.evaluate(
    async ([stored, text]) => {
      const opening = indexedDB.open('keyval-store');
      await new Promise((done) => (opening.onsuccess = done));
      const writing = opening.result.transaction('keyval', 'readwrite');
      writing.objectStore('keyval').put({ scenario: stored, files: [new File([text], 'big.trace')] }, 'flitscope.last');
      await new Promise((done) => (writing.oncomplete = done));
    },
    [scenario, trace],
  );
  await app.page.reload();
  await app.page.getByRole('button', { name: /^Continue/ }).click();
  await app.type('Tick', '999');
  await app.page.getByText(/2 requests served/).waitFor();
});

test('acting in the past never overwrites a future, and Undo leaves the cursor where it is', async () => {
  const app = await visit(await fragment('noc', MESH, { tick: 90 }));
  const goTo = async (tick: number) => {
    await app.type('Tick', String(tick));
    await until(() => app.page.url()).toContain(`tick=${tick}`);
  };
  const setLoad = (time: number, value: number) => ({ time, type: 'set', key: 'load', value });
  const hashWith = async (...actions: ReturnType<typeof setLoad>[]) =>
    (await run('noc', { ...MESH, actions }, 90)).timeline.stateHash();
  await app.hash();
  await goTo(30);
  for (const [i, letter] of [...'BCDEF'].entries()) {
    await app.type('Load', `0.${i + 2}`);
    await app.button(letter).waitFor();
    await app.button('A').click();
    await until(() => app.field('Load').inputValue()).toBe('0.1');
    if (i === 1) await app.page.reload();
  }
  await app.type('Load', '0.9');
  await app.page.getByText('would overwrite future A from tick 30').waitFor();
  await app.field('Load').press('Escape');
  await goTo(90);
  await until(app.hash).toBe(await hashWith());
  await app.button('C').click();
  await until(app.hash).toBe(await hashWith(setLoad(30, 0.3)));

  // Far enough that the replay takes longer than a change of design is given.
  const long = { params: { size: '8x8', routing: 'up-down', samplePeriod: 100_000 } };
  const far = await visit(await fragment('noc', long, { tick: 150_000, selection: 'link/52' }));
  const before = await far.hash();
  await far.button('Fail this link').click();
  await far.button('Repair this link').waitFor();
  await far.button('Undo').click();
  await far.button('Fail this link').waitFor();
  expect([await far.hash(), await far.tick()]).toEqual([before, 150_000]);
});

test('the witness can be undone, and leaves the futures', async () => {
  const torus = { params: { topology: 'torus', size: '4x4', routing: 'xy', vcs: 1, load: 0.05 } };
  const app = await visit(await fragment('noc', torus, { tick: 60 }));
  const before = await app.hash();
  await app.button('What if').click();
  await app.button('Begin a future at tick 60').click();
  await app.button('See why').click();
  await app.button('Run the witness').click();
  await app.page.getByText(/^Deadlock since tick/).waitFor();
  expect((await screenOf(app)).futures).toEqual(['A false', 'B true']);
  await app.button('Undo').click();
  await until(app.hash).toBe(before);
});

test('a look at a preset does not cost earlier work, and typed code outlasts Undo and Redo', async () => {
  const app = await visit(await fragment('noc', { params: { ...MESH.params, routing: 'custom' } }));
  const code = () => app.field('Routing code').innerText();
  const [applied, typed] = ['applied', 'typed'].map(
    (word) => `// ${word}\n${YX.replace("'south' : 'north'", "'north' : 'south'")}`,
  );
  await app.button('Edit the function').click();
  await app.field('Routing code').fill(applied);
  await app.button('Apply').click();
  await app.page.getByText('This is the routing in force').waitFor();
  await app.field('Routing code').fill(typed);
  await app.button('Undo').click();
  await until(code).toBe(applied);
  await app.button('Redo').click();
  await until(code).toBe(typed);

  await app.button('flitscope home').click();
  await app.button('Why Gray code?').click();
  await app.hash();
  await app.button('flitscope home').click();
  await app.page.reload();
  await app.button('Earlier work').click();
  await app.page.getByRole('menuitem').click();
  await until(code).toBe(typed);
});

test('an action that a design cannot take comes back, also after a reload', async () => {
  const app = await visit(await fragment('noc', { preset: 'failed-link' }, { tick: 9 }));
  const before = await app.hash();
  await app.type('Size', '5x5');
  await app.field('Design').getByText('cannot take 1 scripted action').waitFor();
  await app.page.reload();
  await app.type('Size', '3x3');
  await app.button('6 actions').waitFor();
  await until(app.hash).toBe(before);
});
