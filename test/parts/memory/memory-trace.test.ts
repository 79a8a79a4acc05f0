import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMemoryTrace } from '../../../src/parts/memory/formats/memory-trace';

function read(text: string) {
  const { format, addresses, writes, counts, writeBacks } = readMemoryTrace({ name: 't', text }, 'trace');
  return [format, ...Array.from(addresses, (address, row) => [address, writes[row], counts[row], writeBacks[row]])];
}

const HIGH = 0x7fffc0000040;
const TIMED = ['timed', [HIGH, 0, 3, -1], [0x80, 1, 10, -1]];

test.each([
  ['0x7FFFC0000040 READ 3\n0x80 WRITE 10\n', TIMED],
  ['7fffc0000040\tP_MEM_RD\t3\n\n# a comment\n80\tp_mem_wr\t10', TIMED],
  ['My trace of 2024\n"0x7FFFC0000040";"read";"3";\n0X80;Write;10', TIMED],
  ['Cycle,Type,Address\ncycles,-,bytes\n3,R,0x7FFFC0000040\n10,W,0x80', TIMED],
  ['0x7fffc0000040 R\n0x80 W', ['untimed', [HIGH, 0, 0, -1], [0x80, 1, 0, -1]]],
  ['fffc R\n1000 W', ['untimed', [0xfffc, 0, 0, -1], [0x1000, 1, 0, -1]]],
  ['abc\n0x80\n0xc0 W', ['untimed', [0xabc, 0, 0, -1], [0x80, 0, 0, -1], [0xc0, 1, 0, -1]]],
  ['0x7FFFC0000040 READ\t3\n0x80\t\tWRITE  10', TIMED],
  ['# cycle type address\n3 R 0x7FFFC0000040\n10 W 0x80', TIMED],
  [`address (decimal),type,cycle\n${HIGH},R,3\n128,W,10`, TIMED],
  [`LD ${HIGH}\nST 0x80`, ['load-store', [HIGH, 0, 0, -1], [0x80, 1, 0, -1]]],
  [`4 ${HIGH}\n0 128 ${HIGH}`, ['cpu', [HIGH, 0, 4, -1], [128, 0, 0, HIGH]]],
  ['4 0x40 R\n0 128 W', ['cpu', [64, 0, 4, -1], [128, 1, 0, -1]]],
])('reads %j', (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ['0x40 READ 0\n0xZZ READ 1', 'line 2: the address must be a whole number in hex, not "0xZZ"'],
  ['0x40 FETCH 0\n0x40 READ 1', 'line 1: the kind of access'],
  ['0x40 READ 0\n\n0x40 READ', 'line 3: the cycle is missing'],
  ['0x40 READ 0\n0x40 READ -5', 'line 2: the cycle must be'],
  ['0x40 READ 0\n0x40 READ 99999999999', 'line 2: the cycle must be'],
  ['0x40 READ 0\nrubbish', 'line 2'],
  ['0x10000000000000000 READ 0', 'line 1: the address "0x10000000000000000" is too long; the limit is 64 bits'],
  ['addr,type,issue_cycle\n0x0,READ,5', 'line 1: nothing gives the cycle, and "issue_cycle" is not known'],
  ['addr,is_store,cycle\n0x0,true,5', 'line 1: nothing gives the type, and "is_store" is not known'],
  ['addr,write,cycle\n0x0,1,5', 'line 1: "write" would be the write-back address'],
  ['bubbles,addr,victim\n1,64,128', '"victim" is not known'],
  ['addr,type,time (ns)\n0x0,R,5', 'line 1: the cycle must be in cycles'],
  ['addr,type,time\n-,-,ns\n0x0,R,5', 'line 2: the address'],
  ['where,what,when\n0x0,R,5', '"where", "what" and "when" are not known'],
  ['0x40 R\n0x80 R 7', 'line 2: it has too many columns'],
  ['fffg R\n0x80 R', 'line 1: the address'],
  ['3 64\n3 4.7E+13', 'line 2: the address must be a whole number in decimal'],
  ['3 64\n3 64 128 192', 'line 2: it has too many columns'],
  ['nothing here', 'holds no memory accesses'],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

test('the quick way of reading takes a row only as the careful way does', () => {
  const piece = fc.constantFrom(
    '0x',
    '7f',
    'A0',
    'G',
    '@',
    ':',
    '/',
    '9',
    '999999999',
    ' ',
    ' READ ',
    ' WRITE ',
    'READ',
    '\n',
  );
  const row = fc
    .tuple(fc.nat(12), fc.nat(1), piece)
    .map(([at, cut, text]) =>
      ['0x', '4', 'c0', ' ', 'READ', ' ', '1', '2', '\n', '0xF', ' WRITE ', '3'].toSpliced(at, cut, text).join(''),
    );
  const outcome = (text: string) => {
    try {
      return read(text);
    } catch (error) {
      return (error as Error).message;
    }
  };
  fc.assert(
    fc.property(row, (text) => void expect(outcome(text)).toEqual(outcome(`${text}\n# a comment`))),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['address,type,cycle,core\n0x40,R,0,1', 'the column "core" is not used'],
  ['instructions,address,cycle\n4,64,9', 'the column "cycle" is not used'],
  ['10 0x40 READ', 'the first column was read as a count of instructions'],
  ['address,type\n4096,R', 'the addresses were read as hex'],
  ['0xffff880012345680 READ 10', 'more than 53 bits'],
])('%j gets a note', (text, note) => {
  expect(readMemoryTrace({ name: 't', text }, 'trace').notes).toEqual([expect.stringContaining(note)]);
});

test('64-bit addresses keep their low 40 bits, and are equal just where they were', () => {
  const address = fc
    .tuple(fc.constantFrom(0n, 1n, 0x7ffn), fc.constantFrom(0n, 1n, 0x1fffn), fc.constantFrom(0n, 64n, 2n ** 40n - 1n))
    .map(([top, middle, low]) => (top << 53n) | (middle << 40n) | low);
  fc.assert(
    fc.property(fc.array(fc.tuple(address, address), { minLength: 1 }), (rows) => {
      const text = rows.map(([load, evicted]) => `1 ${load} 0x${evicted.toString(16)}`).join('\n');
      const { addresses, writeBacks } = readMemoryTrace({ name: 't', text }, 'trace');
      const [given, kept] = [rows.flat(), rows.flatMap((_, row) => [addresses[row], writeBacks[row]])];
      expect(kept.map((each) => each % 2 ** 40)).toEqual(given.map((each) => Number(each % 2n ** 40n)));
      expect(kept.map((each) => kept.indexOf(each))).toEqual(given.map((each) => given.indexOf(each)));
    }),
    { seed: 2, numRuns: 100 },
  );
});
