// Tabs, lessons and students share one browser's storage, and none may cost another its work.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { addressOf, ASSIGNMENT, studentAt } from '../../support/homework';

const visit = useApp();
const fixture = (name: string) => readFileSync(`test/fixtures/format-1/${name}`, 'utf8');
const draftOf = (title: string) =>
  `---\nflitscope-lesson: 1\ntitle: ${title}\n---\n## Look\n~~~scenario\nsystem: noc\n~~~\nSee`;
const savedLessonsOf = (page) => page.locator('.saved-lesson strong').allInnerTexts();

async function start(fragment = addressOf(ASSIGNMENT), script?: () => void) {
  const app = await visit('about:blank');
  if (script) await app.page.context().addInitScript(script);
  await app.page.goto(app.address + fragment);
  return studentAt(app.page);
}

test('two tabs of one homework follow each other', async () => {
  const first = await start();
  await first.signIn();
  const second = studentAt(await first.newTab());
  await second.signIn();
  await first.field('Your answer').fill('24');
  await second.holds('Your answer', '24');
  for (const tab of [first, second]) await tab.step(4);
  await second.holds('Buffer depth', '16');
  await first.field('Buffer depth').fill('3');
  await second.holds('Buffer depth', '3');
  await second.field('Buffer depth').fill('5');
  await first.holds('Buffer depth', '5');
  await first.handIn();
  await second.step(2);
  await second.page.getByLabel('It is lost').check();
  await until(first.listed).toContain('A choice | It is lost');
  expect(await first.answers()).toEqual({ 'a-number': 24, 'a-choice': 1, 'a-goal': { params: { bufferDepth: 5 } } });
});

test('tabs that hear nothing of each other still merge by question', async () => {
  const first = await start(undefined, () => void (BroadcastChannel.prototype.postMessage = () => {}));
  await first.signIn();
  const second = studentAt(await first.newTab());
  await second.signIn();
  await second.step(2);
  await Promise.all([first.field('Your answer').pressSequentially('24'), second.page.getByLabel('It is lost').check()]);
  await second.step(1);
  await first.step(2);
  await first.page.reload();
  expect(await first.answers()).toEqual({ 'a-number': 24, 'a-choice': 1 });
});

test("tabs share the course's progress, the saved lessons and a draft", async () => {
  const course = await start('#learn');
  const [one, other] = await Promise.all([1, 2].map(async () => studentAt(await course.newTab('#learn/write'))));
  await Promise.all([one.field('Lesson text').fill(draftOf('One')), other.field('Lesson text').fill(draftOf('Other'))]);
  await until(async () => (await savedLessonsOf(course.page)).sort()).toEqual(['One', 'Other']);

  await other.page.goto(one.page.url());
  for (const [writer, reader, words] of [
    [one, other, ' this'],
    [other, one, ' and that'],
  ] as const) {
    await writer.sees('title: One');
    await writer.field('Lesson text').press('Control+End');
    await writer.page.keyboard.type(words);
    await until(() => reader.field('Lesson text').innerText()).toContain(words);
  }
  await one.page.reload();
  await until(() => one.field('Lesson text').innerText()).toMatch(/See this and that$/);
  expect(await savedLessonsOf(course.page)).toEqual(['One', 'Other']);

  await one.go('#learn/noc/credits/2');
  await other.go('#learn/noc/credits/3');
  await course.sees('2 of 6 steps');
  await other.step(2);
  await one.field('Your answer').fill('37');
  await one.press('Check');
  await other.sees('Right.');
});

test('lessons of one title have their own answers, and a correction keeps those to unchanged questions', async () => {
  const student = await start();
  const open = async (text: string) => {
    await student.go(addressOf(text));
    await student.signIn();
  };
  await student.signIn();
  await student.field('Your answer').fill('24');
  await student.step(2);
  await student.page.getByLabel('It arrives').check();

  await open(ASSIGNMENT.replace('size: 8', 'size: 2'));
  await student.holds('Your answer', '');
  await student.field('Your answer').fill('18');
  expect(await student.answers()).toEqual({ 'a-number': 18 });

  await open(ASSIGNMENT.replace('crosses the', 'goes across the').replace('It arrives', 'It turns back'));
  await student.sees('You did 1 question of this in another version');
  await student.holds('Your answer', '24');
  await student.field('Your answer').fill('25');
  expect(await student.answers()).toEqual({ 'a-number': 25 });

  await open(ASSIGNMENT.replaceAll('\n', '\r\n'));
  expect(await student.answers()).toEqual({ 'a-number': 24, 'a-choice': 0 });
  await student.go('#learn');
  await until(() => savedLessonsOf(student.page)).toHaveLength(3);
});

