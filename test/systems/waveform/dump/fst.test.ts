import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { asRefusal, InputError } from '../../../../src/lib/errors';
import { byteSourceOf } from '../../../../src/lib/input-file';
import { openFst } from '../../../../src/systems/waveform/dump/fst';
import { unpack } from '../../../../src/systems/waveform/dump/fst/unpack';
import { openDump } from '../../../../src/systems/waveform/dump/open-dump';
import { SignalStore } from '../../../../src/systems/waveform/dump/signal-store';
import { valuesOf } from '../../../support/dump-values';
import { dumpOf, storeOf } from '../../../support/dumps';

const fixture = (name: string) => readFileSync(`test/fixtures/fst/${name}`);
const fstStore = (bytes: Uint8Array) => storeOf(bytes, 'a.fst');

describe('reads as the VCD of the same run', () => {
  test.each(['icarus.fst', 'lz4.fst', 'fastlz.fst', 'wrapped.fst'])('%s', async (name) => {
    const [fst, vcd] = [await fstStore(fixture(name)), await storeOf(fixture('states.vcd'))];
    expect(valuesOf(fst)).toEqual(valuesOf(vcd));
    expect(fst.extent).toEqual({ start: 0, end: 502, gaps: [[102, 152]], notes: [] });
    expect(fst.dump.timescale).toBe(vcd.dump.timescale);
  });

  test('a file that its user has gzipped', async () => {
    const bytes = fixture('lz4.fst');
    expect(valuesOf(await fstStore(gzipSync(bytes)))).toEqual(valuesOf(await fstStore(bytes)));
  });

  test("Verilator's own, which nests arrays in scopes", async () => {
    const [fst, vcd] = [await fstStore(fixture('structs.fst')), await storeOf(fixture('structs.vcd'))];
    expect(valuesOf(fst)).toEqual(valuesOf(vcd));
    expect(fst.dump.scopes.map(({ path }) => path)).toEqual(vcd.dump.scopes.map(({ path }) => path));
    const named = (name: string) => fst.dump.variables.find((variable) => variable.name === name);
    expect(named('tb.pairs[1][0].lanes[1]')).toMatchObject({ left: 2, right: 0 });
    expect(named('tb.lane[1].u.in[0].v')?.direction).toBe('input');
    expect(named('tb.one.out[1].data')?.direction).toBe('output');
    expect(named('tb.one.N')?.isParameter).toBe(true);
  });
});

test('a sink hears only the signals that it wants', async () => {
  const dump = await dumpOf(fixture('icarus.fst'));
  const { signal } = dump.variables.find(({ name }) => name === 'tb.twin')!;
  const heard = new Set<number>();
  await dump.stream({
    wanted: Uint8Array.from(dump.widths.keys(), (at) => +(at === signal)),
    change: (at) => heard.add(at),
  });
  expect([...heard]).toEqual([signal]);
});

describe('a simulation that was killed', () => {
  test('is read up to its last whole block, with the names from the file beside it', async () => {
    const [bytes, hier] = ['killed.fst', 'killed.fst.hier'].map((name) => byteSourceOf(fixture(name)));
    const store = new SignalStore(await openDump('killed.fst', bytes, hier));
    await store.load(store.dump.widths.keys());
    expect(store.extent).toMatchObject({ end: 400, notes: [expect.stringContaining('was cut off')] });
    expect(valuesOf(store)).toEqual(valuesOf(await storeOf(fixture('states.vcd')), 400));
  });

  test('says what is missing, and what to do', async () => {
    await expect(fstStore(fixture('killed.fst'))).rejects.toThrow(/a\.fst\.hier.*\$finish/);
    await expect(fstStore(fixture('killed.fst').subarray(0, 400))).rejects.toThrow('holds no values');
    await expect(fstStore(fixture('structs.fst').fill(0, 0, 330))).rejects.toThrow(/never closed.*Verilator/);
  });

  test("refuses another run's names", async () => {
    const hier = fixture('killed.fst.hier');
    const other = Buffer.concat([Buffer.from('\x10\0extra\0\x02\0'), hier]);
    const dump = await openDump('killed.fst', byteSourceOf(fixture('killed.fst')), byteSourceOf(other));
    await expect(new SignalStore(dump).load([0])).rejects.toThrow('do not match its list of signals');
  });
});

