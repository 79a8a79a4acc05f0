import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flitscope, scratch } from '../support/cli';

/** Runs a script in a project that has this package installed. */
function outputOf(script: string) {
  const inProject = scratch({ 'script.mjs': script });
  mkdirSync(inProject('node_modules'));
  symlinkSync(process.cwd(), inProject('node_modules/flitscope'), 'junction');
  const { stdout, stderr } = spawnSync(process.execPath, [inProject('script.mjs')], { encoding: 'utf8' });
  expect(stderr).toBe('');
  return stdout.trim().split('\n');
}

test("the manual's script checks, runs and sweeps as the command line does", () => {
  const [, script] = /```js\n([^]*?)```/.exec(readFileSync('docs/command-line.md', 'utf8'))!;
  const lines = outputOf(script);
  const { metrics } = JSON.parse(flitscope('run', 'noc', 'size=4x4', 'load=0.3', 'vcs=2', '--json').stdout);
  expect(lines).toHaveLength(7);
  expect([lines[0], lines[6]]).toEqual(['can-deadlock deadlocked', `0.3 2 ${metrics.packetLatency}`]);
});

test('run gives what --json prints, and bad input throws a named error', () => {
  const [result, refusal] = outputOf(`
    import { InputError, run } from 'flitscope';
    console.log(JSON.stringify(await run('fifo', { keys: { depth: 4 }, seed: 3, cycles: 50 })));
    await run('noc', { keys: { vsc: 2 } }).catch((error) => console.log(error instanceof InputError, error.message));`);
  const printed = flitscope('run', 'fifo', 'depth=4', '--seed', '3', '--cycles', '50', '--json').stdout;
  expect(JSON.parse(result)).toEqual(JSON.parse(printed));
  expect(refusal).toBe('true Unknown key "vsc". Did you mean "vcs"?');
});

test('an option that is not known is refused', () => {
  const said = outputOf(`
    import { check, run, sweep } from 'flitscope';
    for (const call of [run, check, sweep]) await call('noc', { params: {} }).catch(({ message }) => console.log(message));`);
  expect(said).toEqual(Array(3).fill(expect.stringMatching(/^Unknown option "params".*keys/)));
});

test('run, check and sweep give the notes that the command line prints, and check all of its fields', () => {
  const [ran, checked, swept] = outputOf(`
    import { check, run, sweep } from 'flitscope';
    const keys = { topology: 'ring', size: 4, burstGap: 9 };
    console.log(JSON.stringify((await run('noc', { keys, cycles: 1 })).notes));
    console.log(JSON.stringify(await check('noc', { keys })));
    console.log(JSON.stringify((await sweep('noc', { keys, vary: { vcs: [2] }, cycles: 1, jobs: 1 }))[0].notes));`);
  const { stdout, stderr } = flitscope('check', 'noc', 'topology=ring', 'size=4', 'burstGap=9', '--json');
  const printed = stderr.trim().replaceAll('Note: ', '').split('\n');
  expect(printed).toHaveLength(2);
  expect([JSON.parse(ran), JSON.parse(swept)]).toEqual([printed, printed]);
  expect(JSON.parse(checked)).toEqual({ ...JSON.parse(stdout), notes: printed });
});
