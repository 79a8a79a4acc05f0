import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldOf, formatField, parseField, withField } from '../../../src/ui/kit/diagram/bit-fields';

const length = { name: 'length', high: 29, low: 22, radix: 'decimal' } as const;
const type = { name: 'type', high: 21, low: 14, names: { 19: 'Load', 20: 'Store' } };

test('fields are read from a word wider than a number', () => {
  const header = 0xfffc_0000_8084_c140n;
  expect([length, type, { name: 'chip', high: 63, low: 50 }].map((field) => formatField(header, field))).toEqual([
    '2',
    'Load',
    '3FFF',
  ]);
});

test('writing a field equals splicing a string of bits, and what is shown reads back', () => {
  const radix = fc.constantFrom('hex', 'decimal', 'binary' as const);
  const word = fc.bigInt(0n, 2n ** 64n - 1n);
  fc.assert(
    fc.property(word, word, fc.nat(63), fc.nat(63), radix, (before, source, a, b, shownIn) => {
      const field = { name: 'f', high: Math.max(a, b), low: Math.min(a, b), radix: shownIn };
      const [old, fresh] = [before, source].map((value) => value.toString(2).padStart(64, '0'));
      const [from, to] = [63 - field.high, 64 - field.low];
      const after = withField(before, field, fieldOf(source, field));
      expect(after).toBe(BigInt(`0b${old.slice(0, from)}${fresh.slice(from, to)}${old.slice(to)}`));
      expect(parseField(formatField(after, field), field)).toEqual({ value: fieldOf(source, field) });
    }),
    { seed: 1 },
  );
});

test.each([
  [' store ', type, { value: 20n }],
  ['0b', type, { value: 11n }],
  ['0x1F', length, { value: 31n }],
  ['0b1_01', length, { value: 5n }],
  ['256', length, { problem: 'length has 8 bits, so it is at most 255.' }],
  ['-1', length, { problem: 'length must be a decimal number.' }],
  ['', type, { problem: 'type must be a hex number.' }],
])('typing "%s"', (text, field, outcome) => {
  expect(parseField(text, field)).toEqual(outcome);
});
