import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli';
import { programPath } from '../../support/programs';

const EXAMPLES = 'src/systems/waveform/examples';

test('the Verilog gives the dumps that the examples show', () => {
  programPath('iverilog');
  const fst2vcd = programPath('fst2vcd');
  const made = scratch()('.');
  execFileSync('sh', ['src/systems/waveform/rtl/make-dumps.sh', made]);
  const names = readdirSync(EXAMPLES).filter((name) => name.endsWith('.fst'));
  expect(readdirSync(made)).toEqual(names);
  // Another version of GTKWave may pack them otherwise.
  const text = (file: string) => execFileSync(fst2vcd, [file], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  for (const name of names) expect(text(`${made}/${name}`) === text(`${EXAMPLES}/${name}`), name).toBe(true);
});
