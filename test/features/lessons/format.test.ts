import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { attemptOf } from '../../../src/features/lessons/attempt';
import { Evaluator } from '../../../src/features/lessons/evaluator';
import { parseFormula } from '../../../src/features/lessons/formats/formula';
import { totalMarks } from '../../../src/features/lessons/formats/lesson';
import { readLesson } from '../../../src/features/lessons/formats/read-lesson';
import { handoutOf, withScene } from '../../../src/features/lessons/formats/rewrite';
import { RunCache } from '../../../src/features/lessons/run-cache';
import { LessonService } from '../../../src/features/lessons/service';
import { fileInPath, routeOf } from '../../../src/features/lessons/view/address';
import { SNIPPETS } from '../../../src/features/lessons/view/editor/snippets';
import { InputError } from '../../../src/lib/errors';
import { build, PRESETS } from '../../support/machines';

const numRuns = Number(process.env.RUNS ?? 150);
const file = (text) => ({ name: 'a.md', text });
const HOMEWORK = readFileSync('docs/samples/homework.md', 'utf8');
const STARTER = readFileSync('src/features/lessons/view/editor/starter.md', 'utf8');
const lessons = new LessonService();

async function problemsOf(text) {
  try {
    return await lessons.problems({ file: file(text) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message];
  }
}

describe('a mistake is reported by line', () => {
  const lineOf = (words) => STARTER.slice(0, STARTER.indexOf(words)).split('\n').length;
  test.each([
    ['flitscope-lesson: 1', 'flitscope-lesson: 2', 'Update flitscope'],
    ['summary:', 'sumary:', 'Did you mean "summary"'],
    ['```scenario', '```scenaro', 'Did you mean "scenario"'],
    ['{{bufferDepth}}', '{{bufferDept}}', 'Did you mean "bufferDepth"'],
    ['{{bufferDepth}}', '{{2 +}}', 'not a formula'],
    ['within: 10%', 'within: lots', 'a number or a percentage'],
    ['unit: cycles', 'unit: a: b', 'not valid YAML'],
    ['holds: packetLatency < 40', 'holds: packetLatency = 40', 'Write == to compare'],
    ['## A task', '## A prediction', 'its own title'],
    ['metrics: [packetLatency]', 'inputs: { trace: { file: secret.csv } }', "the file's own text"],
  ])('%s → %s', async (right, wrong, words) => {
    const [problem] = await problemsOf(STARTER.replace(right, wrong));
    expect(problem).toContain(`a.md, line ${lineOf(right)}: `);
    expect(problem).toContain(words);
  });

  test.each([
    ['noc/credit-loop', 'noc/credit-lop', '```scenario', 'Did you mean "credit-loop"'],
    ['bufferDepth: 5', 'bufferDepth: 1', '```question\nask: Deliver', 'The solution fails'],
    ['thing:router/1', 'thing:router/9', '## A first', 'There is no "router/9"'],
  ])('that only a run finds, by its block: %s → %s', async (right, wrong, block, words) => {
    const [problem] = await problemsOf(STARTER.replace(right, wrong));
    expect(problem).toContain(`a.md, line ${lineOf(block)}: `);
    expect(problem).toContain(words);
  });
});

test('a damaged lesson reads, or is refused with its name', () => {
  const damage = fc.record({ at: fc.nat(HOMEWORK.length), cut: fc.nat(30), put: fc.string({ maxLength: 4 }) });
  fc.assert(
    fc.property(damage, ({ at, cut, put }) => {
      try {
        expect(readLesson(file(HOMEWORK.slice(0, at) + put + HOMEWORK.slice(at + cut))).steps).not.toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^a\.md, line \d+: /);
      }
    }),
    { seed: 1, numRuns },
  );
});

test('line ends, a byte-order mark and tabs change nothing', () => {
  const clean = readLesson(file(HOMEWORK), 'ab1');
  for (const saved of [`\uFEFF${HOMEWORK.replaceAll('\n', '\r\n')}`, HOMEWORK.replace(/^ {2}/gm, '\t')])
    expect(readLesson(file(saved), 'ab1')).toEqual(clean);
});

test('a formula agrees with JavaScript', () => {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: 1, max: 99 }).map(String),
      fc.tuple(tie('sum'), fc.constantFrom('+', '-', '*', '/'), tie('sum')).map((parts) => parts.join(' ')),
      tie('sum').map((inner) => `(-(${inner}))`),
    ),
  }));
  fc.assert(
    fc.property(
      sum,
      (text) => void expect(parseFormula(text).evaluate(undefined)).toBe(new Function(`return ${text}`)()),
    ),
    { seed: 2, numRuns },
  );
});

