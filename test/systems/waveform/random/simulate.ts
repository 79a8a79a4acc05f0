// Runs a plan in Icarus Verilog, for its dump and what its monitors print.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { programPath } from '../../../support/programs';
import type { Plan } from './plan';
import { verilogOf } from './verilog';

export type Simulation = Awaited<ReturnType<typeof simulate>>;

export async function simulate(plan: Plan, folder: string) {
  const run = (program: Parameters<typeof programPath>[0], ...words: string[]) =>
    promisify(execFile)(programPath(program), words, { cwd: folder, maxBuffer: 2 ** 26 });
  const { source, map } = verilogOf(plan);
  writeFileSync(path.join(folder, 'design.v'), source);
  await run('iverilog', '-g2012', '-s', 'tb', '-s', 'bench', '-o', 'design.vvp', 'design.v');
  const { stdout: log } = await run('vvp', '-n', 'design.vvp');

  const whole = readFileSync(path.join(folder, 'dump.vcd'), 'latin1');
  const text = whole.slice(0, Math.floor(plan.kept * (whole.lastIndexOf(`\n#${plan.times.dumpEnd}\n`) + 1)));
  // Nothing says whether the last moment of a file that was cut is whole, so it may count or not.
  const stamps = [...text.slice(-200_000).matchAll(/^#(\d+)\n/gm)].map(([, time]) => Number(time));
  const ends = stamps.slice(plan.kept < 1 ? -2 : -1);

  const format = plan.kept < 1 && plan.traits.format === 'fst' ? 'vcd' : plan.traits.format;
  const file = path.join(folder, `dump.${format}`);
  writeFileSync(path.join(folder, 'dump.vcd'), text);
  if (format === 'vcd.gz') writeFileSync(file, gzipSync(text, { level: 1 }));
  if (format === 'fst') await run('vcd2fst', 'dump.vcd', file);
  return { file, map, log, ends };
}
