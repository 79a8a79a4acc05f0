import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { readConnections } from '../../../src/systems/broadcast-switch/model/connections';
import { run } from '../../support/machines';
import { PORTS, portsOf, rig } from './rig';

const FIVE = { channels: '5: 3 > 1 4 9 12 14' };
const BROADCAST = { time: 0, type: 'broadcast', channel: 5 };

test.each([
  ['one-to-many', { copiesOut: 15, delay: 10, packetsWrong: 0 }],
  ['set-up', { tableWrites: 16, copiesOut: 7, packetsWrong: 0 }],
  ['stale-tables', { broadcasts: 3, packetsWrong: 2, copiesMissing: 3, copiesDoubled: 4 }],
  ['unwritten-table', { broadcasts: 7, packetsWrong: 2, copiesMissing: 2, parityErrors: 2 }],
])('the preset %s ends as its summary says', async (preset, metrics) => {
  expect(await run('broadcast-switch', { preset })).toMatchObject({ status: 'done', metrics });
});

test('write packets leave the tables as a loaded start has them', () => {
  const [loaded, blank] = ['loaded', 'blank'].map((start) => rig({ ...FIVE, randomChannels: 2, start }));
  blank.finish();
  expect(blank.metrics().tableWrites).toBe(48);
  expect(blank.state.btcs.map(({ table }: any) => table)).toEqual(loaded.state.btcs.map(({ table }: any) => table));
});

// The first packet of channel 5 meets BTCs 0, 1, 4, 6 and 7.
describe.each([
  [
    'a smaller FAN',
    FIVE,
    [{ time: 0, type: 'fanout', channel: 5, fanout: 4 }],
    [1, 1, 4, 4],
    0,
    /missed ports 9, 12 and 14.*FAN is 4/,
  ],
  ['an unwritten BTC', { ...FIVE, unwrittenBtc: 4 }, [], [1, 4, 12, 14], 1, /missed port 9.*BTC 4 was never written/],
  [
    'a stored bit',
    FIVE,
    [{ time: 0, type: 'flip-entry', btc: 4, address: 5, word: 1, bit: 1 }],
    [1, 4, 11, 12, 14],
    1,
    /strayed to port 11.*bad parity/,
  ],
  ['a bit of the BCN', FIVE, [{ time: 2, type: 'flip', packet: 1, word: 2, bit: 1 }], [], 5, /flipped/],
  ['a shared entry', { channels: '5: 3 > 1 2; 69: 4 > 7 8' }, [], [7, 8], 0, /shared with channel 69/],
])('%s', (_, params, actions: any[], ports, parityErrors, reason) => {
  test('spoils the delivery, and is explained', () => {
    const { finish, metrics, model, state } = rig(params, [...actions, BROADCAST]);
    expect(portsOf(finish())).toEqual(ports);
    expect(metrics()).toMatchObject({ packetsWrong: 1, parityErrors });
    expect(plainText(model.status(state).detail)).toMatch(reason);
  });
});

test('two flipped bits of a word pass the parity check, and writes above 21 MHz spoil a channel', () => {
  const flips = [0, 1].map((bit) => ({ time: 1, type: 'flip', packet: 1, word: 4, bit }));
  const [flipped, fast] = [rig(FIVE, [BROADCAST, ...flips]), rig({ ...FIVE, start: 'blank', clock: 25 }, [BROADCAST])];
  expect(flipped.finish().map(({ bytes }) => bytes[4])).toEqual([0, 0, 0, 0, 0]);
  fast.finish();
  expect([flipped.metrics().parityErrors, fast.metrics().packetsWrong]).toEqual([0, 1]);
});

test('whatever is in a jammed switch can be inspected and drawn, and one wait leads to the next', () => {
  const { run, model, state, column } = rig({ ...FIVE, channelLoad: 0.2, load: 0.8, hotShare: 1 });
  run.advanceTo(60);
  const things = [
    ...PORTS.flatMap((n) => [`in/${n}`, `out/${n}`, `btc/${n}`, `copy/${1 + (n % 4)}/${n >> 1}`]),
    ...Object.keys(state.packets).map((id) => `packet/${id}`),
    'channel/5',
    'btc/3/entry/5',
  ];
  for (const thing of things)
    expect(plainText(model.inspect(state, thing).explanation), thing).not.toMatch(/undefined|NaN|^$/);
  expect(model.frame(state, undefined, 'btc/3').chip.cycles).toHaveLength(86);
  const trail = [`in/${column(0).find(({ line }) => state.buffers[line][0].wait)?.line}`];
  for (
    let next;
    (next = model.inspect(state, trail.at(-1)).explanation.find((part: any) => /^(copy|route)/.test(part.thing ?? '')));
  )
    trail.push(next.thing);
  expect(trail.length).toBeGreaterThan(2);
});

test.each([
  ['5: 3 > 1 4 9-11', [{ id: 5, source: 3, destinations: [1, 4, 9, 10, 11] }]],
  [
    ' 0x10 :3->11 – 9, 2;\r\n7: 0 → ALL; ',
    [
      { id: 16, source: 3, destinations: [2, 9, 10, 11] },
      { id: 7, source: 0, destinations: PORTS },
    ],
  ],
])('the channels %j', (text, channels) => {
  expect(readConnections(text, 'channels')).toEqual(channels);
});

test.each([
  [{ channels: '5: 3 > 1-16' }, /destination \(the switch has 16 ports\).*0 to 15/],
  [{ channels: '5: 16 > 1' }, /source \(the switch has 16 ports\)/],
  [{ channels: '5: 3 >' }, /at least one destination/],
  [{ channels: '5: 3 > 1-4 4' }, /Port 4 is a destination twice/],
  [{ channels: '5: 3 > 1; 5: 4 > 2' }, /Channel 5 is given twice/],
  [{ channels: '3 > 1 2' }, /Write a channel as/],
  [{ fanout: 17 }, /at most 16/],
  [{ ...FIVE, randomChannels: 64 }, /at most 63/],
])('%j is refused beside its field', (params, message) => {
  const key = Object.keys(params).at(-1);
  expect(() => rig(params)).toThrow(expect.objectContaining({ key, message: expect.stringMatching(message) }));
});

test.each([
  [{ type: 'fanout', channel: 5, fanout: 17 }, /FAN \(the switch has 16 ports\)/],
  [{ type: 'send', bytes: '40 11 05' }, /FAN.*not "17"/],
  [{ type: 'send', bytes: '00' }, /RC must be/],
  [{ type: 'send', bytes: '20 01 00 00 10' }, /SRC/],
  [{ type: 'connect', channel: 1, source: 1 }, /at least one destination/],
])('a bad action is refused: %j', (action, message) => {
  expect(() => rig({}, [{ time: 0, ...action }])).toThrow(message);
});
