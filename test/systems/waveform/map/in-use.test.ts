import { expect, test } from 'vitest';
import { SignalNames } from '../../../../src/systems/waveform/dump/signal-names';
import { SignalStore } from '../../../../src/systems/waveform/dump/signal-store';
import { understand } from '../../../../src/systems/waveform/finder';
import { NotFoundError } from '../../../../src/systems/waveform/finder/understanding';
import { readMap } from '../../../../src/systems/waveform/map/read-map';
import { observe } from '../../../../src/systems/waveform/traffic/observe';
import { dumpOf, vcdOf } from '../../../support/dumps';

// prettier-ignore
const WAVES = {
  'tb.rst':                           '1100 0000 0000',
  'tb.a.out_valid = tb.b.in_valid':   '0101 1110 0110',
  'tb.a.out_ready = tb.b.in_ready':   '1111 0111 1011',
};
const LINK = '{ from: a, to: b, valid: tb.a.out_valid, ready: tb.a.out_ready';

async function transfersWith(keys: string, vcd = vcdOf(WAVES)) {
  const dump = await dumpOf(vcd);
  const [store, map] = [new SignalStore(dump), readMap({ name: 'm.yaml', text: `flitscopeMap: 1\n${keys}` })];
  return observe(store, await understand(store, new SignalNames(dump), map)).links.map((link) => link.transfers.length);
}

test.each([
  ['', 4],
  ['reset: none', 5],
  [`links: [${LINK} }]`, 4],
  [`reset: none\nlinks: [${LINK} }]`, 5],
  [`links: [${LINK}, reset: none }]`, 5],
])('a reset is looked for unless the map says none: %j', async (keys, transfers) => {
  expect(await transfersWith(keys)).toEqual([transfers]);
});

test('a partial map is refused with its line', async () => {
  await expect(transfersWith('clock: tb.clock')).rejects.toThrow('m.yaml, line 2: clock: test.vcd has no signal');
  await expect(transfersWith('endpoints: [c]')).rejects.toThrow('m.yaml, line 2: endpoints: Unknown block "c"');
});

test('a lack of a clock is one that a map can mend', async () => {
  const stopped = vcdOf(WAVES).replace(/^10$/gm, '00');
  await expect(transfersWith('', stopped)).rejects.toBeInstanceOf(NotFoundError);
});
