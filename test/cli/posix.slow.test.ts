import fc from 'fast-check';
// What needs a POSIX shell, symbolic links or devices. `npm test` must pass on Windows, so it has none of this.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkOutputs, writeOutput } from '../../src/cli/output-files';
import { shellLine } from '../../src/lib/shell';
import { flitscope, PROGRAM, scratch } from '../support/cli';

const TRACE = 'time,source,destination,size\n0,0,3,4\n';
const STUDY = ['fifo', 'maxTicks=3000', '--vary', 'depth=2:16:x2', '--seeds', '2'];
const SWEEP = 'flitscope sweep fifo maxTicks=50 --jobs 1 --vary depth=2,4';
const read = (file) => readFileSync(file, 'utf8');

/** Runs a script in a scratch folder. */
function shell(at, script) {
  const words = ['-c', `flitscope() { "$0" "$PROGRAM" "$@"; }; ${script}`, process.execPath];
  return spawnSync('sh', words, { cwd: at(''), encoding: 'utf8', env: { ...process.env, PROGRAM } });
}

test('an input is known by any of its names, and so is a file that is yet to be made', () => {
  const at = scratch({ in: TRACE });
  symlinkSync('in', at('soft'));
  linkSync(at('in'), at('hard'));
  symlinkSync('.', at('here'));
  symlinkSync('new', at('ahead'));
  symlinkSync('loop', at('loop'));
  for (const name of ['in', 'soft', 'hard', 'here/in'])
    expect(() => checkOutputs({ '--a': at(name) }, [at('soft')])).toThrow('--a would overwrite the input');
  for (const name of ['new', 'ahead', 'here/new'])
    expect(() => checkOutputs({ '--a': at('new'), '--b': at(name) }, [])).toThrow('--b and --a would both write');
  for (const name of ['no/new', 'in/new', 'here', 'new/', 'loop'])
    expect(() => checkOutputs({ '--a': at(name) }, [])).toThrow(/^Cannot write/);
  checkOutputs({ '--a': '/dev/null', '--b': '/dev/null', '--c': at('new') }, ['/dev/null']);
  expect(readdirSync(at(''))).toEqual(['ahead', 'hard', 'here', 'in', 'loop', 'soft']);
});

test('a written file keeps its mode, and a link stays a link', () => {
  const at = scratch({ old: 'old' });
  chmodSync(at('old'), 0o660);
  for (const name of ['old', 'new']) {
    symlinkSync(name, at(`to-${name}`));
    writeOutput(at(`to-${name}`), 'text');
    expect([read(at(name)), lstatSync(at(`to-${name}`)).isSymbolicLink()]).toEqual(['text', true]);
  }
  expect(statSync(at('old')).mode & 0o777).toBe(0o660);
});

test('a result file resumes and merges in place, but a shard is not replaced', () => {
  const at = scratch();
  const again = 'flitscope sweep r --results r && flitscope merge r --results r';
  expect(shell(at, `${SWEEP} --results r && ${again}`).status).toBe(0);
  expect(shell(at, `${SWEEP} --shard 1/1 --results s && flitscope merge s --results s`).stderr).toMatch(/overwrite/);
  expect(shell(at, `${SWEEP} --results r >> r`).stderr).toMatch(/--results and standard output would both/);
});

test('files are finished when standard output and error are closed, or full', () => {
  const at = scratch();
  shell(at, `{ ${SWEEP} --plot closed.svg 2>&1; echo $? > status; } | true`);
  expect([read(at('status')), read(at('closed.svg'))]).toEqual(['0\n', expect.stringContaining('</svg>')]);
  if (!existsSync('/dev/full')) return;
  const full = { status: 2, stderr: 'Cannot write to standard output: the disk is full.\n' };
  expect(shell(at, `${SWEEP} --plot full.svg > /dev/full`)).toMatchObject(full);
  expect(read(at('full.svg'))).toBe(read(at('closed.svg')));
  expect(shell(at, 'flitscope trace fifo > /dev/full')).toMatchObject(full);
});

