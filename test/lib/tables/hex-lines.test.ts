import { expect, test } from 'vitest';
import { readHexLine, readHexLines } from '../../../src/lib/tables/hex-lines';

const WORDS = { line: 'cell', value: 'word', digits: 8, length: 3, mostLines: 3, label: /^(lc|sw)$/i };
const BYTES = { line: 'packet', value: 'byte', digits: 2, length: 4, mostLines: 3 };
const read = (text: string, layout: any = WORDS) => readHexLines({ name: 'in.txt', text }, layout).lines;

test.each([
  '00000230 EF140000\nDEADBEEF',
  '230,ef140000,\n\n  deadbeef  \n',
  '0x230; 0xEF14_0000\n"DEADBEEF"',
  'Cells for test 2\nword 0\tword 1\n230h\tEF140000\nDEADBEEF',
  '# a remark\nLC 230 EF140000 // a write\nsw DEADBEEF # data, of course',
  '00000230EF140000\nDEADBEEF,0 0',
])('%j reads as a clean file', (text) => {
  expect(read(text)).toEqual([
    [0x230, 0xef140000, 0],
    [0xdeadbeef, 0, 0],
  ]);
});

test('bytes are read in the same way', () => {
  expect(read('Packets\n64 5\nff00a1', BYTES)).toEqual([
    [0x64, 5, 0, 0],
    [0xff, 0, 0xa1, 0],
  ]);
});

test.each([
  ['0000023G EF140000', /in.txt, line 1: word 0, "0000023G", is not hex/],
  ['O0000230 EF140000', /line 1: word 0/],
  ['DEADBEEG\n1', /line 1: word 0/],
  ['1\nthe end', /line 2: word 0, "the"/],
  ['1 123456789', /word 1, "123456789", has 9 digits/],
  ['l 2 3\n1 2 3', /line 1: word 0, "l"/],
  ['#N/A,2\n1,2', /line 1/],
  ['time,header\n10,230', /line 1: "time,header" could name columns/],
  ['1 #REF! 2', /word 1, "#REF!", is not hex/],
  ['1,,2', /word 1 is empty/],
  ['1 2 3 4', /at most 3 words/],
  ['1\n2\n3\n4', /line 4: the limit is 3 cells/],
  ['# nothing', /has no cells/],
])('%j is refused', (text, cause) => expect(() => read(text)).toThrow(cause));

test('pasted text may spread one line over several', () => {
  expect(readHexLine('230 # header\n0xEF140000,\n5', WORDS)).toEqual([0x230, 0xef140000, 5]);
  expect(() => readHexLine(' ', WORDS)).toThrow(/no hex words/);
});

test('a title and a label are named as unused', () => {
  expect(readHexLines({ name: 'in.txt', text: 'My own cells\nSW 230' }, WORDS).notes).toEqual([
    expect.stringContaining('line 1: "My own cells" was read as a title'),
    expect.stringContaining('line 2: a label'),
  ]);
});
