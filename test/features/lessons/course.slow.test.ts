import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_LESSONS, readCourse } from '../../../src/features/lessons/catalog';
import { answerOf, checkLesson } from '../../../src/features/lessons/check-lesson';
import { Evaluator } from '../../../src/features/lessons/evaluator';
import { PLACEHOLDER } from '../../../src/features/lessons/formats/lesson';
import { readLesson } from '../../../src/features/lessons/formats/read-lesson';
import { judge } from '../../../src/features/lessons/judge';
import { RunCache } from '../../../src/features/lessons/run-cache';
import { SYSTEMS } from '../../../src/systems/registry';

/** A number after one of these words names something. */
const NAMING =
  /\b(routers?|terminals?|VC|ports?|tiles?|vertex|bits?|bytes?|words?|slots?|lesson|Figure|Table|Section) \d+(,\d+)*/gi;

/** Digits in prose that the simulator neither supplied nor checked. */
function typedFigures(text) {
  const prose = text
    .replace(/```[^]*?```|`[^`]*`|\]\([^)]*\)|^\s*\d+\. /gm, ' ')
    .replace(PLACEHOLDER, ' ')
    .replace(NAMING, ' ');
  return prose.match(/(?<![\p{L}\d])\d[\d.,]*(?![\p{L}\d])/gu) ?? [];
}

/** The answer next to the right one, which must not pass. */
function nearMiss(question, right) {
  if (question.kind === 'choice') return (right + 1) % question.choices.length;
  if (question.kind === 'click') return `${right}0`;
  if (question.kind === 'goal') return {};
  const { size, isShare } = question.within ?? { size: 0.005, isShare: true };
  return right + 3 * (isShare ? size * Math.abs(right) : size) + 1;
}

test('a typed figure is told from a name and from a formula', () => {
  expect(typedFigures('P1 takes 37 cycles, {{tick + 1}} at router 1,0 or `0x10`, and 2.5% more')).toEqual([
    '37',
    '2.5',
  ]);
});

test('no two lessons share a place in the course', () => {
  const orders = readCourse().map(({ lesson }) => lesson.order);
  expect(orders.filter((order, i) => order <= 0 || order === orders[i - 1])).toEqual([]);
});

describe.each(BUILT_IN_LESSONS)('$path', ({ file }) => {
  const runs = new RunCache();

  test('plays to its end', async () => {
    const lesson = readLesson(file);
    const { steps, problems } = await checkLesson(runs, lesson);
    expect(problems).toEqual([]);
    expect(JSON.stringify(steps)).not.toMatch(/\{\{|NaN|∞/);
    expect(lesson.summary).not.toBe('');
  });

  test('passes each model solution, and fails a wrong one', async () => {
    const lesson = readLesson(file);
    const asking = lesson.steps.filter((step) => step.question);
    expect(asking.length).toBeGreaterThan(0);
    for (const step of asking) {
      const [evaluator, { question }] = [new Evaluator(runs, lesson, step), step];
      expect(question.solution, `"${step.title}" needs a solution`).toBeDefined();
      const right = await answerOf(evaluator, question, question.solution);
      expect((await judge(evaluator, question, right)).isRight, step.title).toBe(true);
      expect((await judge(evaluator, question, nearMiss(question, right))).isRight, step.title).toBe(false);
    }
  });

  test('takes its figures from the simulator', () => {
    const texts = readLesson(file).steps.flatMap(({ passage, explanation, question }) => [
      passage.text,
      explanation.text,
      question?.ask ?? '',
      ...(question?.hints ?? []),
    ]);
    expect(texts.flatMap(typedFigures), 'write each as {{a formula}}').toEqual([]);
  });
});

test('every system has a lesson', () => {
  expect(SYSTEMS.map(({ id }) => id).filter((id) => !existsSync(`src/systems/${id}/lessons`))).toEqual([]);
});
