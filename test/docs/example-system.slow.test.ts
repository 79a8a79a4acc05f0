// The system of docs/adding-a-system.md in a copy of the project: as the guide shows it, and as it was released.
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { until, useApp } from '../support/app';

const copy = mkdtempSync(path.join(os.tmpdir(), 'flitscope-'));
const isOtherSystem = (file: string) => /^src[\\/]systems[\\/][\w-]+$/.test(file);

beforeAll(() => {
  // Without the other systems it builds sooner, and shows that the workbench needs none of them.
  const filter = (file: string) => !isOtherSystem(file);
  for (const name of readdirSync('.').filter((name) => /^(src|workers|\.ci)$|\.(json|html|ts)$/.test(name)))
    cpSync(name, path.join(copy, name), { recursive: true, filter });
  cpSync('public', path.join(copy, 'public'), { recursive: true, filter: (file) => !file.endsWith('.webp') });
  cpSync('test/fixtures/released-example', path.join(copy, 'src/systems'), { recursive: true });
  const today = path.join(copy, 'src/systems/today');
  cpSync('docs/example/systems/queue', today, { recursive: true });
  for (const file of ['entry.ts', 'model.ts'].map((name) => path.join(today, name)))
    writeFileSync(file, readFileSync(file, 'utf8').replace("id: 'queue'", "id: 'today'"));
  symlinkSync(path.resolve('node_modules'), path.join(copy, 'node_modules'), 'junction');
  execSync('npm run -s build', { cwd: copy, env: { ...process.env, NODE_ENV: 'production' } });
});
afterAll(() => rmSync(copy, { recursive: true }));
const visit = useApp(path.join(copy, 'dist/app'));

function flitscope(line: string) {
  const program = path.join(copy, 'dist/cli/flitscope.js');
  return spawnSync(process.execPath, [program, ...line.split(' ')], { encoding: 'utf8' }).stdout;
}

test('both forms pass the type checker', () => {
  const words = ['node_modules/typescript7/bin/tsc'];
  expect(spawnSync(process.execPath, words, { cwd: copy, encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});

test('swept, its wait is that of a queue with Bernoulli arrivals and a fixed service time', () => {
  const { rows } = JSON.parse(flitscope('sweep queue slots=256 cycles=1000000 --vary load=0.1,0.2 --jobs 1 --json'));
  expect(rows).toHaveLength(2);
  for (const { values, metrics } of rows) {
    const [service, use] = [4, 4 * values.load];
    expect(metrics.wait / ((use * (service - 1)) / (2 * (1 - use)))).toBeCloseTo(1, 1);
  }
});

test.each(['queue', 'today'])('%s has a link, a form, a drawing, rewind and waveforms', async (id) => {
  const hashOf = (keys: string) => JSON.parse(flitscope(`run ${id}/busy ${keys} --json`)).stateHash;
  const link = flitscope(`link ${id}/busy --tick 200`).trim();
  const app = await visit(`${link.slice(link.indexOf('#'))}&waves=waiting`);
  await until(app.hash).toBe(hashOf('--cycles 200'));
  await app.button('Step back').click();
  await until(app.hash).toBe(hashOf('--cycles 199'));
  await app.type('Service', '5');
  await until(app.hash).toBe(hashOf('service=5 --cycles 199'));
  await app.button('Add a job').click();
  await until(app.hash).not.toBe(hashOf('service=5 --cycles 199'));
  await app.stage.getByRole('button', { name: 'Server', exact: true }).click();
  await app.page
    .getByText(/^It is free in \d+ cycle/)
    .first()
    .waitFor();
  await app.page.getByRole('region', { name: 'Signals over time' }).getByText('waiting').first().waitFor();
});