describe('forms that only other writers make', () => {
  const u64 = (value: number) => [...Buffer.from(BigInt(value).toString(16).padStart(16, '0'), 'hex')];
  const text = (letters: string) => [...Buffer.from(letters)];
  const block = (type: number, body: number[]) => [type, ...u64(body.length + 8), ...body];
  const lz4Literals = (bytes: number[]) => [0xf0, bytes.length - 15, ...bytes];
  const wire = (name: string, length: number, type = 16) => [type, 0, ...text(`${name}\0`), length, 0];

  /** Times 10, 20 and 30. `copy` shares the changes of `bit`, and `still` has none. */
  function handMade(type: number, { hierarchySize = 0, timeZero = 0 } = {}) {
    const header = [...fixture('lz4.fst').subarray(0, 322), ...u64(timeZero)];
    const names = [wire('bit', 1), wire('still', 2), wire('copy', 1), wire('word', 0, 21), wire('nine', 9)].flat();
    const first = text('01z0xxxxxxxxx');
    const chains = [
      [0, 0b0_010_1, 0b1_101_1, 0b1_011_1],
      [0, 0, 2, ...text('hi')],
      [0, 0b1_1, ...text('ux01zwlh-')],
    ];
    const index = [0b1_1, 0b1_0, 0, 1, 2 * chains[0].length + 1, 2 * chains[1].length + 1];
    const values = [...u64(0), ...u64(30), ...u64(0), first.length, first.length, 5, ...first, 5, ...text('Z')];
    const tail = [...index, ...u64(index.length), 10, 10, 10, ...u64(3), ...u64(3), ...u64(3)];
    const once = lz4Literals(names);
    const hierarchy = [...u64(hierarchySize || names.length), once.length, ...lz4Literals(once)];
    return Uint8Array.from([...header, ...block(type, [...values, ...chains.flat(), ...tail]), ...block(7, hierarchy)]);
  }

  test.each([1, 5])('blocks of type %i, first values, nine states, strings and double LZ4', async (type) => {
    const store = await fstStore(handMade(type));
    expect(valuesOf(store)).toEqual([
      'bit[0:0] 0:0 10:1 20:0 30:x',
      'still[1:0] 0:1z',
      'copy[0:0] 0:0 10:1 20:0 30:x',
      'word[0:0] ',
      'nine[8:0] 20:xx01zx01x',
    ]);
    expect(store.dump.variables[3].kind).toBe('string');
  });

  test('a time zero is told, and not added', async () => {
    const { extent } = await fstStore(handMade(5, { timeZero: 70 }));
    expect(extent).toMatchObject({ end: 30, notes: [expect.stringContaining('time zero of 70')] });
  });

  test('a size that the data cannot have is refused before any room is taken', async () => {
    await expect(fstStore(handMade(5, { hierarchySize: 2 ** 40 }))).rejects.toThrow('a.fst is a damaged FST file');
    expect(() => unpack('LZ4', new Uint8Array(2 ** 21), 2 ** 30 + 1)).toThrow('The limit is 1 GiB');
  });

  test('FastLZ at level 2, with a long copy and a far one', () => {
    const [start, long, far] = [
      [0x23, ...text('abcd')],
      [0xe0, ...Array(33).fill(255), 0, 0],
      [0x5f, 255, 0, 236],
    ];
    const unpacked = unpack('FastLZ', Uint8Array.from([...start, ...long, ...far]), 8432);
    expect(Buffer.from(unpacked).toString()).toBe(`abcd${'d'.repeat(9 + 33 * 255)}abcd`);
  });
});

test('a damaged file is read or refused, and nothing else', async () => {
  const files = ['icarus.fst', 'lz4.fst', 'fastlz.fst', 'wrapped.fst', 'structs.fst'].map(fixture);
  const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255))), { maxLength: 4 });
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.constantFrom(...files),
    damage,
    fc.nat(12_000),
    async (file, changes, length) => {
      const bytes = Uint8Array.from(file);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const outcome = await openFst('a.fst', byteSourceOf(bytes.subarray(0, length)))
        .then((dump) => dump.stream({ wanted: new Uint8Array(dump.widths.length).fill(1), change: () => {} }))
        .catch(asRefusal);
      outcomes[outcome instanceof InputError ? 'refused' : 'read']++;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
});
