// The guide's plug-in, beside a flitscope that was installed from its tarball.
import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { helpersFor, until } from '../../support/app';
import { chromiumPath } from '../../support/chromium';

const root = mkdtempSync(path.join(os.tmpdir(), 'flitscope-'));
const home = path.join(root, 'mine');
const program = path.join(home, 'node_modules/flitscope/dist/cli/flitscope.js');
const write = (name: string, text: string) => writeFileSync(path.join(home, name), text);

beforeAll(() => {
  // Without its scripts, since packing would build `dist` again under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const name of manifest.files) cpSync(name, path.join(root, 'package', name), { recursive: true });
  writeFileSync(path.join(root, 'package/package.json'), JSON.stringify(manifest));
  const tarball = execSync('npm pack --silent ./package', { cwd: root, encoding: 'utf8' }).trim();
  cpSync('docs/example', home, { recursive: true });
  write('package.json', '{ "private": true }');
  execSync(`npm install --prefer-offline --no-audit --no-fund ../${tarball}`, { cwd: home });
  symlinkSync(path.resolve('node_modules/@types'), path.join(home, 'node_modules/@types'), 'junction');
});
afterAll(() => rmSync(root, { recursive: true }));

const node = (...words: string[]) => spawnSync(process.execPath, words, { cwd: home, encoding: 'utf8' });
const plain = (line: string) => node(program, ...line.split(' '));
const loaded = (line: string) => plain(`--plugin plugin.ts ${line}`);
const jsonOf = (line: string) => JSON.parse(loaded(`${line} --json`).stdout);
const fragmentOf = (line: string) => `#${jsonOf(`link ${line}`).link.split('#')[1]}`;
const NEEDS_IT = /needs the plug-in "example", which is not loaded/;

