import { expect, test } from 'vitest';
import { rowsOf } from '../../src/formats/table';

const cells = (text: string) => [...rowsOf({ name: 't.csv', text })].map((row) => row.cells);

test.each(['#N/A,2', '#DIV/0!;2', '"#VALUE!",2', '#NAME? 2', '#NV\t2', '1,#REF!', '#N/A'])(
  "the spreadsheet's error in %j is refused, and not taken for a comment",
  (row) => expect(() => cells(`1,2\n${row}\n3,4`)).toThrow(/t\.csv, line 2: .* is a spreadsheet's error/),
);

test('a comment may speak of such an error, or begin like one', () => {
  expect(cells('# rows with #N/A were removed\n#NAME of the run\n#NVIDIA\n1,2')).toEqual([['1', '2']]);
});
