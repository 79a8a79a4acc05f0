import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../src/lib/errors';
import { openDump } from '../../../../src/systems/waveform/dump/open-dump';
import { changesOf, dumpOf } from '../../../support/dumps';

const HEADER = '$timescale 1ns $end $var wire 1 ! a $end $var wire 4 # v $end $enddefinitions $end\n';
const read = async (content: string | Uint8Array) => changesOf(await dumpOf(content));
const declared = async (text: string) => dumpOf(`${text} $enddefinitions $end\n#0\n`);

async function refusal(content: string | Uint8Array, name?: string) {
  const error = await dumpOf(content, name)
    .then(changesOf)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe('values', () => {
  // The first four are IEEE 1364's own examples of left extension.
  test.each([
    ['b10', '0010'],
    ['bX10', 'xx10'],
    ['bZX0', 'zzx0'],
    ['b0X10', '0x10'],
    ['B1z', '001z'],
    ['bUWLH', 'xx01'],
    ['b-h', 'xxx1'],
    ['bH', '0001'],
    ['b110101', '0101'],
    ['b0b0110', '0110'], // PyMTL
    ['x', 'xxxx'],
    ['1', '0001'],
  ])('%s is %s', async (value, bits) => {
    expect((await read(`${HEADER}#0\n${value} #\n`)).changes).toEqual([[], [[0, bits]]]);
  });

  test('a real is the bits of a double, a string has no values, and an event is a bit', async () => {
    const dump = await dumpOf(`$var real 1 r r $end $var string 0 s s $end $var event 1 e e $end $enddefinitions $end
      #0 r-1.5e0 r sIDLE s 1e #1 R-inf r\n`);
    expect(dump.variables.map(({ kind }) => kind)).toEqual(['real', 'string', 'bits']);
    const [reals, strings, events] = (await changesOf(dump)).changes;
    expect(reals.map(([, bits]) => BigInt(`0b${bits}`))).toEqual([0xbff8000000000000n, 0xfff0000000000000n]);
    expect([strings, events]).toEqual([[], [[0, '1']]]);
  });

  test('of several values at one time the last stands, and those before any time are at 0', async () => {
    const { changes, extent } = await read(`${HEADER}$dumpvars 0! $end #7 1! x! #7 1! #9.5 0!\n`);
    expect(changes[0].join(' ')).toBe('0,0 7,1 9.5,0');
    expect(extent).toEqual({ start: 0, end: 9.5, gaps: [], notes: [] });
  });

  test('a comment hides what looks like changes, and a code may look like a time', async () => {
    const { changes } = await read(`${HEADER}#1 0! $comment\n#0\n1! $dumpoff $end b11\n#\n#2 1 !\n`);
    expect(changes.map((list) => list.join(' '))).toEqual(['1,0 2,1', '1,0011']);
  });

  test('a gap lasts from $dumpoff to $dumpon, or to the end', async () => {
    const values = '#2 0! #4 $dumpoff x! $end #6 $dumpon 1! $end #7 $dumpall 1! $end #8 $dumpoff x! $end #9\n';
    const { extent, changes } = await read(HEADER + values);
    expect(extent.gaps.join(' ')).toBe('4,6 8,9');
    expect(changes[0].join(' ')).toBe('2,0 4,x 6,1 7,1 8,x');
  });

  test('changes of undeclared signals are counted', async () => {
    expect((await read(`${HEADER}#0 1! 1? b1 ??\n`)).extent.notes).toEqual([expect.stringMatching(/undeclared.*: 2/)]);
  });

  test.each([
    ['1ps', -12, 3],
    ['\r\n\t100 us\r\n', -4, 3],
    ['1 SEC', 0, 3],
    ['244 ns', -9, 732],
    ['2.5ns', -10, 75],
    ['1000fs', -12, 3],
  ])('with a timescale of %j', async (text, timescale, end) => {
    const dump = await dumpOf(`\uFEFF${HEADER.replace('1ns', text)}#3\r\n1!\r\n`);
    expect([dump.timescale, (await changesOf(dump)).extent.end]).toEqual([timescale, end]);
  });

  test('with no timescale and no $enddefinitions, as Migen writes', async () => {
    const { changes, extent } = await read('$var wire 1 ! a $end\n$dumpvars\n$end\n#0\n0!\n#3.0\n1!\n');
    expect(changes[0].join(' ')).toBe('0,0 3,1');
    expect(extent.notes).toEqual([expect.stringContaining('taken as ns')]);
  });
});

describe('names', () => {
  test.each([
    ['8 data [7:0]', 'data 7:0'],
    ['8 data[0:7]', 'data 0:7'],
    ['8 data', 'data 7:0'],
    ['4 fixed[1:-2]', 'fixed 1:-2'],
    ['8 packed [1:0][3:0]', 'packed 7:0'],
    ['8 mem[2] [8:1]', 'mem[2] 8:1'],
    ['8 mem [2] [7:0]', 'mem[2] 7:0'],
    ['8 mem(2)(1)', 'mem[2][1] 7:0'],
    ['1 port(2).valid', 'port[2].valid 0:0'],
    ['1 v [3]', 'v[3] 0:0'],
    ['2 \\odd/name[1] [1:0]', 'odd/name[1] 1:0'],
    ['1 größe', 'größe 0:0'],
    ['1 __proto__', '__proto__ 0:0'],
  ])('%s is %s', async (text, expected) => {
    const [{ name, left, right }] = (await declared(`$var wire ${text.replace(' ', ' ! ')} $end`)).variables;
    expect(`${name} ${left}:${right}`).toBe(expected);
  });

  test('an element is beside its array however it is nested, and scopes opened twice are one', async () => {
    const within = (scopes: string[], text: string) =>
      `${scopes.map((scope) => `$scope ${scope} $end `).join('')}${text} ${'$upscope $end '.repeat(scopes.length)}`;
    const { scopes, variables } = await declared(
      within(['module tb', 'struct a', 'struct [2]'], '$var wire 1 ! v $end') +
        within(['module tb', 'sv_array b', 'sv_array [1]'], '$var wire 2 " [0] [1:0] $end') +
        within(['module', 'module tb', 'sv_array c'], '$var wire 1 # c[3] $end') +
        within(['module tb', 'struct a[2]'], '$var wire 1 ! v $end $var parameter 1 ! w $end'),
    );
    expect(scopes.map(({ path, name, parent }) => `${path} ${name} ${parent}`)).toEqual(['tb tb -1', 'tb.a[2] a[2] 0']);
    expect(variables.map(({ name, scope, signal, isParameter }) => [name, scope, signal, isParameter])).toEqual([
      ['tb.a[2].v', 1, 0, false],
      ['tb.b[1][0]', 0, 1, false],
      ['tb.c[3]', 0, 2, false],
      ['tb.a[2].w', 1, 0, true],
    ]);
  });
});

describe('a file that was cut off', () => {
  test.each([
    ['in a code', '#0 0! #5 b1 # 1!', 0],
    ['before a code', '#0 0! #5 1! b1 \n', 0],
    ['in a time', '#0 0! #5 1!\n#1', 5],
    ['in $dumpoff', '#0 0! #5 $dumpoff x!\n', 0],
    ['and filled with zeros', '#0 0! #5 1!\0\0\0', 0],
    ['at a line’s end that is also a buffer’s', `${'#0 0! #5 1!'.padEnd(4095 - HEADER.length)}\n`, 0],
  ])('%s', async (_, values, end) => {
    const { changes, extent } = await read(HEADER + values);
    expect(extent).toEqual({ start: 0, end, gaps: [], notes: [expect.stringContaining('cut off')] });
    expect(changes.flat().at(-1)![0]).toBe(end);
  });
});

describe('bad input', () => {
  test.each([
    ['', 'is empty'],
    ['module tb;\n', 'not a VCD or FST dump: it begins with "module tb;"'],
    ['GHDLwave\n\x10', '--fst'],
    ['\x13\x80', 'fsdb2vcd', 'waves.FSDB'],
    [new Uint8Array(Buffer.from(`\uFEFF${HEADER}`, 'utf16le')), 'UTF-16'],
    [gzipSync('hello'), 'it begins with "hello"'],
    [gzipSync(HEADER).fill(255, 10, 20), 'gzip file that is damaged'],
    ['$var port [3:0] <0 a $end $enddefinitions $end #0 pDDDD 6 0 <0\n', 'evcd2vcd'],
    ['$date today $end $enddefinitions $end\n', 'declares no signals'],
    [HEADER.slice(0, 50), 'cut off in its list of signals'],
    [HEADER, 'ends before its first values'],
    [HEADER.replace('1ns', '1 week'), 'byte 0: the timescale "1 week"'],
    [HEADER.replace('4 #', 'four #'), 'should give a type, a width'],
    [`${HEADER}#5 1! #4 0!\n`, `byte ${HEADER.length + 6}: time goes back from #5 to #4`],
    [`${HEADER}#5 #five\n`, '"#five" is no time'],
    [`${HEADER}#5 b12 #\n`, '"b12" is no value'],
    [`${HEADER}#5 Error: at 5\n`, '"Error:" is no value change'],
    ['$var wire 99999999999 ! a $end\n', 'limit of 16,777,216 bits in a signal'],
    [`$var wire 1 ! ${'a'.repeat(5000)} $end\n`, 'limit of 4,096 characters in a name'],
    ['$scope module a $end\n'.repeat(300), 'limit of 256 levels of scopes'],
  ])('%#', async (content, message, name?: string) => {
    expect(await refusal(content, name)).toContain(message);
  });

  test('a file past the limit is refused unread, and an endless word soon', async () => {
    await expect(openDump('a', { size: 2 ** 40, read: () => expect.unreachable() })).rejects.toThrow('256 GiB');
    expect(await refusal(`${HEADER}#0 b${'1'.repeat(22e6)}`)).toContain('limit of 17 MB');
  });
});
