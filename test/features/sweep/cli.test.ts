import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { flitscope, PROGRAM, scratch } from '../../support/cli';

const STUDY = ['fifo', 'maxTicks=3000', '--vary', 'depth=2:16:x2', '--vary', 'readPeriod=7,13', '--seeds', '2'];
const rowsOf = (csv: string) => Papa.parse<any>(csv.trimEnd(), { header: true }).data;
const linesIn = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8').split('\n').length - 1 : 0);

test('one job, many jobs, merged shards and a killed and resumed sweep give one table', async () => {
  const at = scratch();
  const { stdout: table } = flitscope('sweep', ...STUDY, '--jobs', '1');
  expect(rowsOf(table)).toHaveLength(16);
  expect(flitscope('sweep', ...STUDY, '--jobs', '3').stdout).toBe(table);

  const killed = spawn(process.execPath, [PROGRAM, 'sweep', ...STUDY, '--jobs', '1', '--results', at('r')], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(killed.stdout, 'data');
  killed.kill('SIGKILL');
  await once(killed, 'exit');
  const kept = linesIn(at('r')) - 1;
  appendFileSync(at('r'), '{"values":{"dep');
  const resumed = flitscope('sweep', ...STUDY, '--results', at('r'));
  expect(kept).toBeGreaterThan(0);
  expect([resumed.stdout, linesIn(at('r'))]).toEqual([table, 17]);
  expect(resumed.stderr).toContain(`holds ${kept} run`);

  const [one, two] = [1, 2].map((i) => at(`shard-${i}.jsonl`));
  flitscope('sweep', ...STUDY, '--shard', '1/2', '--results', one);
  flitscope('sweep', ...STUDY, '--shard', '2/2', '--results', two);
  expect(flitscope('merge', two, one, at('r')).stdout).toBe(table);
  expect(flitscope('merge', two)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: '8 runs are missing. No file holds shard 1/2.\n',
  });
  expect(flitscope('merge', one, two, 'test/features/sweep/stored/results-1.jsonl')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/results-1.jsonl: from another/),
  });
  const before = readFileSync(at('r'), 'utf8');
  expect(flitscope('sweep', ...STUDY, '--seed', '5', '--results', at('r')).stderr).toMatch(/another study/);
  expect(readFileSync(at('r'), 'utf8')).toBe(before);
});

test('a point that fails, saturates or deadlocks is a row that says so', () => {
  const { stdout, status } = flitscope(
    'sweep',
    'noc',
    'size=6',
    'vcs=1',
    'bufferDepth=2',
    'load=1',
    'samplePeriod=300',
    '--vary',
    'topology+routing=mesh+xy,ring+xy,ring+dateline',
    '--jobs',
    '1',
  );
  expect([status, ...rowsOf(stdout).map((row) => `${row.status} ${row.detail !== ''}`)]).toEqual([
    0,
    'saturated true',
    'deadlocked true',
    'failed true',
  ]);
});

test('a bad range is refused before a file is made, and a ready study can have a varied key fixed', () => {
  const at = scratch();
  expect(flitscope('sweep', 'noc', '--vary', 'load=0.5:0.1:0.1', '--results', at('r'))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/backward/),
  });
  expect(existsSync(at('r'))).toBe(false);
  expect(
    rowsOf(flitscope('sweep', 'fifo/enough-depth', 'depth=4', '--cycles', '9').stdout).map(({ stages }) => stages),
  ).toEqual(['1', '2', '3', '4']);
});

test("tune's threads find two large files of one name, and the saved scenario names no folder", () => {
  const lines = (step: number) => Array.from({ length: 30_000 }, (_, i) => `3 ${1_000_000 + step * i}\n`).join('');
  const [near, far] = [64, 8192].map((step) => scratch({ 'cpu.trace': lines(step) })('cpu.trace'));
  const keys = [
    'programs=trace,trace2',
    `trace=${near}`,
    `trace2=${far}`,
    'cycles=3000',
    'population=2',
    'generations=1',
  ];
  const saved = scratch()('best.json');
  const { before, objective } = JSON.parse(flitscope('tune', 'mitts', ...keys, '--save', saved, '--json').stdout);
  expect(before[objective]).toBeGreaterThan(0);
  expect(before).toMatchObject(JSON.parse(flitscope('run', 'mitts', ...keys, '--json').stdout).metrics);
  expect(JSON.parse(readFileSync(saved, 'utf8')).inputs.trace2.file).toBe('cpu.trace');
});
