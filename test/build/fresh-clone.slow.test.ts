// The last commit, checked out as Git for Windows does it.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli';

test('a fresh clone keeps its line ends, and can be linked and packed', () => {
  const at = scratch();
  const env = { ...process.env, NODE_ENV: undefined, npm_config_prefix: at('prefix') };
  const run = (program, ...words) =>
    execFileSync(program, words, { cwd: at('clone'), env, encoding: 'utf8', stdio: 'pipe' });
  execFileSync('git', ['clone', '-q', '-c', 'core.autocrlf=true', '-c', 'core.symlinks=false', '.', at('clone')]);
  const files = run('git', 'ls-files', '--eol').trimEnd().split('\n');
  expect(files.filter((line) => !/^i\/(\S+) +w\/\1 /.test(line))).toEqual([]);

  run('npm', 'link');
  expect(JSON.parse(run(at('prefix/bin/flitscope'), 'run', 'noc', '--cycles', '5', '--json')).cycles).toBe(5);
  const [packed] = JSON.parse(run('npm', 'pack', '--dry-run', '--json'));
  expect(packed.files.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['LICENSE', 'dist/app/third-party-notices.txt', 'dist/cli/third-party-notices.txt']),
  );
}, 600_000);
