// What a question shows is what is saved, comes back, and is handed in.
import { expect, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { addressOf, ASSIGNMENT, studentAt } from '../../support/homework';

const visit = useApp();
const COLUMN_FIRST =
  "function route(here, to) { return to.y > here.y ? 'north' : to.y < here.y ? 'south' : to.x > here.x ? 'east' : 'west'; }";

async function start(text = ASSIGNMENT) {
  const student = studentAt((await visit(addressOf(text))).page);
  await student.signIn();
  return student;
}

test('every kind of answer is saved with no button pressed, comes back, is listed, and earns its mark', async () => {
  const student = await start();
  const { page, field, press, step, holds, sees } = student;
  await field('Your answer').fill('42');
  await press('Save the answer');
  await field('Your answer').fill('24');
  await press('Next');
  await page.getByLabel('It is lost').check();
  await press('Save the answer');
  await page.getByLabel('It arrives').check();
  await press('Next');
  await press('this one');
  await press('that one');
  expect(await student.remarks()).toMatch(/^This is not the answer that you saved/);
  await press('Next');
  await field('Buffer depth').fill('13');
  await press('Run and save');
  await sees('Not yet.');
  await field('Buffer depth').fill('3');
  await press('Next');
  await field('Routing code').fill(COLUMN_FIRST);
  expect(await student.remarks()).toMatch(/^Not saved/);
  await press('Hand in');
  await until(student.listed).toEqual([
    'A number | 24 cycles',
    'A choice | It arrives',
    expect.stringMatching(/^A click \| Router 0,0 /),
    'A goal | Buffer depth: 3 flits',
    expect.stringMatching(/^Some code \| [^|]*: 1 line$/),
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.reload();
  await press('A number');
  await holds('Your answer', '24');
  await step(2);
  expect(await page.getByLabel('It arrives').isChecked()).toBe(true);
  await step(3);
  await until(() => page.locator('.picked').innerText()).toMatch(/Selected: Router 0/);
  await step(4);
  await holds('Buffer depth', '3');
  await step(5);
  await until(() => field('Routing code').innerText()).toBe(COLUMN_FIRST);
  const file = scratch({ 'homework.md': ASSIGNMENT, 's1.json': await student.handIn() });
  const marks = JSON.parse(flitscope('grade', file('homework.md'), file('s1.json'), '--json').stdout);
  expect(marks).toMatchObject([{ total: 5, problems: [] }]);
});

test.each(['a reload', 'a closed tab'])('the last keystroke before %s is kept', async (how) => {
  let student = await start();
  const interrupt = async () => {
    if (how === 'a reload') return void (await student.page.reload());
    const [address, next] = [student.page.url(), await student.newTab('#learn/glossary')];
    await student.page.close({ runBeforeUnload: true });
    await next.goto(address);
    student = studentAt(next);
    await student.signIn();
  };
  await student.field('Your answer').fill('24');
  await interrupt();
  await student.holds('Your answer', '24');
  await student.step(4);
  await student.field('Buffer depth').fill('13');
  await interrupt();
  await student.holds('Buffer depth', '13');
  await student.step(5);
  await student.field('Routing code').fill(COLUMN_FIRST);
  await interrupt();
  await until(() => student.field('Routing code').innerText()).toBe(COLUMN_FIRST);
  expect(await student.answers()).toEqual({
    'a-number': 24,
    'a-goal': { params: { bufferDepth: 13 } },
    'some-code': { params: {}, inputs: { routingFile: { text: COLUMN_FIRST } } },
  });
});

test('"Saved" never stands beside what cannot be handed in, and the last page says what is', async () => {
  const student = await start();
  const { field, press, step, remarks } = student;
  await field('Your answer').fill('24');
  expect(await remarks()).toMatch(/^Saved: 24\./);
  await field('Your answer').fill('24 or so');
  expect(await remarks()).toMatch(/^Not saved/);
  await step(4);
  await field('Buffer depth').fill('3');
  await until(remarks).toMatch(/^Saved/);
  await field('Buffer depth').fill('none');
  expect(await remarks()).toMatch(/^Not saved/);
  await field('Buffer depth').press('Escape');
  expect(await remarks()).toMatch(/^Saved/);
  await field('Buffer depth').fill('0');
  await press('Run and save');
  await student.page.getByRole('alert').waitFor();
  expect(await remarks()).toMatch(/^Not saved/);
  await step(5);
  await field('Routing code').fill('function route(');
  await press('Hand in');
  const untaken = 'What you last entered there was not taken, and is not handed in.';
  await until(student.listed).toEqual([
    `A number | Not answered | ${untaken}`,
    'A choice | Not answered',
    'A click | Not answered',
    `A goal | Buffer depth: 3 flits | ${untaken}`,
    `Some code | Not answered | ${untaken}`,
  ]);
  await student.page.reload();
  await press('Some code');
  await until(() => field('Routing code').innerText()).toBe('function route(');
  await step(4);
  await student.holds('Buffer depth', '3');
  await until(remarks).toMatch(/Saved\./);
  expect(await student.answers()).toEqual({ 'a-goal': { params: { bufferDepth: 3 } } });
});

test('a value that was changed during the run is named while the cursor is before it', async () => {
  const scene = 'params: { traffic: uniform, load: 0.1 }\ncontrols: [load]';
  const student = await start(ASSIGNMENT.replace('controls: [bufferDepth]', scene));
  const type = (name: string, text: string) =>
    student
      .field(name)
      .fill(text)
      .then(() => student.field(name).press('Enter'));
  await student.step(4);
  await student.holds('Load', '0.1');
  await type('Tick', '20');
  await student.page.locator('[data-state-hash]').waitFor();
  await type('Load', '0.3');
  await until(student.remarks).toMatch(/^Saved\./);
  await type('Tick', '5');
  await student.holds('Load', '0.1');
  expect(await student.remarks()).toMatch(/^Saved: Load is 0.3/);
});

test('setting a step up again takes its verdict away, and homework can be put back', async () => {
  const student = await start();
  const { page, field, press, holds, sees } = student;
  await student.step(4);
  await field('Buffer depth').fill('3');
  await press('Run and save');
  await sees('Right.');
  await press('Set this step up again');
  await holds('Buffer depth', '16');
  expect(await student.remarks()).toMatch(/^Your answer has been cleared/);
  await press('Put it back');
  await holds('Buffer depth', '3');
  await sees('Right.');

  await student.go('#learn/noc/credits/2');
  await field('Your answer').fill('3');
  await page.reload();
  await holds('Your answer', '3');
  await field('Your answer').fill('37');
  await press('Check');
  await sees('Right.');
  await press('Set this step up again');
  await holds('Your answer', '');
  await field('Your answer').fill('36');
  await press('Check');
  await sees('Not quite.');
});

test("a step's packet comes back when the design can carry it again, whatever the order of the edits", async () => {
  const app = await visit('#learn/noc/flow-control');
  const { page, field, press, holds, sees } = studentAt(app.page);
  await page.getByRole('button', { name: /Choose for a chip$/ }).click();
  for (const reloads of [false, true]) {
    await app.type('Buffer depth', '5');
    await sees('cannot take 1 scripted action');
    if (reloads) await page.reload();
    await holds('Buffer depth', '5');
    await field('Flow control').selectOption('wormhole');
    await page.getByText('cannot take').waitFor({ state: 'detached' });
    await app.type('Tick', '99');
    // Four routers of four cycles, five links, and sixteen flits.
    await until(() => page.locator('.lesson-controls .facts').innerText()).toMatch(/\b37 cycles/);
    await press('Set this step up again');
    await holds('Buffer depth', '16');
  }
});

test('a figure as the page shows it is right, on the page and in marking', async () => {
  const text = ASSIGNMENT.replace('number: packetLatency', 'number: 4 / packetLatency');
  const practice = studentAt((await visit(addressOf(text.replaceAll('marks: 1', '')))).page);
  await practice.field('Your answer').fill('0.167');
  await practice.press('Check');
  await practice.sees('Right. The simulator gives 0.167');

  const student = await start(text);
  await student.field('Your answer').fill('0.167');
  const handed = await student.handIn();
  await student.drop({ 'homework.md': text, 'a.json': handed, 'b.json': handed.replace('0.167', '0.168') });
  await until(() => student.page.locator('.mark-table td strong').allInnerTexts()).toEqual(['1', '0']);
});

test('a click on the stage changes an answer, and what the page selects of its own accord does not', async () => {
  const lesson = ASSIGNMENT.replace(
    /## A number[^]*## A click/,
    '## A click\n\n~~~scenario\npreset: noc/four-packet-deadlock\nspeed: 30\n~~~',
  ).replace(/## A goal[^]*/, '');
  const student = await start(lesson);
  const { page, press, sees } = student;
  await press('that one');
  await sees(/^Saved\./);
  await page.getByRole('application').press('Escape');
  await page.getByRole('application').press('ArrowUp');
  await sees(/^Saved\./);
  const picked = await page.locator('.picked').innerText();
  expect(picked).not.toContain('Router 3,0');
  await page.getByRole('application').press('Escape');
  await press('Play');
  await press('Replay how it formed');
  await sees(/^Step 1 of \d+\./);
  await sees(/^This is not the answer that you saved/);
  await press('Show it');
  await until(() => page.locator('.picked').innerText()).toBe(picked);
});
