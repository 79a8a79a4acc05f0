import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../../src/lib/numbers';
import { namesOf } from '../map/declared';

const names = namesOf([
  'tb.down 31:0',
  'tb.up 0:31',
  'tb.offset 11:4',
  'tb.fixed 3:-4',
  'tb.memory[2] 7:0',
  'tb.bits[0]',
  'tb.bits[1]',
  'tb.bits[2]',
  'tb.halves 7:4',
  'tb.halves 3:0',
  'tb.\\a+b[1]',
  { name: 'tb.level', kind: 'real', left: 63 },
  { name: 'tb.inner.port', signal: 0, left: 1, right: 32 },
]);

// prettier-ignore
test.each([
  ['tb.down',             [[0, 0, 32]]],
  ['tb.down[3]',          [[0, 3, 1]]],
  ['tb.down [15:8]',      [[0, 8, 8]]],
  ['tb.up[0]',            [[1, 31, 1]]],
  ['tb.up[8:15]',         [[1, 16, 8]]],
  ['tb.offset[7:4]',      [[2, 0, 4]]],
  ['tb.fixed[0:-2]',      [[3, 2, 3]]],
  ['tb.memory[2]',        [[4, 0, 8]]],
  ['tb.memory[2][5:4]',   [[4, 4, 2]]],
  ['tb.bits',             [[5, 0, 1], [6, 0, 1], [7, 0, 1]]],
  ['tb.bits[2:1]',        [[6, 0, 1], [7, 0, 1]]],
  ['tb.bits[0:1]',        [[6, 0, 1], [5, 0, 1]]],
  ['tb.halves',           [[9, 0, 4], [8, 0, 4]]],
  ['tb.halves[5:3]',      [[9, 3, 1], [8, 0, 2]]],
  ['tb.a+b[1]',           [[10, 0, 1]]],
  ['tb.\\a+b[1] ',        [[10, 0, 1]]],
])('%s has the bits that Verilog gives it', (name, bits) => {
  expect(names.field(name).map(({ signal, lowest, width }) => [signal, lowest, width])).toEqual(bits);
});

test.each([
  ['tb.down[32]', 'tb.down is dumped as [31:0], and has no bit 32.'],
  ['tb.offset[5:0]', 'tb.offset is dumped as [11:4], and has no bit 0.'],
  ['tb.down[0:7]', 'tb.down is dumped as [31:0], so write tb.down[7:0].'],
  ['tb.up[7:0]', 'so write tb.up[0:7].'],
  ['tb.bits[9999999999:0]', 'has no bit 3.'],
  ['tb.level', 'tb.level is a real'],
  ['tb.dwn[7:0]', 'run.vcd has no signal "tb.dwn[7:0]". Did you mean "tb.down[7:0]"?'],
  ['tb.memory[3]', 'Did you mean "tb.memory[2]"?'],
  ['TOP.tb.inner.port', 'Did you mean "tb.inner.port"?'],
  ['inner.port', 'Did you mean "tb.inner.port"?'],
  ['tb.Offset', 'Did you mean "tb.offset"?'],
  ['tb.nothing_like_it', /no signal "tb.nothing_like_it"\.$/],
])('%s is refused', (name, message) => expect(() => names.field(name)).toThrow(message));

test('every alias numbers the bits as it was declared', () => {
  expect(names.aliasesOf({ signal: 0, lowest: 0, width: 32 })).toEqual(['tb.down', 'tb.inner.port']);
  expect(names.aliasesOf({ signal: 0, lowest: 4, width: 2 })).toEqual(['tb.down[5:4]', 'tb.inner.port[27:28]']);
  expect(names.aliasesOf({ signal: 8, lowest: 0, width: 4 })).toEqual(['tb.halves[7:4]']);
});

test('the name of any bits leads back to them, even where an element is named like a bit', () => {
  const index = fc.integer({ min: -9, max: 9 });
  fc.assert(
    fc.property(index, index, fc.nat(), fc.nat(), (left, right, a, b) => {
      const all = namesOf([`v ${left}:${right}`, 'v[2] 3:0']);
      const lowest = a % all.dump.widths[0];
      const width = 1 + (b % (all.dump.widths[0] - lowest));
      expect(all.field(all.nameOf(all.dump.variables[0], lowest, width))).toEqual([{ signal: 0, lowest, width }]);
    }),
    { seed: 1 },
  );
});

const many = namesOf(range(5000).flatMap((n) => ['valid_q', 'in_valid', 'valid'].map((own) => `TOP.tb.r${n}.${own}`)));

test('a search wants every word, and puts whole and short names first', () => {
  const found = (query: string, most: number) => many.search(query, most).map(({ name }) => name);
  expect(found('R4999 valid', 9)).toEqual(['valid', 'in_valid', 'valid_q'].map((own) => `TOP.tb.r4999.${own}`));
  expect(found('valid', 2)).toEqual(['TOP.tb.r0.valid', 'TOP.tb.r1.valid']);
  expect(found('ready', 5)).toEqual([]);
});

test('among many alike, the one under another top is the one offered', () => {
  expect(() => many.field('tb.r4321.valid')).toThrow(/Did you mean "TOP.tb.r4321.valid"\?$/);
  expect(() => many.field('TOP.tb.r4321.vaild')).toThrow(/Did you mean "TOP.tb.r4321.valid"/);
});
