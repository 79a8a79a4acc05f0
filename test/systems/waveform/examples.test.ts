import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleDump } from '../../../src/systems/waveform/examples/examples';
import { waveformPresets } from '../../../src/systems/waveform/presets';

test.each(waveformPresets)('$id loads its dump byte for byte', async ({ params }) => {
  const { name, bytes } = await exampleDump(params.example as string);
  expect(readFileSync(`src/systems/waveform/examples/${name}`).equals(await bytes.read(0, bytes.size))).toBe(true);
});
