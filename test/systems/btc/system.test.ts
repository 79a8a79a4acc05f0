import { expect, test } from 'vitest';
import { bytesOfDraft, FIRST_DRAFT } from '../../../src/parts/btc/view/draft';
import { bytesOf } from '../../parts/btc/reference';
import { build, run } from '../../support/machines';

test.each([
  ['new-header', { packetsOut: 6, translations: 3, packetsWrong: 0, parityErrors: 0 }],
  ['six-packets', { packetsOut: 6, packetsWrong: 0, parityErrors: 0 }],
  ['table-timing', { tableWrites: 2, tableReads: 3, packetsWrong: 0 }],
  ['flipped-bit', { packetsWrong: 1, parityErrors: 1 }],
  ['fast-write', { packetsWrong: 2, parityErrors: 1 }],
  ['driven-tap', { packetsWrong: 1, parityErrors: 1 }],
])('the preset %s ends as its summary says', async (preset, metrics) => {
  expect(await run('btc', { preset })).toMatchObject({ status: 'done', metrics });
});

test.each([
  ['broadcast', '40 01 05 00 03 DE AD BE EF'],
  ['point', '20 09 05 00 03 DE AD BE EF'],
  ['write', '64 00 00 00 00 05 20 09 05 00'],
  ['read', '63 00 00 00 00 05'],
] as const)('the form makes a %s packet', (kind, text) => {
  const bytes = bytesOf(text);
  expect(bytesOfDraft({ ...FIRST_DRAFT, kind }).slice(0, bytes.length)).toEqual(bytes);
});

test.each([
  ['broadcast', 'fanout', '17', /FAN \(the switch has 16 ports\).*1 to 16/],
  ['broadcast', 'channel', '65536', /BCN.*65535/],
  ['broadcast', 'information', 'DE XY', /byte 1, "XY", is not hex/],
  ['point', 'information', '00 '.repeat(76), /at most 75 bytes/],
  ['write', 'address', '64', /Entry.*0 to 63/],
  ['hex', 'hex', '123', /3 digits/],
] as const)('a bad %s %s is explained at its box', (kind, key, text, message) => {
  expect(() => bytesOfDraft({ ...FIRST_DRAFT, kind, [key]: text })).toThrow(
    expect.objectContaining({ key, message: expect.stringMatching(message) }),
  );
});

test.each([
  [{ type: 'flip', packet: 1, word: 80, bit: 0 }, /word must be.*0 to 79/],
  [{ type: 'tap', tap: 'B2' }, /Unknown tap/],
  [{ type: 'tap', tap: 'A0', mode: 'drive' }, /value must be/],
  [{ type: 'send', words: '00' }, /Unknown field "words"/],
])('a bad action is refused: %j', async (action, message) => {
  await expect(build('btc', { actions: [{ time: 0, ...action }] })).rejects.toThrow(message);
});