test('the next student is offered nothing of the last, who loses nothing', async () => {
  const student = await start();
  const { page, field, holds, press } = student;
  const isBlank = async (at = student) => {
    await at.holds('Your name', '');
    await at.holds('Student id', '');
  };
  await student.signIn('s1');
  await field('Your answer').fill('24');
  await page.reload();
  await holds('Your answer', '24');
  await isBlank(studentAt(await student.newTab()));
  await page.getByRole('link', { name: 'All lessons' }).click();
  await page.getByRole('heading', { name: 'The course' }).waitFor();
  await page.goBack();
  await isBlank();
  await student.signIn('s1');
  await student.step(5);
  await field('Routing code').fill('// mine (');
  await press('Sign out');
  await page.reload();
  await isBlank();
  await student.signIn('s2');
  await student.step(5);
  await until(() => field('Routing code').innerText()).toMatch(/^function route/);
  expect(await student.answers()).toEqual({});

  await press('Sign out');
  await student.signIn(' S 1');
  expect(await student.answers()).toEqual({ 'a-number': 24 });
  page.once('dialog', (dialog) => dialog.accept());
  await press('Remove my answers from this browser');
  await student.signIn('s1');
  expect(await student.answers()).toEqual({});
});

test('the browser is asked to keep its storage once there is work in it', async () => {
  const student = await start(undefined, () => {
    window.asked = 0;
    StorageManager.prototype.persist = async () => ++window.asked > 0;
  });
  const asked = () => student.page.evaluate(() => window.asked);
  await student.field('Student id').waitFor();
  expect(await asked()).toBe(0);
  await student.signIn();
  await student.field('Your answer').fill('24');
  await student.press('Save the answer');
  expect(await asked()).toBe(1);
});

/** The fixture is what the first release left in a browser. */
async function withStoredWork() {
  const student = await start('#learn/glossary');
  await student.page.evaluate(
    async (entries) => {
      const opening = indexedDB.open('keyval-store');
      opening.onupgradeneeded = () => opening.result.createObjectStore('keyval');
      await new Promise((opened) => (opening.onsuccess = opened));
      const writing = opening.result.transaction('keyval', 'readwrite');
      for (const [key, value] of entries) writing.objectStore('keyval').put(value, key);
      await new Promise((written) => (writing.oncomplete = written));
      const unsaved = { steps: { 'a-longer-packet': { answer: 36 } }, version: 1 };
      localStorage.setItem('flitscope.unsaved', JSON.stringify([['flitscope.progress.noc/pipeline', unsaved]]));
    },
    Object.entries(JSON.parse(fixture('browser-storage.json'))),
  );
  await student.page.reload();
  return student;
}

test('stored progress, answers, drafts and the saved lessons open whole', async () => {
  const student = await withStoredWork();
  const { page, go, sees, holds } = student;
  await go('#learn');
  await until(() => savedLessonsOf(page)).toEqual(['A stored assignment', 'A stored draft']);
  await until(() => page.getByText(/^1 of \d+ steps/).count()).toBe(2);
  await page.getByRole('link', { name: /A stored draft/ }).click();
  await sees('Half a sentence');
  await go('#learn/noc/credits');
  await sees('Right. The simulator gives 37 cycles.');

  // Another lesson of its id, opened first, neither gets the answers nor uses them up.
  await go(addressOf(fixture('lesson.md').replace('size: 8', 'size: 2')));
  await student.signIn('s1001');
  expect(await student.answers()).toEqual({});
  await go('#learn');
  await page.getByRole('link', { name: /Opened from lesson\.md/ }).click();
  await student.signIn('s1001');
  // That release could be left showing 13 with 5 saved.
  await holds('Buffer depth', '13');
  expect(await student.remarks()).toMatch(/^Not saved/);
  expect(await student.answers()).toEqual({ 'a-number': 24, 'a-choice': 1, 'a-goal': { params: { bufferDepth: 5 } } });
  await go('#learn');
  await until(() => savedLessonsOf(page)).toHaveLength(3);
});

test('stored answers reach a corrected lesson', async () => {
  const student = await withStoredWork();
  await student.go(addressOf(fixture('lesson.md').replace('Your number is', 'Your own number is')));
  await student.signIn('s1001');
  expect(await student.answers()).toEqual({ 'a-number': 24, 'a-choice': 1, 'a-goal': { params: { bufferDepth: 5 } } });
});
