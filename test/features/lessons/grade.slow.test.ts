import { readFileSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readCover } from '../../../src/features/lessons/formats/read-lesson';
import { variablesFor } from '../../../src/features/lessons/formats/variables';
import { flitscope, scratch } from '../../support/cli';

const HOMEWORK = 'docs/samples/homework.md';
const { vary } = readCover({ name: '', text: readFileSync(HOMEWORK, 'utf8') });
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

/** Spelt out, since files like this one are in teachers' hands. */
const submission = (id, answers, more = {}) =>
  JSON.stringify({
    'flitscope-submission': 1,
    assignment: 'credits-homework',
    student: { id, name: `Student ${id}` },
    answers,
    ...more,
  });

/** From the closed forms in docs/systems/noc.md. */
function rightAnswers(id) {
  const { wire, flits } = variablesFor(vary, 'credits-homework', id);
  return {
    'your-link': 14 + 2 * wire + flits,
    'twice-the-depth': 0,
    'just-enough': { params: { bufferDepth: 2 * wire + 3 } },
  };
}

test('200 submissions are marked in one command, each with its own numbers', () => {
  const ids = Array.from({ length: 200 }, (_, i) => `s${i}`);
  const work = (id, i) => {
    const answers = rightAnswers(id);
    if (i & 1) answers['your-link']++;
    if (i & 2) delete answers['twice-the-depth'];
    if (i & 4) answers['just-enough'].params.bufferDepth += i & 8 ? 1 : -1;
    return [`${id}.json`, submission(id, answers, { total: 6 })];
  };
  const file = scratch(Object.fromEntries(ids.map(work)));
  const { stdout, status } = flitscope('grade', HOMEWORK, file(''), '--jobs', '2');
  const expected = ids.map((id, i) => [id, String((i & 1 ? 0 : 2) + (i & 2 ? 0 : 1) + (i & 4 ? 0 : 3)), '']);
  expect(rowsOf(stdout).map(({ student, total, problems }) => [student, total, problems])).toEqual(expected);
  expect(status).toBe(0);
  expect(new Set(ids.map((id) => rightAnswers(id)['your-link'])).size).toBeGreaterThan(10);
});

test('a broken submission fails alone, and a name stays text', () => {
  const good = submission('a', rightAnswers('a'));
  const file = scratch({
    'archive.json': gzipSync(good),
    'cheat.json': submission('c', { 'just-enough': { params: { bufferDepth: 1, packetSize: 1, linkLatency: 1 } } }),
    'cut.json': good.slice(0, 60),
    'deep.json': submission('d', { ...rightAnswers('d'), 'your-link': 'DEEP' }).replace(
      '"DEEP"',
      `${'['.repeat(1e5)}${']'.repeat(1e5)}`,
    ),
    'empty.json': '',
    'formula.json': submission('f', rightAnswers('f'), { student: { id: 'f', name: '=HYPERLINK("x"),\nnext' } }),
    'huge.json': good + ' '.repeat(3e6),
    'newer.json': submission('n', {}, { 'flitscope-submission': 2 }),
    'other.json': submission('o', rightAnswers('o'), { assignment: 'another' }),
    'twin.json': good,
    'windows.json': Buffer.from(
      `\uFEFF${JSON.stringify(JSON.parse(good), null, 1).replaceAll('\n', '\r\n')}`,
      'utf16le',
    ),
  });
  symlinkSync(file('twin.json'), file('link.json'));
  const { stdout, stderr, status } = flitscope('grade', HOMEWORK, file(''), file('missing.json'), '--jobs', '1');
  const rows = rowsOf(stdout);
  const expected = [
    ['0', 'archive'],
    ['0', /^$/],
    ['0', 'not valid JSON'],
    ['4', 'Your link: The answer is not'],
    ['0', 'empty'],
    ['6', /^$/],
    ['0', 'the limit on a submission is 2 MB'],
    ['0', 'not a plain file'],
    ['0', 'Update flitscope'],
    ['0', 'for the assignment "another"'],
    ['6', '2 files have this student id'],
    ['6', '2 files have this student id'],
    ['0', 'no such file'],
  ];
  expect(rows.map(({ total, problems }) => [total, problems])).toEqual(
    expected.map(([total, words]) => [total, expect.stringMatching(words)]),
  );
  expect(rows[5].name).toBe(`'=HYPERLINK("x"),\nnext`);
  expect([status, stderr.includes('    at ')]).toEqual([0, false]);
});