describe('the command line', () => {
  test('swept on two threads, the queue waits as theory says', () => {
    const { rows } = jsonOf('sweep queue slots=256 cycles=1000000 --vary load=0.1,0.2 --jobs 2');
    expect(rows).toHaveLength(2);
    for (const { values, metrics } of rows) {
      const [service, use] = [4, 4 * values.load];
      expect(metrics.wait / ((use * (service - 1)) / (2 * (1 - use)))).toBeCloseTo(1, 1);
    }
  });

  test('its topology takes its own routing and key, is proved, and has the mean distance of its closed form', () => {
    expect(jsonOf('check noc topology=chordal-ring')).toMatchObject({ verdict: 'deadlock-free', channels: 12 * 2 * 2 });
    expect(loaded('run noc topology=chordal-ring size=8x8').stderr).toMatch(/written like 12 or 24/);
    const { rows } = jsonOf('sweep noc topology=chordal-ring size=12 load=0.05 samplePeriod=20000 --vary chord=2,4');
    // A packet passes a router for each chord, one for each single step, and its own.
    expect(rows.map(({ metrics }) => metrics.hops)).toEqual(
      [1 + 2.5 + 0.5, 1 + 1 + 1.5].map((x) => expect.closeTo(x, 1)),
    );
  });

  test('it changes nothing that does not use it, and such a link opens without it', () => {
    const { stateHash } = JSON.parse(plain('run noc/first-look --cycles 200 --json').stdout);
    const opened = plain(`run ${fragmentOf('noc/first-look')} --cycles 200 --json`);
    expect([JSON.parse(opened.stdout).stateHash, opened.stderr]).toEqual([stateHash, '']);
  });

  test('a link, a scenario, a study or a lesson that needs it says so, and loads nothing', () => {
    write('queue.yaml', 'flitscope: 1\nsystem: queue@example');
    const scenario = '```scenario\npreset: queue@example/busy\n```';
    write('lesson.md', `---\nflitscope-lesson: 1\ntitle: Queues\n---\n\n## Waiting\n\n${scenario}\n\nWatch it.\n`);
    expect(loaded('sweep noc size=12 --cycles 5 --vary topology=ring,chordal-ring --results r.jsonl').status).toBe(0);
    const links = ['queue/busy', 'noc topology=chordal-ring'].map((target) => `run ${fragmentOf(target)}`);
    for (const line of [...links, 'run queue.yaml', 'lesson lesson.md', 'merge r.jsonl']) {
      expect(plain(line), line).toMatchObject({ status: 2, stderr: expect.stringMatching(NEEDS_IT) });
      expect(loaded(line).status, line).toBe(0);
    }
  });

  test.each([
    ['addRoute(routes, 5, 1, 0)', 'source', /routing r@bad: .* takes port 5, but its ports go from 0 to 2/],
    ['addRoute(routes, 2, 1, 0)', 'source ^ 1', /routing r@bad: .* takes port 2, which leads to terminal/],
    ['addRoute(routes, 0, vcs, 0)', 'source ^ 1', /routing r@bad: .* takes port 0 with no virtual channel/],
    [
      'addRoute(routes, 0, 1, 0)',
      'source + 1',
      /traffic p@bad: terminal 3 sends to 4, but the terminals go from 0 to 3/,
    ],
  ])('a wrong number from a record is refused, not run: %s, %s', (step, destination, problem) => {
    write(
      'bad.js',
      `import { addRoute, byNumber } from 'flitscope/sdk';
      const build = (_, vcs) => ({ adaptive: false, startTags: 1, route: (a, b, c, d, e, routes) => ${step} });
      const p = { name: 'p', label: 'P', build: ({ terminals }) => byNumber(terminals, (source) => ${destination}) };
      export default { name: 'bad', routings: [{ name: 'r', label: 'R', build }], patterns: [p] };`,
    );
    for (const command of ['run', 'check'])
      expect(plain(`--plugin bad.js ${command} noc topology=ring size=4 routing=r traffic=p`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(problem),
      });
  });

  test('results are not resumed once its code has changed, and can still be read', () => {
    const writeShift = (by: number) =>
      write(
        'shift.js',
        `import { byNumber } from 'flitscope/sdk';
        const build = ({ terminals }) => byNumber(terminals, (source) => (source + ${by}) % terminals);
        export default { name: 'mine', patterns: [{ name: 'shift', label: 'Shift', build }] };`,
      );
    const sweep = () => plain('--plugin shift.js sweep noc traffic=shift --cycles 9 --vary vcs=1,2 --results s.jsonl');
    writeShift(1);
    expect([sweep().status, sweep().stderr]).toEqual([0, expect.stringContaining('Resuming')]);
    writeShift(2);
    expect(sweep()).toMatchObject({ status: 2, stderr: expect.stringContaining('results of other plug-in code') });
    expect(plain('--plugin shift.js merge s.jsonl').status).toBe(0);
  });

  test('a fault during a run is told with its own line, and a name that two plug-ins have is not guessed', () => {
    write('look.css', 'p { color: red }');
    write(
      'twin.js',
      `import './look.css';
      const build = () => null.routers;
      export default { name: 'twin', topologies: [{ name: 'chordal-ring', label: 'Twin', build }] };`,
    );
    const runOn = (topology: string) => loaded(`--plugin twin.js run noc topology=${topology}`);
    expect(runOn('chordal-ring@twin')).toMatchObject({ status: 2, stderr: expect.stringMatching(/twin.js:2:/) });
    expect(runOn('chordal-ring').stderr).toContain('Write chordal-ring@example or chordal-ring@twin.');
  });

  test.each([
    ["import { integr } from 'flitscope/sdk';\nexport default integr;", /^bad.js, line 1: .*"integr"/],
    ["import fs from 'node:fs';\nexport default fs;", /^bad.js, line 1: .*cannot use Node's modules/],
    ['export default {\n  name: ,\n};', /^bad.js, line 2: /],
    ['\nnull.name;\nexport default {};', /bad.js:2:\d+: TypeError/],
    ['export const plugin = {};', /^bad.js: Its default export must be/],
    ["export default { name: 'My own' };", /^bad.js: name must be lower-case/],
    ["export default { name: 'a', topology: [] };", /^bad.js: Unknown field "topology"/],
    ["export default { name: 'a', routings: [{ name: 'b', label: 'B' }] };", /routings.0.build must be a function/],
    ["export default { name: 'example' };", /Two plug-ins are named "example"/],
  ])('a faulty one is refused in a line: %j', (code, problem) => {
    write('bad.js', code);
    const { status, stderr } = loaded('--plugin bad.js list');
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(problem)]]);
  });
});

