// Checking an assignment for every student, and marking with the right one.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { handoutOf } from '../../../src/features/lessons/formats/rewrite';
import { accessibilityFaults, until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { addressOf, ASSIGNMENT, studentAt } from '../../support/homework';

const visit = useApp();
const varied = (depths: string) =>
  ASSIGNMENT.replace('title:', `vary: { depth: ${depths}, flits: [8, 9] }\ntitle:`)
    .replace('bufferDepth: 16', 'bufferDepth: {{depth}}')
    .replace('size: 8', 'size: {{flits}}');
const submission = (assignment: string, id: string) =>
  JSON.stringify({ 'flitscope-submission': 1, assignment, student: { id }, answers: { 'a-number': 24 } });

test('the editor and the command name the values with which a question fails', async () => {
  const problem = 'The goals are met before the student does anything. It fails with depth = 6 or 4.';
  const { page, field, sees } = studentAt((await visit('#learn/write')).page);
  await field('Lesson text').fill(varied('[16, 6, 4]'));
  await page.getByRole('button', { name: problem }).waitFor();
  await field('Lesson text').fill(varied('[16, 8, 7]'));
  await sees('no mistakes. Tried all 6 combinations of vary.');

  const file = scratch({ 'bad.md': varied('[16, 6, 4]'), 'good.md': varied('[16, 8, 7]') });
  const bad = flitscope('lesson', file('bad.md'), '--handout', file('out.md'));
  expect([bad.status, existsSync(file('out.md'))]).toEqual([2, false]);
  expect(bad.stderr).toContain(problem);
  const good = flitscope('lesson', file('good.md'), '--json');
  expect([good.status, JSON.parse(good.stdout).variables]).toEqual([0, { depth: 16, flits: 8 }]);
  expect(good.stderr).toContain('Tried all 6 combinations');
});

test('marking takes the lesson that the submissions are for, or says why it cannot, and any file can go', async () => {
  const { page, press, sees, drop } = studentAt((await visit('#learn/mark')).page);
  const totals = () => page.locator('.mark-table td strong').allInnerTexts();
  await drop({
    'README.md': '# Week one',
    'handout.md': handoutOf({ name: 'h.md', text: ASSIGNMENT }),
    'second.md': ASSIGNMENT.replace('Homework 1', 'Homework 2'),
    'first.md': ASSIGNMENT,
    'a.json': submission('homework-1', 'a'),
    'b.json': submission('homework-1', 'b'),
  });
  await sees('Homework 1: 2 of 2 marked.');
  expect(await totals()).toEqual(['1', '1']);
  expect(await accessibilityFaults(page)).toEqual([]);
  await drop({ 'c.json': submission('homework-2', 'c') });
  await sees('for several assignments: second.md (1 file) and first.md (2 files)');
  await press('Remove c.json');
  await sees('Homework 1: 2 of 2 marked.');
  await drop({ 'last year.md': ASSIGNMENT.replace('size: 8', 'size: 2') });
  await sees('first.md and last year.md have one id');
  expect(await totals()).toEqual([]);
  await press('Remove first.md');
  await until(totals).toEqual(['0', '0']);
  await press('Remove a.json');
  await sees('1 of 1 marked.');
  expect(await page.locator('.mark-table tbody').innerText()).toContain('b.json');
});

test('answers to another lesson of the same title are pointed out to the marker', async () => {
  const student = studentAt((await visit(addressOf(handoutOf({ name: 'h.md', text: ASSIGNMENT })))).page);
  await student.signIn();
  await student.field('Your answer').fill('24');
  const other = ASSIGNMENT.replace('size: 8', 'size: 2');
  const file = scratch({ 'own.md': ASSIGNMENT, 'other.md': other, 's.json': await student.handIn() });
  const marked = (name: string) => JSON.parse(flitscope('grade', file(name), file('s.json'), '--json').stdout)[0];
  expect(marked('own.md')).toMatchObject({ total: 1, problems: [] });
  expect(marked('other.md')).toMatchObject({ total: 0, problems: ['It answers another version of "A number".'] });
});
