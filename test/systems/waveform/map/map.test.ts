import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt, InputError } from '../../../../src/lib/errors';
import { readMap } from '../../../../src/systems/waveform/map/read-map';
import { resolveMap, signalsOf } from '../../../../src/systems/waveform/map/resolve-map';
import { writeMap } from '../../../../src/systems/waveform/map/write-map';
import { namesOf } from './declared';

const names = namesOf([
  ...['clk', 'rst_n', 'v', 'r', 'vs 3:0', 'd 15:0', 'e 7:0', 'vc 1:0', 'wide 63:0', 'a&b==1'].map((own) => `tb.${own}`),
  { name: 'tb.level', kind: 'real', left: 63 },
  { name: 'tb.copy', signal: 2 },
]);
const read = (text: string) => readMap({ name: 'm.yaml', text });
const withoutSource = (text: string) => ({ ...read(text), source: undefined });
const resolve = (text: string) => resolveMap(names, read(text));
const START = 'flitscopeMap: 1\nclock: tb.clk\n';
const withLink = (keys: string, top = '') => `${START}links:\n  - { from: a, to: b, ${keys} }\n${top}`;
const bits = (signal: number, lowest = 0, width = 1) => ({ signal, lowest, width });

const USUAL = `flitscopeMap: 1
clock: tb.clk
reset: '!tb.rst_n'
head: { destination: '11:6', length: '3:0' }
endpoints: [ b ]
links:
  - { from: a, to: b, valid: 'tb.vs[2] & tb.vc == 2', credit: tb.r, credits: 4, data: [ tb.d, tb.e ] }
`;

test('a link gets the bits that its names stand for, and a head may span two signals', () => {
  const [link] = resolve(USUAL);
  expect(link).toMatchObject({
    clock: [{ field: [bits(0)], equals: 1 }],
    reset: [{ field: [bits(1)], equals: 0 }],
    valid: [
      { field: [bits(4, 2)], equals: 1 },
      { field: [bits(7, 0, 2)], equals: 2 },
    ],
    data: [bits(6, 0, 8), bits(5, 0, 16)],
    destination: [bits(6, 6, 2), bits(5, 0, 4)],
    length: [bits(6, 0, 4)],
    stated: { clock: 'tb.clk', credits: 4 },
  });
  expect(signalsOf(link).sort((a, b) => a - b)).toEqual([0, 1, 3, 4, 5, 6, 7]);
});

test.each([
  ["tb.vc==2'b10", [2]],
  ['tb.v&&~tb.r', [1, 0]],
  ['tb.a&b==1', [1]],
  ['!tb.a&b==1 & tb.e == 0x1f', [0, 31]],
])('the condition %s', (valid, values) => {
  expect(resolve(withLink(`valid: "${valid}"`))[0].valid.map(({ equals }) => equals)).toEqual(values);
});

test('a map is written with one link to a line, and reads the same as JSON or in other letters', () => {
  expect(writeMap(read(USUAL))).toBe(USUAL);
  const map = withoutSource(USUAL);
  expect(withoutSource(JSON.stringify({ flitscopeMap: 1, ...map }, null, '\t'))).toEqual(map);
  expect(withoutSource(USUAL.replace(/\w+:(?= |\n)/g, (key) => key.toUpperCase()))).toEqual(map);
});

test("a link may go without the map's reset and head", () => {
  const [link] = resolve(
    USUAL.replace('links:', 'links:\n  - { from: b, to: a, valid: tb.v, data: tb.vc, reset: none, head: {} }'),
  );
  expect([link.reset, link.stated.reset, link.destination, link.length]).toEqual(Array(4).fill(undefined));
});

test('names that look like numbers stay as typed', () => {
  const text = `${START}head: { length: 5 }\nlinks: [{ from: 1.10, to: true, channel: 007, valid: tb.v }]`;
  expect(read(text)).toMatchObject({ head: { length: '5' }, links: [{ from: '1.10', to: 'true', channel: '007' }] });
});

test('a map that was written reads back the same, whatever its names', () => {
  const awkward = fc.constantFrom(
    'null',
    'true',
    '1.10',
    '~',
    '!a',
    'a: b',
    "it's",
    '#',
    '*',
    'a\u00a0b',
    '```',
    '0x1',
  );
  const name = fc.oneof(awkward, fc.string(), fc.string({ unit: 'binary' })).filter((s) => s !== '' && s === s.trim());
  const link = fc.record({ from: name, to: name, valid: name, data: fc.oneof(name, fc.array(name, { minLength: 1 })) });
  fc.assert(
    fc.property(fc.record({ clock: name, endpoints: fc.array(name), links: fc.array(link) }), (map) => {
      expect(withoutSource(writeMap(map))).toEqual(map);
    }),
    { seed: 1 },
  );
});

test('a map with no links leaves them to the finder, and the rest of it is still checked', () => {
  expect(resolve(START)).toEqual([]);
  expect(() => resolve(`${START}reset: tb.rstn`)).toThrow('line 3: reset: run.vcd has no signal "tb.rstn". Did you');
});

