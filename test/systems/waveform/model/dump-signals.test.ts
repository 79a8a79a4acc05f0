import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signalsToTrace, tracePieces } from '../../../../src/cli/trace';
import { formatDigits } from '../../../../src/engine/signals/digits';
import { writeFragment, readFragment } from '../../../../src/session/formats/link';
import { givenFiles } from '../../../../src/session/given-file';
import { openTarget } from '../../../../src/session/open';
import { Session } from '../../../../src/session/session';
import { shapesOf } from '../../../../src/ui/workbench/time/wave-shapes';

const CYCLES = 12;
const END = 10 * CYCLES;
const MAP = 'flitscopeMap: 1\nclock: tb.clk\nlinks:\n  - { from: a, to: b, valid: tb.valid, ready: tb.ready }\n';

type Changes = [time: number, value: string][];

/** The clock rises at 5, 15… ns, and `gated` with it until 40 ns. */
function filesWith(wide: Changes, others: Changes = []) {
  const lines = Array.from({ length: END + 1 }, (_, time) => {
    const level = time % 5 === 0 ? [`${(time / 5) % 2}c`, `${time < 40 ? (time / 5) % 2 : 0}g`] : [];
    const at = (changes: Changes) => changes.filter(([when]) => when === time).map(([, value]) => value);
    const valid = { 0: '0v 1r', 25: '1v', 55: '0v' }[time] ?? [];
    return [`#${time}`, level, valid, at(wide).map((value) => `b${value} w`), at(others)].flat().join('\n');
  });
  const variables = ['wire 1 c clk', 'wire 1 g gated', 'wire 1 v valid', 'wire 1 r ready', 'wire 70 w wide [69:0]'];
  variables.push('real 64 f volts', 'wire 4 u up [0:3]', 'wire 1 e \\a,b', 'string 1 s state');
  const head = ['$timescale 1ns', '$scope module tb', ...variables.map((each) => `$var ${each}`), '$upscope'];
  const text = `${[...head, '$enddefinitions'].join(' $end\n')} $end\n${lines.join('\n')}\n`;
  return [new File([text], 'x.vcd'), new File([MAP], 'm.yaml')];
}

const SCENARIO = { flitscope: 1, system: 'waveform', inputs: { dump: 'x.vcd', map: 'm.yaml' } };

async function machineOf(files: File[]) {
  const host = givenFiles((name) => files.find((file) => file.name === name));
  return (await openTarget({ scenario: SCENARIO }, host)).machine;
}

async function traceOf(files: File[], names: string[], format: 'csv' | 'vcd' | 'perfetto' = 'csv') {
  const machine = await machineOf(files);
  return [...tracePieces(machine, format, await signalsToTrace(machine.model, names), Infinity)].join('');
}

const columnsOf = (csv: string) => {
  const rows = csv.trim().split('\n').slice(1);
  return rows[0]
    .split(',')
    .map((_, i) => rows.map((row) => row.split(',')[i]).join(' '))
    .slice(1);
};

test('any slice reads as the last value before the next edge, and changes only when that does', async () => {
  const digits = (letters: string[]) => fc.string({ unit: fc.constantFrom(...letters), minLength: 70, maxLength: 70 });
  const value = fc.oneof(digits(['0', '1']), digits([...'0101010101010101xz']), fc.constant('1'.repeat(70)));
  const changes = fc.array(fc.tuple(fc.nat(END - 1), value), { maxLength: 30, size: 'max' });
  const holds = fc.asyncProperty(changes, fc.nat(69), fc.nat(69), async (wide, a, b) => {
    const [high, low] = [Math.max(a, b), Math.min(a, b)];
    const name = `tb.wide[${high}:${low}]`;
    const [signal] = await signalsToTrace((await machineOf(filesWith(wide))).model, [name]);
    const inOrder = wide.toSorted(([early], [late]) => early - late);
    const expected = Array.from({ length: CYCLES + 1 }, (_, tick) =>
      (inOrder.findLast(([time]) => time < 10 * tick + 5)?.[1] ?? 'x'.repeat(70)).slice(69 - high, 70 - low),
    );
    const codes = expected.map((_, tick) => signal.codeOf!({ tick }));
    const read = codes.map((code) =>
      code < 0 ? signal.digitsOf!(code) : code.toString(2).padStart(high - low + 1, '0'),
    );
    expect(read).toEqual(expected);
    const turns = (values: unknown[]) => values.map((each, tick) => each !== values[tick - 1]);
    expect(turns(codes)).toEqual(turns(expected));
  });
  await fc.assert(holds, { seed: 7, numRuns: 60 });
});

const WIDE: Changes = [
  [0, 'x'],
  [15, `1${'0'.repeat(68)}1`],
  [35, `1${'0'.repeat(67)}10`],
  [55, 'z'],
  [75, '1x0z0000'],
];
const FILES = filesWith(WIDE, [
  [0, 'b0001 u'],
  [15, 'r1.25 f'],
  [35, 'r-0.1 f'],
  [36, '1e'],
]);

