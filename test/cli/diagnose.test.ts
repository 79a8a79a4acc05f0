import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diagnose } from '../../src/cli/api';
import { flitscopeIn, scratch } from '../support/cli';
import { drainedDump, mapOf, stuckDump } from '../systems/waveform/model/two-sources';

function folderWith(dump: string, map = mapOf()) {
  const file = scratch({ 'sim.vcd': dump, 'links.yaml': map, 'sim.log': 'TIMEOUT' });
  return { file, run: (...words: string[]) => flitscopeIn(file('.'), 'diagnose', ...words) };
}

test('a hang exits with 1, and a script gets what --json prints and --save-map writes', async () => {
  const { file, run } = folderWith(stuckDump());
  const { status, stdout } = run('sim.vcd', 'map=links.yaml', '--json', '--save-map', 'saved.yaml');
  const result = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(result).toMatchObject({
    verdict: 'stuck',
    cycle: null,
    cause: { link: 'r > sink', side: 'receiver' },
    packets: 2,
    packetLatency: 2,
    links: [
      { id: 'a > r', from: 'a', to: 'r', names: ['tb.a.valid', 'tb.r.in0_valid'], transfers: 4 },
      { id: 'b > r', transfers: 2, lastTransfer: { tick: 6, ns: 55 } },
      { id: 'r > sink', transfers: 4 },
    ],
    hangs: [
      {
        since: { tick: 9, ns: 85 },
        otherTrafficFlows: false,
        waits: [
          { link: 'a > r', packet: 3, waitsFor: ['r > sink'], evidence: 'seen', fault: null },
          { link: 'r > sink', waitsFor: [], evidence: null, fault: 'not-ready' },
        ],
      },
    ],
  });
  const map = readFileSync(file('saved.yaml'), 'utf8');
  expect(await diagnose(file('sim.vcd'), { keys: { map: file('saved.yaml') } })).toEqual({ ...result, map });
});

test('the text leads with the verdict, names the signals, and holds no control codes', () => {
  const { run } = folderWith(stuckDump(), mapOf('sink\x1b[2J\x9b\n::error::'));
  const [text, json] = [run('sim.vcd', 'map=links.yaml'), run('sim.vcd', 'map=links.yaml', '--json')];
  expect(text.stdout).toMatch(/^stuck: sim\.vcd\nStuck since 85 ns\./);
  expect(text.stdout).toMatch(/^ +ready +tb\.o\.ready$/m);
  expect(text.stdout + text.stderr + json.stdout).not.toMatch(/(?!\n)\p{Cc}|^::/mu);
});

test('a broken handshake fails only with --strict', () => {
  const { run } = folderWith(drainedDump({ 'tb.b.data[7:0]': '09333400' }));
  const [plain, strict] = [run('sim.vcd', 'map=links.yaml', '--json'), run('sim.vcd', 'map=links.yaml', '--strict')];
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(JSON.parse(plain.stdout)).toMatchObject({
    verdict: 'drained',
    brokenHandshakes: [{ kind: 'data-changed', link: 'b > r', signal: 'tb.b.data', first: { ns: 25 }, count: 1 }],
  });
});

test.each([
  [['noc'], 'diagnose takes a waveform dump'],
  [['sim.log'], 'sim.log is not a VCD or FST dump'],
  [['sim.vcd', 'map=links.yaml', '--save-map', 'links.yaml'], 'would overwrite the input'],
])('%j is refused', (words, message) => {
  const { status, stdout, stderr } = folderWith(stuckDump()).run(...words);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
});
