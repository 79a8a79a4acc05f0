// A gigabyte of VCD with no map, against GTKWave's vcd2fst, which only converts it. All times are by the clock.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { useApp } from '../../support/app';
import { PROGRAM } from '../../support/cli';
import { fragment } from '../../support/machines';
import { rendererMegabytes, report, usageOf } from '../../support/measure';
import { programPath } from '../../support/programs';

const RTL = path.resolve('src/systems/waveform/rtl');
const CYCLES = 155_000;
/** A 4×4 mesh has 48 links between routers, and two more in each tile. */
const LINKS = 48 + 2 * 16;

const visit = useApp();

/** The examples' mesh, run until it drains. Icarus takes a minute for a gigabyte, so the dump is kept. */
function meshDump(cycles: number) {
  const dump = path.join(os.tmpdir(), `flitscope-mesh-${cycles}.vcd`);
  if (existsSync(dump)) return dump;
  const cwd = mkdtempSync(`${dump}-`);
  const keys = [`CYCLES=${cycles}`, 'WIDTH=32', 'PAUSE=40', 'TIMEOUT=10000'].map((key) => `-Ptb.${key}`);
  const sources = readdirSync(RTL).flatMap((name) => (name.endsWith('.v') ? [path.join(RTL, name)] : []));
  execFileSync(programPath('iverilog'), ['-g2012', '-o', 'tb.vvp', ...keys, ...sources], { cwd });
  execFileSync(programPath('vvp'), ['-n', 'tb.vvp'], { cwd });
  renameSync(path.join(cwd, 'dump.vcd'), dump);
  rmSync(cwd, { recursive: true });
  return dump;
}

function diagnosed(dump: string) {
  const start = performance.now();
  const { stdout, memory } = usageOf(PROGRAM, 'diagnose', dump, '--json');
  const { verdict, links } = JSON.parse(stdout);
  expect([verdict, links.length]).toEqual(['drained', LINKS]);
  return { milliseconds: performance.now() - start, megabytes: memory / 1024 };
}

const peer = { milliseconds: NaN };

beforeAll(() => {
  const [dump, program] = [meshDump(CYCLES), programPath('vcd2fst')];
  expect(statSync(dump).size).toBeGreaterThan(1e9);
  execFileSync('cksum', [dump]); // into the page cache, for both
  const start = performance.now();
  execFileSync(program, [dump, `${dump}.fst`]);
  peer.milliseconds = performance.now() - start;
  rmSync(`${dump}.fst`);
});

test('diagnose', () => {
  const [short, long] = [CYCLES / 10, CYCLES].map((cycles) => diagnosed(meshDump(cycles)));
  report('Diagnosing 1 GB of VCD', long.milliseconds / peer.milliseconds, 'times vcd2fst', { most: 2 });
  report('Its peak memory', long.megabytes, 'MB', { most: 1024 });
  report('Ten times the cycles', long.milliseconds / short.milliseconds, 'times the time', { most: 12 });
});

test('in the browser', async () => {
  const { page, choose, hash } = await visit(await fragment('waveform', { preset: 'wrong-turn' }));
  await hash();
  await choose('Open', meshDump(CYCLES));
  const start = performance.now();
  const verdict = page.getByText('It drains by its end');
  let megabytes = 0;
  while ((await verdict.count()) === 0 && performance.now() - start < 4 * peer.milliseconds) {
    await page.waitForTimeout(250);
    megabytes = Math.max(megabytes, rendererMegabytes());
  }
  report('1 GB of VCD in the page', (performance.now() - start) / peer.milliseconds, 'times vcd2fst', { most: 2 });
  report('Memory of the page and its worker', megabytes, 'MB', { most: 1024 });
});
