import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clockChip, createChip } from '../../../src/parts/btc/chip';
import { anyPacket, bytesOf, full, hexOf, parity, plainChip } from '../../parts/btc/reference';
import { bench } from './bench';

const TOUR = { sequence: 'tour', start: 'loaded' };
const LOADED = { start: 'loaded' };
const BROADCAST = bytesOf('40 01 05 00 03 DE AD');
const WRITE = bytesOf('64 00 00 00 00 05 20 07 34 12');

test('the paper’s six packets, word for word and cycle for cycle', () => {
  const exchanges = [
    ['00', '00', 36],
    ['64 05 00 00 00 00 20 07 34 12', '04 05 00 00 00 00 20 07 34 12', 122],
    ['64 05 00 00 00 3F 20 0C CD AB', '04 05 00 00 00 3F 20 0C CD AB', 208],
    ['63 05 00 00 00 3F 00 00 00 00', '23 00 00 00 00 3F 20 0C CD AB', 294],
    ['40 01 00 00 03 DE AD BE EF 55', '20 07 34 12 03 DE AD BE EF 55', 380],
    ['20 09 78 56 03 00 01 02 03 04', '20 09 78 56 03 00 01 02 03 04', 466],
  ] as const;
  const { waves, high } = bench({}, [], undefined, ['pt', 'ud', 'dd', 'perr', 'srst']);
  const [ud, dd] = [new Array(546).fill(0x100), new Array(546).fill(0x100)];
  for (const [sent, left, at] of exchanges) {
    ud.splice(at - 32, 80, ...full(bytesOf(sent)).map(parity));
    dd.splice(at, 80, ...full(bytesOf(left)).map(parity));
  }
  expect(waves.ud).toEqual(ud);
  expect(waves.dd).toEqual(dd);
  expect(waves.dd.slice(380, 390)).toEqual(bytesOf('020 007 034 112 103 1DE 0AD 1BE 0EF 155'));
  expect(high('pt')).toEqual([0, 86, 172, 258, 344, 430].map((cycle) => `${cycle}-${cycle}`));
  expect([high('perr'), high('srst')]).toEqual([['32-85'], ['85-85']]);
});

test.each([
  [
    'a write',
    WRITE,
    {
      inputStart: '2-2',
      tableStart: '13-13',
      outputStart: '29-29',
      tableWrite: '11-26',
      tapC1: '18-21',
      addressLatch: '19-19',
      discharge: '19-22',
      dataLatch: '23-23',
      driveColumns: '26-33',
      wordLine: '30-33',
      decoderPrecharge: '21-35',
      precharge: '36-99',
      tapA1: '8-8,13-17',
      tapC0: '',
    },
  ],
  [
    'a read',
    BROADCAST,
    { tableWrite: '', discharge: '', wordLine: '23-25', dataLatch: '30-30', tapC0: '31-34', precharge: '36-99' },
  ],
])('the control lines of %s', (_, packet, expected) => {
  const { high } = bench(LOADED, [], [packet], Object.keys(expected));
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, high(name).join()]))).toEqual(expected);
});