test.each([
  ['', 'line 1: a map of links begins with the line "flitscopeMap: 1".'],
  ['clock: tb.clk', 'begins with the line "flitscopeMap: 1"'],
  ['`timescale 1ns/1ps\nmodule tb;', 'begins with the line "flitscopeMap: 1"'],
  ['flitscopeMap: 2', 'line 1: flitscopeMap must be 1, not "2".'],
  [`${START}link: []`, 'line 3: Unknown field "link". Did you mean "links"?'],
  [`${START}reset: !tb.rst_n`, `line 3: YAML takes "!tb.rst_n" for a tag. A name that`],
  [`${START}reset: ! tb.rst_n`, 'line 3: YAML takes "!" for a tag'],
  [`${START}reset:`, "line 3: reset must be a signal's name"],
  [`${START}head: 7:0`, 'line 3: a head is written as'],
  [`${START}head: { dest: '7:0' }`, 'line 3: Unknown field "dest".'],
  [`${START}head: { length: '0:7' }`, "write '7:0'"],
  [`${START}head: { length: top }`, 'line 3: head length: "top" is no range of bits'],
  [`${START}head: { length: '40:0' }`, 'It has 41 bits; the limit on a length is 32.'],
  [`${START}links:\n  - a > b`, 'line 4: a link is written as'],
  ['flitscopeMap: 1\nclock: tb.vc', "line 2: clock: tb.vc has 2 bits, and one is needed. Name one, as in 'tb.vc[0]'."],
  ['flitscopeMap: 1\nclock: tb.v & tb.r', 'line 2: clock: A clock is one bit'],
  ['flitscopeMap: 1\nlinks: [{ from: a, to: b, valid: tb.v }]', 'line 2: a > b: This link has no clock.'],
  [withLink('valid: tb.vs[1]'), /line 4: this is not valid YAML.*needs quotes, as in 'tb.a.valid\[1\]'/],
  [withLink('ready: tb.r'), 'line 4: the field "valid" is missing'],
  [withLink('valid: tb.v, redy: tb.r'), 'line 4: Unknown field "redy". Did you mean "ready"?'],
  [
    withLink("valid: 'tb.vs[3:2]'"),
    "a > b, valid: tb.vs[3:2] has 2 bits, and one is needed. Name one, as in 'tb.vs[2]'",
  ],
  [withLink('valid: tb.v | tb.r'), 'a condition has only !, & and =='],
  [withLink('valid: tb.vc != 1'), 'a condition has only !, & and =='],
  [withLink('valid: tb.vc == 4'), 'tb.vc is never 4: its highest value is 3.'],
  [withLink('valid: tb.vc == tb.v'), '== takes a whole number'],
  [withLink('valid: tb.wide == 1'), '== compares at most 32'],
  [withLink('valid: tb.v, data: tb.level'), 'data: tb.level is a real'],
  [withLink('valid: tb.v, ready: tb.r, credit: tb.r'), 'ready or credit, not both'],
  [withLink('valid: tb.v, credits: 4'), 'Credits need credit'],
  [withLink('valid: tb.v, credit: tb.r, credits: 0'), 'credits must be a whole number from 1 to 1,000,000'],
  [withLink('valid: tb.v, destination: tb.wide'), 'It has 64 bits; the limit on a destination is 48.'],
  [withLink("valid: tb.v, head: { length: '3:0' }"), 'this link has none'],
  [withLink("valid: tb.v, data: tb.e, last: tb.r, head: { length: '3:0' }"), 'by last or by its length, not both'],
  [withLink('valid: tb.v, data: tb.e', "head: { length: '8:4' }"), /line 4: .*bits 8:4, but .* ends at bit 7/],
  [withLink('valid: tb.v, data: tb.e, last: tb.r', "head: { length: '3:0' }"), 'line 5: head length: No link uses it'],
  [withLink('valid: tb.v', 'endpoints: [a, bb]'), 'line 5: endpoints: Unknown block "bb". Did you mean "b"?'],
  [withLink('valid: tb.v', '  - { from: a, to: b, valid: tb.copy }'), /line 5: .*same handshake .* on line 4/],
  [withLink('valid: tb.v, ready: tb.r', '  - { from: c, to: d, valid: tb.v, ready: tb.r }'), 'same handshake'],
  [`${START}links:\n  - from: a\n    to: b\n    Valid: tb.w`, 'line 6: a > b, valid: run.vcd has no signal "tb.w"'],
])('refusal %#', (text, message) => {
  const refusal = attempt(() => resolve(text)) as InputError;
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.key).toBe('map');
  expect(refusal.message).toMatch(/^m\.yaml, line \d+: /);
  expect(refusal.message).toMatch(message);
});

test('a map past a limit is refused', () => {
  expect(() => read(' '.repeat(8_000_001))).toThrow('the limit on a map is 8,000,000 characters');
  expect(() => read(`${START}links: [${'a,'.repeat(10_001)}]`)).toThrow('the limit is 10,000');
});

test('a damaged map is read or refused, and never crashes the reader', () => {
  const piece = fc.constantFrom('', '[', '{', ':', '\n', '&', '*', '!', "'", '==', '? ', '- ', '__proto__', '---\n');
  fc.assert(
    fc.property(fc.nat(USUAL.length), fc.nat(9), piece, (at, cut, text) => {
      expect(() => attempt(() => resolve(USUAL.slice(0, at) + text + USUAL.slice(at + cut)))).not.toThrow();
    }),
    { seed: 1, numRuns: 500 },
  );
});
