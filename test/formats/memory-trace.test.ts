import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMemoryTrace } from '../../src/formats/memory-trace';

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
  ['0xFFFF800000000040 READ 0', 'line 1: the address "0xFFFF800000000040" is too long; the limit is 53 bits'],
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