describe('the package', () => {
  test('its types check the example, and find a mistake', () => {
    const flags = /`tsc (.*) plugin.ts`/.exec(readFileSync('docs/adding-a-system.md', 'utf8'))[1].split(' ');
    const check = (file: string) => node(path.resolve('node_modules/typescript7/bin/tsc'), ...flags, file).stdout;
    expect(check('plugin.ts')).toBe('');
    write(
      'wrong.ts',
      "import { integer } from 'flitscope/sdk';\ninteger({ label: 'A', help: '', default: 'x', min: 0, max: 1 });",
    );
    expect(check('wrong.ts')).toMatch(/^wrong.ts\(2,.*'string' is not assignable to type 'number'/);
  });

  test('a script can drive the network and DRAM parts', () => {
    write(
      'parts.mjs',
      `import * as sdk from 'flitscope/sdk';
      const allocator = { kind: 'input-first', iterations: 1, arbiter: 'round-robin' };
      const router = { vcs: 1, bufferDepth: 4, flowControl: 'wormhole', selection: 'first', routingDelay: 0, vcAllocDelay: 0,
        switchAllocDelay: 1, crossbarDelay: 0, creditDelay: 0, vcAllocator: allocator, switchAllocator: allocator,
        inputSpeedup: 1, outputSpeedup: 1 };
      const xy = (topology) => sdk.dimensionOrder(topology, { first: 0, count: 1 });
      const network = sdk.createNetwork(sdk.buildTopology(sdk.mesh([4, 4], 1, 1)), xy, router);
      const cyclesTo = (destination) => {
        const state = sdk.createNetworkState(network, 1);
        sdk.sendPacket(network, state, 0, destination, 1, 0);
        while (state.terminals.deliveredCount === 0) sdk.stepNetwork(network, state);
        return state.now;
      };
      const spec = sdk.createDramSpec();
      const dram = sdk.createDram(spec);
      sdk.sendToDram(spec, dram, 0, false, 0, 0);
      while (!sdk.takeAnswer(dram)) sdk.stepDram(spec, dram);
      console.log(JSON.stringify({ fiveHops: cyclesTo(15) - cyclesTo(1), read: dram.now, timing: spec.timing }));`,
    );
    const { fiveHops, read, timing } = JSON.parse(node('parts.mjs').stdout);
    expect(fiveHops).toBe(5 * 2);
    expect(read - (timing.tRCD + timing.CL + 4)).toBeOneOf([0, 1, 2]);
  });
});

describe('serve', () => {
  async function serve(line: string) {
    const server = spawn(process.execPath, [program, ...line.split(' '), '--json'], { cwd: home });
    const stopped = once(server, 'exit');
    const stop = async () => void (server.kill(), await stopped);
    onTestFinished(stop);
    const [printed] = await once(server.stdout, 'data');
    return { address: JSON.parse(printed).address as string, stop };
  }

  async function newPage() {
    const browser = await chromium.launch({ executablePath: chromiumPath() });
    const page = await (await browser.newContext({ viewport: { width: 1280, height: 720 } })).newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    onTestFinished(async () => {
      await browser.close();
      expect(errors).toEqual([]);
    });
    return helpersFor(page);
  }

  const hashOf = (line: string) => jsonOf(`run ${line}`).stateHash;

  test('the page has its system, its drawing, its topology and its sweeps', async () => {
    const { address } = await serve('--plugin plugin.ts --port 0');
    const app = await newPage();
    await app.page.goto(address);
    await app.button('Why wait if the server keeps up?').click();
    await app.type('Tick', '200');
    await until(app.hash).toBe(hashOf('queue/busy --cycles 200'));
    await app.type('Service', '5');
    await until(app.hash).toBe(hashOf('queue/busy service=5 --cycles 200'));
    await app.stage.getByRole('button', { name: 'Server', exact: true }).click();
    await app.page
      .getByText(/^It is free in \d+ cycle/)
      .first()
      .waitFor();

    await app.page.goto(address + fragmentOf('noc topology=chordal-ring chord=4 --tick 50'));
    await until(app.hash).toBe(hashOf('noc topology=chordal-ring chord=4 --cycles 50'));
    await until(app.verdict).toMatch(/cannot deadlock|deadlock-free/i);

    await app.page.goto(`${address}#explore/queue@example`);
    await app.page.getByText('Finished: 11 runs').waitFor();
    await app.page.getByText('Compare', { exact: true }).click();
    const stages = () => app.page.getByRole('button', { name: 'Server', exact: true }).count();
    await until(stages).toBe(2);
    await app.page.reload();
    await until(stages).toBe(2);
  });

  test('a reload shows an edit, or its mistake, and keeps the work', async () => {
    const pluginWith = (service: string) =>
      `import { entry } from './systems/queue/entry';
      const presets = [{ id: 'mine', title: 'Mine', summary: '', params: { service: ${service} } }];
      export default { name: 'edited', systems: [{ ...entry, presets }] };`;
    write('edited.js', pluginWith('2'));
    const { address } = await serve('serve --port 0 --plugin edited.js');
    const app = await newPage();
    await app.page.goto(address);
    await app.button('Mine').click();
    await app.stage.getByText('This system has no drawing.').waitFor();
    write('edited.js', pluginWith(','));
    await app.page.reload();
    await app.page.getByRole('alert').getByText('edited.js, line 2').waitFor();
    write('edited.js', pluginWith('3'));
    await app.page.reload();
    await until(() => app.field('Service').inputValue()).toBe('2');
    await app.page.goto(address);
    await app.button('Mine').click();
    await until(() => app.field('Service').inputValue()).toBe('3');
  });

  test('a model that throws past some tick goes back to its start, where it can be changed', async () => {
    write(
      'throws.js',
      `import { entry } from './systems/queue/entry';
      import { queue } from './systems/queue/model';
      const frameOf = ({ service }) => (state) => (service === 5 && state.now > 50 ? null.frame : state);
      const build = (params) => ({ ...queue.build(params), frame: frameOf(params) });
      export default { name: 'throws', systems: [{ ...entry, load: () => ({ ...queue, build }) }] };`,
    );
    const { address } = await serve('serve --port 0 --plugin throws.js');
    const app = await newPage();
    await app.page.goto(address);
    await app.button('Why wait if the server keeps up?').click();
    await app.type('Tick', '80');
    await until(app.hash).toBe(hashOf('queue/busy --cycles 80'));
    await app.type('Service', '5');
    await until(app.hash).toBe(hashOf('queue/busy service=5 --cycles 0'));
    await app.type('Service', '3');
    await app.type('Tick', '60');
    await until(app.hash).toBe(hashOf('queue/busy service=3 --cycles 60'));
  });

  test('the offline copy neither hides a plug-in nor keeps one', async () => {
    const first = await serve('serve --port 0');
    const [port, link] = [new URL(first.address).port, first.address + fragmentOf('queue/busy')];
    const app = await newPage();
    await app.page.goto(link);
    await app.page.getByRole('alert').getByText(NEEDS_IT).waitFor();
    await app.page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { timeout: 90_000 });
    await first.stop();

    const second = await serve(`--plugin plugin.ts serve --port ${port}`);
    await app.page.reload();
    await until(app.hash).toBe(hashOf('queue/busy --cycles 0'));
    await second.stop();
    await app.page.reload();
    await app.page.getByRole('alert').getByText(NEEDS_IT).waitFor();
  });
});
