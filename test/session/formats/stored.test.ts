// What users have stored must open whole in every later release. Never edit a fixture: add a folder for a new format.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { openTarget } from '../../../src/session/open';
import { NO_FILES } from '../../../src/session/setup';
import { flitscope } from '../../support/cli';

const fixture = (name: string) => `test/fixtures/format-1/${name}`;
const textOf = (name: string) => readFileSync(fixture(name), 'utf8').trim();
const jsonOf = (...words: string[]) => JSON.parse(flitscope(...words, '--json').stdout);

test('a scenario and its link keep every field, and give the result that they gave', async () => {
  const { machine, moment } = await openTarget({ link: textOf('link.txt') }, NO_FILES);
  const { params, inputs, actions, seed, title } = JSON.parse(textOf('scenario.json'));
  expect(machine.scenario).toMatchObject({ params, inputs, actions, seed, title });
  expect(moment).toMatchObject({
    tick: 60,
    selection: 'router/5',
    camera: { x: 10, y: -20, scale: 1.5 },
    waves: [{ name: 'router/5.flits', radix: 'hex' }],
    span: 32,
    bookmarks: [{ tick: 40, name: 'more load' }],
    futures: [{ forkTick: 0, scenario: { actions: [] } }, { forkTick: 10 }],
  });
  expect(jsonOf('run', fixture('scenario.json'))).toMatchObject({
    cycles: 42,
    status: 'done',
    metrics: { packets: 3, packetLatency: 36.333333333333336 },
  });
});

test('a study opens from its file, its link and its results', () => {
  const table = textOf('study.csv')
    .split(/\r?\n/)
    .map((line) => line.split(',').slice(0, 5).join());
  for (const words of [
    ['sweep', fixture('study.json'), '--jobs', '1'],
    ['sweep', textOf('study-link.txt'), '--jobs', '1'],
    ['merge', fixture('study.results')],
  ]) {
    const lines = flitscope(...words)
      .stdout.trim()
      .split(/\r?\n/);
    expect(
      lines.map((line) => line.split(',').slice(0, 5).join()),
      words[1],
    ).toEqual(table);
  }
});

test('an assignment gives a student the same numbers, and a submission the same marks', () => {
  expect(flitscope('lesson', fixture('lesson.md'), '--student', 's1001').stdout).toContain('Your number is 8.');
  expect(jsonOf('grade', fixture('lesson.md'), fixture('submission.json'))).toMatchObject([{ total: 6, outOf: 7 }]);
});

test('a saved graph whose third column was taken for the weight keeps it', async () => {
  const inputs = { graph: { text: 'source,target,miles\nA,B,10\nB,C,20\n' } };
  const params = { app: 'sssp', size: '2x2', root: 'A' };
  const open = (modelVersion: number) =>
    openTarget({ scenario: { flitscope: 1, system: 'tiles', modelVersion, params, inputs } }, NO_FILES);
  const { model, scenario } = (await open(1)).machine;
  const run = new Run(model, scenario);
  run.advanceTo(100_000);
  expect(model.output!(run.state)).toMatch(/C,30/);
  await expect(open(2)).rejects.toThrow(/miles/);
});