test('random packets leave as a plain table of cases says, whatever the distance between them', () => {
  fc.assert(
    fc.property(
      fc.array(anyPacket, { minLength: 1, maxLength: 10 }),
      fc.integer({ min: 86, max: 120 }),
      (packets, period) => {
        const { output, metrics } = bench({ period }, [], [[0], ...packets], []);
        expect(output.slice(1)).toEqual(packets.map(plainChip()).map(hexOf));
        expect(metrics.packetsWrong).toBe(0);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('the first packet cycle only precharges', () => {
  const { output } = bench({}, [], [WRITE, bytesOf('63 00 00 00 00 05')]);
  expect(output[1]).toMatch(/^23 00 00 00 00 05 00 00 00 00/);
});

describe('parity', () => {
  test('any one bit of any word raises perr a cycle later, and the word leaves with good parity', () => {
    for (let word = 0; word < 80; word++) {
      for (let bit = 0; bit < 9; bit++) {
        const chip = createChip(1);
        chip.table.isPrecharged = true;
        let rose = -1;
        for (let cycle = 0; cycle < 37 + word; cycle++) {
          if (chip.perr && rose < 0) rose = cycle;
          if (cycle === 36 + word && chip.dd !== parity((1 << bit) & 0xff)) {
            // Word 0 with bit 6 alone is a broadcast, whose header is replaced.
            expect([word, bit]).toEqual([0, 6]);
          }
          chip.pins.pt = cycle === 0;
          chip.pins.ud = cycle === 4 + word ? 0x100 ^ (1 << bit) : 0x100;
          clockChip(chip);
        }
        expect([word, bit, rose]).toEqual([word, bit, 5 + word]);
      }
    }
  });

  test('any one stored bit raises perr when its word is used, and only then', () => {
    for (let word = 0; word < 4; word++) {
      for (let bit = 0; bit < 9; bit++) {
        const flip = { time: 0, type: 'flip-entry', address: 5, word, bit };
        const { waves, metrics } = bench(LOADED, [flip], [bytesOf('20 01 05 00 00 05'), BROADCAST], ['perr']);
        expect([waves.perr.indexOf(1), metrics.packetsWrong]).toEqual([86 + 32 + word, bit < 8 ? 1 : 0]);
      }
    }
  });

  const flip = (time: number, bit: number) => ({ time, type: 'flip', packet: 1, word: 5, bit });

  test('two bits of one word, or one bit past the check, go unnoticed', () => {
    for (const flips of [
      [flip(0, 0), flip(9, 1)],
      ...[10, 13, 14, 36, 37, 40].map((time) => [flip(time, 0), flip(time, 1)]),
    ]) {
      const { output, high, status } = bench(LOADED, flips, [BROADCAST]);
      expect([output[0].slice(15, 17), high('perr'), status.headline]).toEqual(['DD', [], 'Wrong output']);
    }
  });

  test('with every read checked, plain data trips over an unwritten entry', () => {
    const data = [bytesOf('20 01 00 00 00 3F')];
    expect(bench(LOADED, [], data).high('perr')).toEqual([]);
    expect(bench({ ...LOADED, checkEveryRead: true }, [], data).high('perr')).toEqual(['32-115']);
  });

  test('srst only clears perr; hrst also stops the counters; neither clears the table', () => {
    const after = (type: string) => bench(LOADED, [flip(0, 8), { time: 20, type }], [BROADCAST, BROADCAST]);
    const [soft, hard] = [after('srst'), after('hrst')];
    expect([soft.high('perr'), hard.high('perr')]).toEqual([['10-20'], ['10-20']]);
    expect(soft.output.map((line) => line.slice(0, 5))).toEqual(['20 0C', '20 0C']);
    expect(hard.output.map((line) => line.slice(0, 5))).toEqual(['E0 01', '20 0C']);
  });
});

describe('taps', () => {
  const tap = (name: string, mode: string, value?: number) => ({
    time: 0,
    type: 'tap',
    tap: name,
    mode,
    ...(value !== undefined && { value }),
  });
  const heads = (actions: any[]) => bench(LOADED, actions, [WRITE, BROADCAST]).output[1].slice(0, 17);

  test.each([
    ['A0', 'DF F8 CB ED FC 21'],
    ['A1', '1F FE FA FF FC 21'],
    ['A2', 'DF F8 CB ED 03 DE'],
    ['B0', '20 07 34 12 03 DE'],
    ['B1', '1F FE FA FF FC 21'],
    ['C0', 'DF F8 CB ED 03 DE'],
    ['C1', 'DF F8 CB ED 03 DE'],
    ['C2', 'BF FE FA FF FC 21'],
  ])('%s changes nothing while watched, and what lies downstream when inverted', (name, inverted) => {
    expect(heads([tap(name, 'watch')])).toBe('20 07 34 12 03 DE');
    expect(heads([tap(name, 'invert')])).toBe(inverted);
  });

  test('two inversions on the way to the table cancel, and a bus serves one tap at a time', () => {
    expect(heads([tap('A2', 'invert'), tap('C1', 'invert')])).toBe('20 07 34 12 03 DE');
    expect(heads([tap('C0', 'drive', 0x1aa)])).toBe('AA AA AA AA 03 DE');
    expect(heads([tap('C0', 'drive', 0x1aa), tap('C1', 'watch')])).toBe('20 07 34 12 03 DE');
  });
});

test('an entry written at 21 MHz reads well at 25, and one written at 25 does not', () => {
  const speedUp = (time: number) => bench(LOADED, [{ time, type: 'set', key: 'clock', value: 25 }], [WRITE, BROADCAST]);
  expect(speedUp(40).metrics).toMatchObject({ packetsWrong: 0, parityErrors: 0 });
  expect(speedUp(0).metrics).toMatchObject({ packetsWrong: 1 });
});

test('a pt that comes too soon is reported', () => {
  const { metrics, status } = bench({ ...TOUR, period: 85 });
  expect([metrics.packetsEarly, status.tone]).toEqual([5, 'warning']);
});

test('a composed packet goes at the next pt, before the rest of the script', () => {
  const { output } = bench(LOADED, [{ time: 10, type: 'send', bytes: hexOf(WRITE) }], [BROADCAST, BROADCAST]);
  expect(output.map((line) => line.slice(0, 5))).toEqual(['20 0C', '04 00', '20 07']);
});
