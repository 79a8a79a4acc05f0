import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createStreams, nextBelow } from '../../../../src/engine/random';
import { valuesOf } from '../../../support/dump-values';
import { storeOf, vcdOf } from '../../../support/dumps';
import { programPath } from '../../../support/programs';

const folder = mkdtempSync(path.join(os.tmpdir(), 'flitscope-fst-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The widest repeats itself from afar, and is long enough for FastLZ's second level. */
function randomVcd() {
  const streams = createStreams(1, 'fst');
  const valueOf = (width: number) => {
    const letters = nextBelow(streams, 0, 8) === 0 ? '01xz' : '01';
    return Array.from({ length: width }, () => letters[nextBelow(streams, 0, letters.length)]).join('');
  };
  const waveOf = (width: number, cycles: number) => Array.from({ length: cycles }, () => valueOf(width));
  const narrow = Array.from({ length: 72 }, (_, top) => [`tb.w${top}[${top}:0]`, waveOf(top + 1, 60)]);
  return vcdOf({ ...Object.fromEntries(narrow), 'tb.long[299:0]': Array(5).fill(waveOf(300, 250)).flat() });
}

test("random values of every width read the same after each of vcd2fst's packings", async () => {
  const [vcd, fst] = ['a.vcd', 'a.fst'].map((name) => path.join(folder, name));
  writeFileSync(vcd, randomVcd());
  const expected = valuesOf(await storeOf(readFileSync(vcd)));
  for (const packing of ['-4', '-F', '-Z', '-c']) {
    execFileSync(programPath('vcd2fst'), [packing, vcd, fst]);
    expect(valuesOf(await storeOf(readFileSync(fst))), packing).toEqual(expected);
  }
});
