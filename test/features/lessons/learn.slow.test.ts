import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lessonAddress, linkPath } from '../../../src/features/lessons/view/address';
import { accessibilityFaults, until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';

const visit = useApp();
const HOMEWORK = 'docs/samples/homework.md';

async function saved({ page, button }, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
  return readFileSync(await download.path(), 'utf8');
}

test('a student takes a lesson, and finds it as it was left', async () => {
  const app = await visit('#learn');
  const { page, button } = app;
  const sees = (words) => page.getByText(words).first().waitFor();
  await page.getByRole('link', { name: /Flits, credits/ }).click();
  await button('head flit').click();
  await sees("A packet's first flit");
  await page.keyboard.press('Escape');
  await button('Terminal 0').click();
  await until(() => page.locator('.caption[aria-live=polite]').textContent()).toMatch(/Selected: .*(terminal 0|P1)/i);
  await button('Next').click();

  await button('Hint').click();
  await sees('The head does not care');
  await app.type('Your answer', '58');
  await sees('Not quite. The simulator gives 37 cycles.');
  await until(app.tick).toBe(37);
  await button('Next').click();

  // The answer is played from the step's tick to the question's, and stops there.
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.getByLabel('It keeps the flit').check();
  await button('Check').click();
  await sees('Nothing is ever dropped');
  await until(app.tick).toBe(9);
  await button('Play').waitFor();
  expect(await app.tick()).toBe(9);
  await page.emulateMedia({ reducedMotion: 'reduce' });

  await button('Step 5: Just enough buffer').click();
  await app.type('Buffer depth', '8');
  await button('Run and check').click();
  await sees('Not yet.');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.reload();
  await until(() => app.field('Buffer depth').inputValue()).toBe('8');
  await app.field('Buffer depth').fill('5');
  await button('Run and check').click();
  await sees('A buffer must cover the round trip: 5 slots');
  await button('Next').click();
  await button('Finish').click();
  await sees('You answered 3 of 5 questions, and got 2 right.');
  await page.getByRole('link', { name: 'All lessons' }).click();
  await sees('5 of 6 steps');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a teacher writes a lesson, takes a view into it, and shares it; its HTML stays text', async () => {
  const app = await visit('#learn/write');
  const { page, button } = app;
  const html = '<img src=x onerror="window.hacked=1"><b>bold</b>';
  const text = (value) =>
    `---\nflitscope-lesson: 1\ntitle: ${html}\n---\n## Look\n\`\`\`scenario\nsystem: noc\n\`\`\`\nSee ${html} [x](javascript:alert(1)) ![y](pic.png) {{${value}}} lanes.\n`;
  await app.field('Lesson text').fill(text('vsc'));
  await page.getByRole('button', { name: /^Line 9: Unknown name "vsc"/ }).waitFor();
  await app.field('Lesson text').fill(text('vcs'));
  await page.getByText('It plays to its end').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Design').click();
  await app.field('Put another run on the stage').selectOption('noc/credit-loop');
  await until(() => app.field('Buffer depth').inputValue()).toBe('2');
  await app.type('Virtual channels', '3');
  await app.type('Tick', '12');
  await until(app.tick).toBe(12);
  const hash = await app.hash();
  await button('Use the current view as this step').click();
  await until(() => app.field('Lesson text').textContent()).toContain('at: 12');
  // The last keystroke before a reload is kept, though its write never ends.
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => undefined;
    Object.defineProperty(IDBTransaction.prototype, 'oncomplete', { set() {} });
  });
  await app.field('Lesson text').press('Control+End');
  await page.keyboard.type('Last.');
  await page.reload();
  await button('Share').click();
  const link = await app.field('Link').inputValue();
  expect(await saved(app, 'Save the file')).toMatch(/vcs: 3[^]*Last\.$/);

  await page.evaluate(() => (location.hash = '#learn'));
  await page.getByRole('link', { name: /onerror.*Your draft/ }).waitFor();

  const reader = await visit(link.slice(link.indexOf('#')));
  await reader.page.getByText(`See ${html} x y 3 lanes.`).waitFor();
  await until(reader.hash).toBe(hash);
  expect(await reader.page.locator('.lesson-panel').locator('img, b, .lesson-text a').count()).toBe(0);
});

