// Two sources share a router's output. Packet 2 waits its turn behind packet 1, and the sink stops at packet 3.
import { openTarget } from '../../../../src/session/open';
import { vcdOf } from '../../../support/dumps';
import { hostWith } from '../../../support/machines';

// prettier-ignore
export const WAVES = {
  // tick                        123456789 0123
  'tb.a.valid = tb.r.in0_valid': '011000001 11',
  'tb.a.ready':                  '111111111 10',
  'tb.a.last':                   '001000000 10',
  'tb.a.data[7:0]':              '012000005 67',
  'tb.b.valid':                  '011111000 00',
  'tb.b.ready':                  '000011000 00',
  'tb.b.last':                   '000001000 00',
  'tb.b.data[7:0]':              '033334000 00',
  'tb.o.valid':                  '001101100 11',
  'tb.o.ready':                  '111111111 00',
  'tb.o.last':                   '000100100 00',
  'tb.o.data[7:0]':              '001203400 55',
};

const link = (from, to, scope) => ({
  from,
  to,
  ...Object.fromEntries(['valid', 'ready', 'last', 'data'].map((role) => [role, `tb.${scope}.${role}`])),
});

export function mapOf(sink = 'sink') {
  const links = [link('a', 'r', 'a'), link('b', 'r', 'b'), link('r', sink, 'o')];
  return JSON.stringify({ flitscopeMap: 1, clock: 'tb.clk', links });
}

export const stuckDump = (changes = {}, cycles = 300) => vcdOf({ ...WAVES, ...changes }, { cycles });

/** The same, ending before packet 3. */
export function drainedDump(changes = {}) {
  const cut = Object.entries(WAVES).map(([name, wave]) => [name, wave.slice(0, 8)]);
  return vcdOf({ ...Object.fromEntries(cut), ...changes }, { cycles: 100 });
}

export async function openDumpText(dump: string, keys = {}, map = mapOf()) {
  const host = hostWith({ 'sim.vcd': dump, 'links.yaml': map });
  return (await openTarget({ file: 'sim.vcd' }, host, { keys: { map: 'links.yaml', ...keys } })).machine;
}