// Homework that has been set must keep its numbers. These come from sha256sum, not from the reader.
test("a student's numbers are fixed by their id, however it is typed", () => {
  expect(readLesson(file(HOMEWORK), 'ab123').variables).toEqual({ wire: 2, flits: 24 });
  expect(readLesson(file(HOMEWORK), ' AB 123').variables).toEqual({ wire: 2, flits: 24 });
});

test("the editor's starter and snippets, and the sample homework, play to their ends", async () => {
  expect(await problemsOf(STARTER + SNIPPETS.map(({ write }, i) => write(`Step ${i}`)).join(''))).toEqual([]);
  for (const student of ['a', 'b', 'c']) expect(await lessons.problems({ file: file(HOMEWORK), student })).toEqual([]);
});

test("a handout has the same questions and numbers, and none of the author's answers", async () => {
  const withFacts = HOMEWORK.replace(
    '## Twice',
    '```facts\n- packetLatency > 7\n```\n\n```figures\nlate: 5\n```\n\n## Twice',
  );
  const handout = handoutOf(file(withFacts));
  expect(handout).not.toMatch(/solution|when:|number: packetLatency|three routers|The head's time|packetLatency > 7/);
  const [original, copy] = [withFacts, handout].map((text) => readLesson(file(text), 'ab123'));
  expect([copy.isHandout, copy.id, totalMarks(copy), copy.steps[0].figures.length]).toEqual([true, original.id, 6, 1]);
  for (const { id } of original.steps) {
    const prepared = (text) => lessons.prepareStep({ file: file(text), student: 'ab123' }, id);
    expect(await prepared(handout)).toEqual(await prepared(withFacts));
  }
  expect(handoutOf(file(STARTER))).toBe(STARTER);
});

test('a view that is written into a step gives the same scenario back', async () => {
  const code = 'function route(here, to) {\n  // ```\n  return to.x > here.x ? "east" : "west";\n}\n';
  const setups = [
    ...PRESETS.filter(
      ([system, preset]) => system === 'fifo' || (/dead|chips|escape|fat/.test(preset) && system === 'noc'),
    ).map(([system, preset]) => [system, { preset }]),
    ['noc', { seed: 7, params: { size: '3x1' }, inputs: { routingFile: { text: code } } }],
  ];
  for (const [i, [system, setup]] of setups.entries()) {
    const { scenario } = await build(system, setup);
    const lesson = readLesson(file(withScene(file(STARTER), i % 2, { ...(await lessons.describe(scenario)), at: 3 })));
    const step = lesson.steps[i % 2];
    expect((await new Evaluator(new RunCache(), lesson, step).machine()).scenario).toEqual({
      ...scenario,
      title: undefined,
    });
    expect([step.scene.at, lesson.steps.length, lesson.steps[1].question.ask]).toEqual([
      3,
      3,
      readLesson(file(STARTER)).steps[1].question.ask,
    ]);
  }
});

test('an attempt holds the last value of each control and the added actions, and nothing else', async () => {
  const packet = { time: 0, type: 'inject', source: 0, destination: 1 };
  const { scenario: given } = await build('noc', { actions: [packet] });
  const actions = [packet, packet, { time: 9, type: 'set', key: 'load', value: 0.3 }];
  const { scenario: made } = await build('noc', { params: { vcs: 8, bufferDepth: 9 }, actions });
  expect(attemptOf(given, made, ['load', 'vcs', 'actions'])).toEqual({
    params: { load: 0.3, vcs: 8 },
    actions: [packet],
  });
  expect(attemptOf(given, made, ['vcs'])).toEqual({ params: { vcs: 8 } });
});

test('a link to a lesson that someone has kept still opens, and one cut short says so', () => {
  const kept =
    '#learn/link/HcoxCsMwEETRq4h1GwXS6gopcoEtJJQJCKSRyW6RYHx3G5ef_zZhGZAk5T7echPHz8-KMSo_vbnVuSJ2mE2m8FB6844UnlhdebFlCS9CmXO2CpZvm0r7m2OkwFmvo5T9AA.9985b788/1';
  const { path, step } = routeOf(kept);
  expect([readLesson(fileInPath(path)).title, step]).toEqual(['Kept', 0]);
  expect(() => fileInPath(routeOf(kept.slice(0, 60)).path)).toThrow('cut short');
});