test('a write that is cut short is an error, and leaves the old file', () => {
  const at = scratch({ 'g.dot': 'old' });
  const cut = { status: 2, stderr: expect.stringMatching(/^Cannot write .*size of a file\.\n$/) };
  expect(shell(at, 'ulimit -f 1; flitscope check noc size=4x4 --dot g.dot')).toMatchObject(cut);
  expect([readdirSync(at('')), read(at('g.dot'))]).toEqual([['g.dot'], 'old']);
  expect(shell(at, 'ulimit -f 1; flitscope list --json > list')).toMatchObject(cut);
});

test('standard output and a named pipe are written into', () => {
  const at = scratch();
  const check = 'flitscope check noc size=2x2 --dot';
  shell(at, `${check} /dev/stdout > both; mkfifo pipe; cat pipe > graph & ${check} pipe > report; wait`);
  expect(read(at('graph'))).toMatch(/digraph/);
  expect([read(at('both')), statSync(at('pipe')).isFIFO()]).toEqual([read(at('graph')) + read(at('report')), true]);
});

test('a shell reads back the very words', () => {
  const word = fc.string({ unit: fc.constantFrom(...`a '"$\`\\;&|<>*?#~!()\n{}=-`) });
  const words = fc.sample(word, { seed: 1, numRuns: 300 });
  expect(
    execFileSync('sh', ['-c', shellLine(['printf', '%s\\0', ...words])], { encoding: 'utf8' }).split('\0'),
  ).toEqual([...words, '']);
});

test('a Slurm array gives the table of one job', () => {
  // It stands in for Slurm by running each script at once. test/features/sweep/cluster has the real one.
  const sbatch = `#!/bin/sh\ncase "$*" in *--array=1-2*) for i in 1 2; do SLURM_ARRAY_TASK_ID=$i sh shard.sh; done; echo 7;; *afterany:7*) sh merge.sh; echo 8;; esac\n`;
  const at = scratch({ sbatch });
  const { stdout: table } = flitscope('sweep', ...STUDY, '--jobs', '1');
  chmodSync(at('sbatch'), 0o755);
  const folder = at(`it's $(touch spoilt); here`);
  const env = { ...process.env, PATH: `${at('')}:/usr/bin:/bin` };
  // The timeout is for a process that stays on after it has drawn its chart.
  const submitted = spawnSync(
    process.execPath,
    [PROGRAM, 'sweep', ...STUDY, '--slurm', '2', '--folder', folder, '--plot', at('c.svg'), '--json'],
    { env, cwd: at(''), encoding: 'utf8', timeout: 50_000 },
  );
  expect(JSON.parse(submitted.stdout)).toMatchObject({ arrayJob: '7', mergeJob: '8' });
  expect([readFileSync(`${folder}/table.csv`, 'utf8'), existsSync(at('spoilt'))]).toEqual([table, false]);
  expect(readFileSync(at('c.svg'), 'utf8')).toContain('95% interval over 2 seeds');
});

test('1,002 shards fit an array of 1,000 tasks, and a merge that fails leaves no table', () => {
  const at = scratch();
  const { stdout } = shell(at, `${SWEEP} --seeds 501 --slurm 1002 --sbatch=--array=%8 --folder . --dry-run --json`);
  const [, array, merge] = JSON.parse(stdout).commands;
  expect([array, merge]).toEqual([expect.stringContaining('--array=1-1000%8'), expect.not.stringContaining('array')]);
  expect(shell(at, 'SLURM_ARRAY_TASK_ID=2 sh shard.sh; sh merge.sh').stderr).toMatch(/runs are missing/);
  expect(readdirSync(at('')).filter((name) => /^shard-|^table/.test(name))).toEqual([
    'shard-1002-of-1002.jsonl',
    'shard-2-of-1002.jsonl',
  ]);
});
