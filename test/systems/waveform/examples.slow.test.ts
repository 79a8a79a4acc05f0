import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { flitscope, scratch } from '../../support/cli';
import { programPath } from '../../support/programs';

const EXAMPLES = 'src/systems/waveform/examples';
const RTL = 'src/systems/waveform/rtl';

test('the Verilog gives the dumps that the examples show', () => {
  programPath('iverilog');
  const fst2vcd = programPath('fst2vcd');
  const made = scratch()('.');
  execFileSync('sh', [`${RTL}/make-dumps.sh`, made]);
  const names = readdirSync(EXAMPLES).filter((name) => name.endsWith('.fst'));
  expect(readdirSync(made)).toEqual(names);
  // Another version of GTKWave may pack them otherwise.
  const text = (file: string) => execFileSync(fst2vcd, [file], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  for (const name of names) expect(text(`${made}/${name}`) === text(`${EXAMPLES}/${name}`), name).toBe(true);
});

test('among the many short histories of a 14×14 mesh, none that agree by chance makes a link', () => {
  const cwd = scratch()('.');
  const sources = readdirSync(RTL).flatMap((name) => (name.endsWith('.v') ? path.resolve(RTL, name) : []));
  execFileSync(programPath('iverilog'), ['-g2012', '-o', 'sim', '-Ptb.COLS=14', '-Ptb.ROWS=14', ...sources], { cwd });
  execFileSync(programPath('vvp'), ['sim'], { cwd });
  const { verdict, links } = JSON.parse(flitscope('diagnose', path.join(cwd, 'dump.vcd'), '--json').stdout);
  const isTrue = (id: string) => {
    const [, ...parts] = /^row\[(\d+)].col\[(\d+)].(\w+) > row\[(\d+)].col\[(\d+)].(\w+)$/.exec(id) ?? [];
    const [row, column, kind, toRow, toColumn, toKind] = parts;
    return Math.abs(+row - +toRow) + Math.abs(+column - +toColumn) === (kind === toKind ? 1 : 0);
  };
  expect(links.length).toBeGreaterThan(900);
  expect(links.map(({ id }) => id).filter((id) => !isTrue(id))).toEqual([]);
  expect(verdict).toBe('flowing');
});
