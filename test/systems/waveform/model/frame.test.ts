import { range, sum } from 'd3';
import { expect, test } from 'vitest';
import { frameOf, sceneOf } from '../../../../src/systems/waveform/model/frame';
import { linkPicture } from '../../../../src/systems/waveform/model/link-picture';
import { NEVER, NONE } from '../../../../src/systems/waveform/traffic/traffic';
import { vcdOf } from '../../../support/dumps';
import { build } from '../../../support/machines';
import { drainedDump, openDumpText, stuckDump } from './two-sources';

function viewOf({ model }: any) {
  const { traffic, diagnosis } = model.analysis;
  const frame = (tick: number, focus?, selection?) => frameOf(traffic, diagnosis, tick, focus, selection);
  const wave = (link: number, letterOf, ticks = 12) =>
    range(ticks)
      .map((tick) => letterOf(frame(tick).links[link]))
      .join('');
  return { traffic, diagnosis, frame, wave };
}

const activityOf = ({ activity }) => (activity === 'idle' ? '.' : activity[0]);
const oneLink = (link) => JSON.stringify({ flitscopeMap: 1, clock: 'tb.clk', links: [link].flat() });

test('a frame shows the cycle that the next edge ends', async () => {
  const { wave } = viewOf(await openDumpText(stuckDump()));
  const ofAll = (letterOf) => [0, 1, 2].map((link) => wave(link, letterOf));
  expect(ofAll(activityOf)).toEqual(['.mm.....mmss', '.sssmm......', '..mm.mm..sss']);
  expect(ofAll(({ sending }) => (sending ? sending.packet + 1 : '.'))).toEqual([
    '.11.....3344',
    '.22222......',
    '..11.22..333',
  ]);
  expect(wave(2, ({ sending }) => sending?.input ?? '.')).toBe('..00.11..000');
  // A flit that is on its way out is drawn on the next link, and not in its buffer too.
  expect(wave(0, ({ held }) => sum(held, ({ count }) => count))).toBe('000000000122');
});

test('a hang is shown from when it closed to the last tick, with the fault at the end of its chain', async () => {
  const { frame, diagnosis, traffic } = viewOf(await openDumpText(stuckDump()));
  const [{ since }] = diagnosis.hangs;
  expect(frame(since - 1).waits).toEqual([]);
  expect(frame(since).waits).toContainEqual(expect.objectContaining({ link: 2, fault: 'not-ready', on: [] }));
  const last = frame(traffic.lastTick);
  expect(last.waits[0]).toMatchObject({ link: 0, isOnPath: true, evidence: 'seen', on: [{ link: 2 }] });
  expect(last.links.map(activityOf)).toEqual(['s', '.', 's']);
  expect([...last.fill]).toEqual([255, 0, 0]);
});

test('the waits of a cycle each lead to the next link round', async () => {
  const { frame, traffic } = viewOf(await build('waveform', { preset: 'wrong-turn' }));
  const cycle = frame(traffic.lastTick).waits.filter(({ isOnPath }) => isOnPath);
  expect(cycle.length).toBe(4);
  expect(cycle.map(({ on }) => on[0].link)).toEqual([1, 2, 3, 0].map((next) => cycle[next].link));
});

test('a selected packet is followed from its source until it is delivered', async () => {
  const { frame, traffic } = viewOf(await openDumpText(drainedDump()));
  const places = range(9).map(
    (tick) => traffic.blocks[frame(tick, { links: [] }, 'packet/2').followed?.block ?? NONE]?.name,
  );
  expect(places).toEqual(['b', 'b', 'b', 'b', 'b', 'r', 'sink', undefined, undefined]);
  expect(frame(1, { links: [2, 99] }, 'packet/2')).toMatchObject({ links: [{ link: 2 }], followed: { route: [1, 2] } });
});

test('a sender that pauses in a packet keeps its link, and a broken handshake has its first tick', async () => {
  const dump = vcdOf({ 'tb.v': '0100101000', 'tb.r': '1111110111', 'tb.l': '0000100000' });
  const { wave, traffic } = viewOf(
    await openDumpText(dump, {}, oneLink({ from: 'a', to: 'b', valid: 'tb.v', ready: 'tb.r', last: 'tb.l' })),
  );
  expect(wave(0, activityOf, 9)).toBe('.mppm.s..');
  expect(sceneOf(traffic).links[0].firstBreach).toBe(8);
});

test('credits are spent by flits and come back', async () => {
  const dump = vcdOf({ 'tb.v': '01100000', 'tb.c': '00001100' });
  const { wave, traffic } = viewOf(
    await openDumpText(dump, {}, oneLink({ from: 'a', to: 'b', valid: 'tb.v', credit: 'tb.c', credits: 3 })),
  );
  expect(wave(0, ({ credits }) => credits.left, 8)).toBe('33211233');
  expect(wave(0, ({ credits }) => Number(credits.isReturning), 8)).toBe('00001100');
  expect(sceneOf(traffic).links[0].depth).toBe(3);
});

test('a link on a slower clock moves for the whole of its own cycle, and its load counts its own cycles', async () => {
  const dump = vcdOf({ 'tb.slow': '0011'.repeat(6), 'tb.v': '1', 'tb.w': '1' });
  const links = [
    { from: 'a', to: 'b', valid: 'tb.v' },
    { from: 'c', to: 'd', valid: 'tb.w', clock: 'tb.slow' },
  ];
  const { frame } = viewOf(await openDumpText(dump, {}, oneLink(links)));
  for (const tick of [6, 7, 8, 9]) expect(frame(tick).links[1]).toMatchObject({ cycle: [6, 10], activity: 'moving' });
  expect([...frame(12).load]).toEqual([255, 255]);
});

test.each(['healthy', 'lost-credits'])(
  'in %s, buffers hold what a plain count says, less the flits that leave',
  async (preset) => {
    const { frame, traffic } = viewOf(await build('waveform', { preset }));
    for (const tick of range(0, traffic.lastTick, 23)) {
      const plain = traffic.links.map(
        ({ transfers, leaves }) => transfers.filter((came, flit) => came <= tick && leaves[flit] > tick + 1).length,
      );
      expect(frame(tick).links.map(({ held }) => sum(held, ({ count }) => count))).toEqual(plain);
    }
  },
);

test('a flit that a thousand others have overtaken is still in its buffer', () => {
  const [flits, stuck] = [Int32Array.from(range(1500)), 300];
  const transfers = flits.map((flit) => flit + 1);
  const leaves = transfers.map((tick, flit) => (flit === stuck ? NEVER : tick + 1));
  const none = new Int32Array(0);
  const link = {
    clock: 0,
    transfers,
    leaves,
    departures: leaves.filter((tick) => tick < NEVER),
    stalls: none,
    restarts: none,
    firstPassage: 0,
    endPassage: 1500,
  };
  const [ones, unlinked] = [1, NONE].map((value) => flits.map(() => value));
  const passages = {
    link: flits.map(() => 0),
    packet: flits,
    firstFlit: flits,
    flits: ones,
    isWhole: ones,
    previous: unlinked,
    next: unlinked,
  };
  const { held } = linkPicture({ links: [link], clocks: [{ ticks: transfers }], passages } as any, 0, 1400);
  expect(held.map(({ packet }) => packet)).toEqual([stuck, 1399]);
});