test('an answer that never ends, or names a file, costs only its own marks', () => {
  const step = (title) =>
    `## ${title}\n\`\`\`question\nask: Go\nmarks: 1\ngoals: { text: It ends, holds: status == "done" }\n\`\`\`\n`;
  const scene = 'system: noc\nparams: { size: 2x1, samplePeriod: 50 }\ncontrols: [routingFile, size, samplePeriod]';
  const code = (text) => ({ inputs: { routingFile: { text } } });
  const route = 'function route(here, to) { return to.x > here.x ? "east" : "west"; }';
  const file = scratch({
    'a.md': `---\nflitscope-lesson: 1\ntitle: Credits homework\n---\n## Go\n\`\`\`scenario\n${scene}\n\`\`\`\n${['Slow', 'Loop', 'File', 'Good'].map(step).join('')}`,
    'route.js': route,
  });
  const answers = {
    slow: { params: { size: '64x64', samplePeriod: 100_000 } },
    loop: code('function route() { for (;;); }'),
    file: { inputs: { routingFile: { file: file('route.js') } } },
    good: code(route),
  };
  const handed = scratch({ 's.json': submission('s', answers) });
  const { stdout } = flitscope('grade', file('a.md'), handed('s.json'), '--timeout', '5', '--json');
  const [{ questions }] = JSON.parse(stdout);
  expect(questions.map(({ marks, note }) => [marks, note])).toEqual([
    [0, expect.stringContaining('the limit on running an answer is 5 s')],
    [0, expect.stringContaining('endless loop')],
    [0, expect.stringContaining('carries its own inputs')],
    [1, ''],
  ]);
});

test("Gradescope's results use the id that the marker gives, and a handout cannot be marked with", () => {
  const file = scratch({ 's.json': submission('s1', { ...rightAnswers('s1'), 'twice-the-depth': 1 }) });
  const results = (...more) => {
    flitscope('grade', HOMEWORK, file('s.json'), '--gradescope', '--output', file('results.json'), ...more);
    return JSON.parse(readFileSync(file('results.json'), 'utf8'));
  };
  expect(results()).toMatchObject({
    score: 5,
    tests: [
      { name: 'Your link', score: 2, max_score: 2, status: 'passed' },
      { score: 0, status: 'failed' },
      { score: 3 },
    ],
  });
  expect(results('--student', 's2').score).toBe(0);
  flitscope('lesson', HOMEWORK, '--handout', file('handout.md'));
  expect(flitscope('grade', file('handout.md'), file('s.json'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("students' copy"),
  });
});

test('marks that lie among the submissions are not marked', () => {
  const file = scratch({ 's.json': submission('s', rightAnswers('s')) });
  const grade = (...more) => flitscope('grade', HOMEWORK, file(''), ...more);
  grade('--output', file('marks.csv'));
  grade('--output', file('marks.json'), '--json');
  grade('--output', file('results.json'), '--gradescope');
  expect(grade(file('marks.csv'), '--output', file('marks.csv')).status).toBe(0);
  expect(rowsOf(readFileSync(file('marks.csv'), 'utf8'))).toMatchObject([{ student: 's', total: '6' }]);
});

test('Gradescope gets results whatever was uploaded, and no verdict shows before they are published', () => {
  const good = submission('s', { ...rightAnswers('s'), 'your-link': 'many' });
  const results = (upload, assignment = HOMEWORK) => {
    const output = scratch()('results.json');
    const { status } = flitscope('grade', assignment, scratch(upload)(''), '--gradescope', '--output', output);
    return { status, ...JSON.parse(readFileSync(output, 'utf8')) };
  };
  const hidden = { visibility: 'after_published' };
  expect(results({ 's.json': good, 'notes.pdf': '%PDF' })).toMatchObject({
    status: 0,
    score: 4,
    output: 'Marked with the numbers of student s.',
    ...hidden,
    tests: [hidden, hidden, hidden],
  });
  const unmarked = (status, words) => ({ status, score: 0, output: expect.stringContaining(words) });
  expect(results({})).toMatchObject(unmarked(0, 'no submission'));
  expect(results({ 'a.json': good, 'b.json': good })).toMatchObject(unmarked(0, '2 submissions'));
  expect(results({ 's.json': good }, 'missing.md')).toMatchObject(unmarked(2, 'Tell your teacher'));
});