test('homework is handed in, and the page marks it as the command does', async () => {
  const file = scratch();
  flitscope('lesson', HOMEWORK, '--handout', file('handout.md'));
  const app = await visit(lessonAddress(linkPath({ name: 'h.md', text: readFileSync(file('handout.md'), 'utf8') })));
  const { page, button } = app;
  await app.field('Your name').fill('=1+1');
  expect(await accessibilityFaults(page)).toEqual([]);
  await app.type('Student id', 'ab123');
  const [wire, flits] = (await page.getByText('Each of your links').textContent()).match(/\d+/g).map(Number);
  await app.type('Your answer', String(14 + 2 * wire + flits));
  await button('Next').click();
  await page.getByLabel('It stays the same').check();
  await button('Save the answer').click();
  expect(await page.locator('.feedback').count()).toBe(0);
  await button('Next').click();
  await app.type('Buffer depth', String(2 * wire + 3));
  await button('Run and save').click();
  await page.getByText('Every goal is met').waitFor();
  await button('Hand in').click();
  const handed = await saved(app, 'Save the file to hand in');

  await app.drop({ 'a.json': handed, 'b.json': handed.slice(0, 50), 'homework.md': readFileSync(HOMEWORK, 'utf8') });
  await page.getByText('2 of 2 marked, and 1 to look into').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  const csv = await saved(app, 'Save as CSV');
  expect(csv).toContain(`\nab123,"'=1+1",a.json,5,6,2,0,3,\n`);
  const onDisk = scratch({ 'a.json': handed, 'b.json': handed.slice(0, 50) });
  expect(csv.slice(1)).toBe(flitscope('grade', HOMEWORK, onDisk('')).stdout.replaceAll(onDisk('') + '/', ''));
});

test.each([
  ['is full', "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }"],
  [
    'is blocked',
    "for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } })",
  ],
])('storage that %s gives a warning, and the lesson goes on', async (state, script) => {
  const app = await visit('about:blank');
  await app.page.addInitScript(script);
  await app.page.goto(`${app.address}#learn/noc/credits/2`);
  await app.page.getByRole('alert').getByText(`storage ${state}`).waitFor();
  await app.type('Your answer', '37');
  await app.page.getByText('Right.').waitFor();
});

test('a clicker gives a lecture, and a frame shows the stage alone', async () => {
  const app = await visit('#learn/noc/credits/2');
  const { page } = app;
  await app.field('Your answer').waitFor();
  await page.keyboard.press('l');
  await page.getByRole('heading', { name: 'A longer packet 2 of 6' }).waitFor();
  expect(await page.locator('header, .lesson-panel').count()).toBe(0);
  await page.keyboard.press('PageDown');
  await page.getByText('The simulator gives 37 cycles.').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('PageDown');
  await until(app.tick).toBe(7);
  await page.keyboard.press('Escape');

  await page.keyboard.press('Control+k');
  await page.keyboard.type('short buffers slow');
  await page.keyboard.press('Enter');
  await app.button('Share').click();
  // A page that names no icon makes the browser ask for one.
  await page.setContent(`<link rel="icon" href="data:,">${await app.field('Embed code').inputValue()}`);
  const frame = page.frameLocator('iframe');
  await frame.getByRole('button', { name: 'Step forward' }).click();
  await until(() => frame.getByLabel('Tick', { exact: true }).inputValue()).toBe('1');
  expect(await frame.locator('header, .design, .side').count()).toBe(0);
});

// A key must fall on the moment of arrival, which most rounds manage.
const SEARCHES = ['short buffers', 'flits credits round'].flatMap((words) => [words, words, words]);

test.for(SEARCHES)('the palette keeps a choice for "%s" while the lessons arrive', async (words) => {
  const app = await visit('#learn/noc/credits/2');
  const { page } = app;
  await app.field('Your answer').waitFor();
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/*', (route) => released.then(() => route.continue()));
  await page.keyboard.press('Control+k');
  await page.keyboard.type(words);
  const chosen = await page.evaluateHandle(() => {
    const seen: boolean[] = [];
    const look = () => {
      if (document.querySelector('[role=option]'))
        seen.push(!!document.querySelector('[role=option][aria-selected=true]'));
    };
    addEventListener('keydown', look, true);
    return seen;
  });
  release();
  await until(async () => {
    await page.keyboard.type(' '.repeat(60));
    return chosen.jsonValue();
  }).toContain(true);
  expect(await chosen.jsonValue()).not.toContain(false);
});