test("a trace has wide values, x, z, reals and clocks, in step with the link's own signals", async () => {
  const names = ['tb.valid', 'link/0.valid', 'tb.clk', 'tb.gated', 'tb.volts', 'tb.up[3]', 'tb.wide[1:0]', 'tb.wide'];
  const [valid, own, clock, gated, volts, up, slice, wide] = columnsOf(await traceOf(FILES, names));
  expect([valid, own]).toEqual(['0 0 1 1 1 0 0 0 0 0 0 0', valid]);
  expect([clock, gated]).toEqual(['1 1 1 1 1 1 1 1 1 1 1 1', '1 1 1 1 0 0 0 0 0 0 0 0']);
  expect(volts).toMatch(/^ 1.25 1.25 -0.1 /);
  expect(up).toMatch(/^1 1 /);
  expect(slice).toBe('x 1 1 2 2 z z 0 0 0 0 0');
  expect(wide.split(' ').slice(0, 8)).toEqual([
    'x',
    ...Array(2).fill('0x200000000000000001'),
    ...Array(2).fill('0x200000000000000002'),
    'z',
    'z',
    '0x0000000000000000X0',
  ]);
  const vcd = await traceOf(FILES, ['tb.wide', 'tb.clk'], 'vcd');
  expect(vcd).toContain(`#35000\nb${WIDE[2][1]} !\n1"\n#40000\n0"\n`);
  expect(vcd).toContain(`#55000\nb${'z'.repeat(70)} !\n`);
});

test.each([
  ['tb.wdie', 'csv', 'Did you mean "tb.wide"'],
  ['tb.wide[70]', 'csv', 'has no bit 70'],
  ['tb.state', 'csv', 'tb.state is a string'],
  ['tb.wide', 'perfetto', 'Name a slice'],
] as const)('%s is refused in %s', async (name, format, message) => {
  await expect(traceOf(FILES, [name], format)).rejects.toThrow(message);
});

test('the page finds names and slices, has them read, searches them both ways and draws them', async () => {
  const session = new Session(() => {});
  session.setFiles(filesWith(WIDE));
  await session.open({ scenario: SCENARIO });
  const found = (query: string) => session.searchSignals(query).map(({ name, bits }) => `${name} ${bits}`);
  expect([found('WID'), found('wide[7:4]'), found('wide[70]')]).toEqual([['tb.wide 70'], ['tb.wide[7:4] 4'], []]);
  const names = ['tb.wide', 'tb.valid', 'tb.none'];
  const window = { from: 0, to: 200_000, points: 100 };
  expect(session.unreadSignals(names)).toEqual(['tb.wide']);
  expect(session.waves(names, window)!.signals).toHaveLength(1);
  await session.readSignals(names);
  const finding = (condition: any, backward = false) => {
    let snapshot = session.snapshot({ readings: false, events: false, hash: true, goal: { condition, backward } })!;
    while (!snapshot.finding) snapshot = session.snapshot({ readings: false, events: false, hash: true })!;
    return snapshot.finding.message;
  };
  const change = { kind: 'change', signal: 'tb.wide' };
  expect(finding(change)).toBe('Tick 2: tb.wide goes from x to 0x200000000000000001.');
  expect(finding(change)).toMatch(/^Tick 4: /);
  expect(finding(change, true)).toMatch(/^Tick 2: /);
  const below = { kind: 'value', comparison: '<', value: 1 };
  expect(finding({ ...below, signal: 'tb.wide' })).toContain('Name a slice');
  expect(finding({ ...below, signal: 'tb.wide[1:0]' })).toBe('Tick 8: tb.wide[1:0] goes from z to 0.');

  let reading = session.waves(names, window)!;
  while (!reading.complete) reading = session.waves(names, window)!;
  const edges = Array.from({ length: CYCLES + 2 }, (_, tick) => 10 * tick);
  const shapes = shapesOf(reading.signals[0], reading.envelopes[0], edges, 200, true, reading.digits[0]);
  const starts = (path = '') => path.match(/(?<=M)\d+/g);
  expect([shapes.unknown, shapes.line, shapes.floating].map(starts)).toEqual([['0', '80'], ['20', '40'], ['60']]);
});

test('wide values are exact in each radix, and a link keeps any name', async () => {
  expect(formatDigits(`1${'0'.repeat(63)}1`, 'decimal')).toBe('18446744073709551617');
  expect(formatDigits('1zzzzxxxx10z1x0z1', 'hex')).toBe('1zxZX');
  const waves = [{ name: 'tb.a,b' }, { name: 'tb.wide[7:4]', radix: 'hex' as const }];
  expect(readFragment(writeFragment((await machineOf(FILES)).scenario, { waves })).moment.waves).toEqual(waves);
});
