import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cautionOn, checkRequest, readWords } from '../../../../src/parts/payne/packets/composed';
import * as Format from '../../../../src/parts/payne/packets/format';

const { requestWords, replyWords, signedLine, packWord, ROUTE } = Format;
const SOURCE = { chip: 0, x: 2, y: 3 };
const LOAD = ['000400008084C140', '0000200012400000', '0000080C00000000'];

test('a load and a store of 0x20001240 from tile (2,3) with tag 5, and their replies', () => {
  const store = requestWords(SOURCE, 5, 0x20001240, signedLine(7));
  expect(requestWords(SOURCE, 5, 0x20001240)).toEqual(LOAD);
  expect(replyWords(LOAD, signedLine(7))).toEqual(['0000080C02060140', ...signedLine(7)]);
  expect(store).toEqual(['0004000082850140', ...LOAD.slice(1), ...signedLine(7)]);
  expect(replyWords(store, [])).toEqual(['0000080C00064140']);
});

test('the fields of each flit cover its 64 bits, and read as a string of bits does', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (bits) => {
      for (const fields of Format.HEADER) {
        const pieces = fields.map((field) =>
          Format.readField(Format.wordOf(bits), field)
            .toString(2)
            .padStart(field.high - field.low + 1, '0'),
        );
        expect(pieces.join('')).toBe(bits.toString(2).padStart(64, '0'));
      }
    }),
    { seed: 1 },
  );
});

test('a value that does not fit its field is explained', () => {
  expect(() => packWord(ROUTE, { tag: 256 })).toThrow('Tag has 8 bits, so it must be a whole number from 0 to 255');
});

test.each([
  [LOAD, 1, /No node owns the address 0x20001240.*last address is 0x1FFFFFFF/],
  [LOAD.slice(0, 2), 2, /3 header flits, not 2/],
  [LOAD.with(0, '000000008084C140'), 2, /Chip is 0, but the address 0x20001240 belongs to node 1/],
  [LOAD.with(0, '0004000080838140'), 2, /Type must be 19.*not 14/],
  [LOAD.with(0, '0004000082850140'), 2, /A store has 11 flits, not 3/],
  [LOAD.with(0, '000400000084C140'), 2, /Fbits must be 2/],
  [LOAD.with(2, '0008080C00000000'), 2, /Source chip is 2, but the last node is 1/],
])('a composed request that cannot be served is refused: %#', (words, nodes, message) => {
  expect(() => checkRequest(words, nodes)).toThrow(message);
});

test('a wrong length is let through with a caution', () => {
  const words = LOAD.with(0, '000400008284C140');
  expect(() => checkRequest(words, 2)).not.toThrow();
  expect([cautionOn(LOAD), cautionOn(words)]).toEqual([undefined, expect.stringMatching(/says 10, but 2 flits/)]);
});

test('words are read as people type them', () => {
  expect(readWords(' 0x400008084c140,\r\n200012400000\t80C00000000 ')).toEqual(LOAD);
  expect(() => readWords('12G4')).toThrow(/16 hex digits, not "12G4"/);
});
