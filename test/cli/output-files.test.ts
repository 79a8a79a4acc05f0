import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkOutputs } from '../../src/cli/output-files';
import { readSbatchOptions } from '../../src/features/sweep/cli/sbatch';
import { flitscopeIn, scratch } from '../support/cli';

const TRACE = 'time,source,destination,size\n0,0,3,4\n';
const HOMEWORK = readFileSync('docs/samples/homework.md', 'utf8');
const read = (file) => readFileSync(file, 'utf8');

test('an input is known by a hard link, and through a linked folder', () => {
  const at = scratch({ in: TRACE });
  linkSync(at('in'), at('hard'));
  symlinkSync(at(''), at('here'), 'junction');
  for (const name of ['in', 'hard', 'here/in'])
    expect(() => checkOutputs({ '--a': at(name) }, [at('in')])).toThrow('--a would overwrite the input');
});

test.each([
  'run s.json --output t.csv',
  'check s.json --dot s.json',
  'sweep noc size=2x2 --vary trace=t.csv,u.csv --save u.csv',
  'sweep s.json --seeds 2 --results t.csv',
  'sweep noc size=2x2 trace=table.csv --seeds 2 --slurm 2 --folder . --dry-run',
  'tune m.json --save m.json',
  'lesson h.md --handout ./h.md',
  'grade h.md . --gradescope --output h.md',
  'grade h.md . --output a.json',
])('%s is refused, and changes nothing', (command) => {
  const files = {
    't.csv': TRACE,
    'u.csv': TRACE,
    'table.csv': TRACE,
    'h.md': HOMEWORK,
    'a.json': '{"flitscope-submission": 1',
    'm.json': '{"flitscope": 1, "system": "mitts"}',
    's.json': '{"flitscope": 1, "system": "noc", "params": {"size": "2x2"}, "inputs": {"trace": {"file": "t.csv"}}}',
  };
  const at = scratch(files);
  expect(flitscopeIn(at(''), ...command.split(' '))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('would overwrite the input'),
  });
  expect(Object.fromEntries(readdirSync(at('')).map((name) => [name, read(at(name))]))).toEqual(files);
});

test('a user’s --array gives the throttle, however it is spelt, and nothing else', () => {
  for (const array of [['--array=%4'], ['--array=1-16%4'], ['-a', '1-16%4'], ['-a%4'], ['--arr', '%4']])
    expect(readSbatchOptions(['-A', 'me', ...array, '-t5'], [16])).toEqual({
      shared: ['-A', 'me', '-t5'],
      throttle: '%4',
    });
  for (const array of ['--array=0-15%4', '--array=1-8', '--array=3,5', '--array'])
    expect(() => readSbatchOptions([array], [16])).toThrow('--array cannot be');
});
