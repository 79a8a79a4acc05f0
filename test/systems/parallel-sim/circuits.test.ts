import { expect, test } from 'vitest';
import { readBench } from '../../../src/systems/parallel-sim/circuits/bench';
import { readVectors } from '../../../src/systems/parallel-sim/circuits/vectors';

const CLEAN = 'INPUT(a)\nINPUT(7)\nOUTPUT(z)\nz = NAND(a, q)\nq = DFF(n.1)\nn.1 = BUFF(7)';
const bench = (text: string) => readBench({ name: 'c.bench', text });
const vectors = (text: string, names = ['a', 'b', 'c']) => readVectors({ name: 'v.txt', text }, names);

test('a net may be used before it is driven', () => {
  const { netNames, components, inputs, outputs } = bench(CLEAN);
  const named = (nets) => nets.map((net) => netNames[net]).join();
  expect([named(inputs), named(outputs)]).toEqual(['a,7', 'z']);
  expect(components.slice(2).map(({ kind, reads, drives }) => `${named(drives)} ${kind} ${named(reads)}`)).toEqual([
    'z NAND a,q',
    'q DFF n.1',
    'n.1 BUFF 7',
  ]);
});

test.each([
  ['in lower case', CLEAN.toLowerCase().replace('buff', 'buf')],
  ['with comments and blank lines', `# c\n\n${CLEAN.replaceAll('\n', ' # x = OR(y)\n\n')}`],
  ['with no spaces', CLEAN.replaceAll(' ', '')],
  ['with tabs and no-break spaces', CLEAN.replaceAll(' ', '\t\u00A0').replaceAll('(', ' ( ')],
  ['with semicolons', CLEAN.replaceAll(',', ';').replaceAll('\n', ';\n')],
  ['from a spreadsheet', CLEAN.replace(/^.*$/gm, '"$&",,')],
  ['under a title', `My circuit (second try)\n${CLEAN}`],
])('a netlist %s reads like a clean one', (_, text) => {
  expect({ ...bench(text), notes: [] }).toEqual(bench(CLEAN));
});

test.each([
  [`${CLEAN}\ny = OR(a, ghost)\nw = DFF(y)\nOUTPUT(w)`, /line 7: net "ghost" is undefined/],
  [`OUTPUT q\n${CLEAN}`, /line 1: expected INPUT/],
  [`${CLEAN}\nOUTPUT(Z)`, /line 7: net "Z" is undefined.*Did you mean "z"/],
  [`${CLEAN}\ny = NADN(a, z)`, /line 7: Unknown gate "NADN". Did you mean "NAND"/],
  [`${CLEAN}\ny = constructor(a)`, /line 7: Unknown gate/],
  [`${CLEAN}\nz = NOT(a)`, /line 7: net "z" is driven twice: here and on line 4/],
  [`${CLEAN}\na = NOT(z)`, /line 7: net "a" is driven twice: here and on line 1/],
  [`${CLEAN}\ny = NOT(a, z)`, /line 7: NOT takes one input, not 2/],
  [`${CLEAN}\ny = AND(a,, z)`, /line 7: an input of "y" has no name/],
  [`${CLEAN}\ny = AND(a, z`, /line 7: expected INPUT/],
  [`INPT(x)\n${CLEAN}`, /line 1: Unknown declaration "INPT"/],
  [`INPUT(x\n${CLEAN}`, /line 1: expected INPUT/],
  ['INPUT(a)', /declares no OUTPUT/],
  ['# nothing', /has no circuit/],
])('refuses netlist %#', (text, message) => expect(() => bench(text)).toThrow(message));

test.each([
  '011\n100',
  '0 1 1\n\n1,0,0 # last',
  'My vectors\n"0";"1";"1"\n1_00',
  'C,a,b\n1,0,1\n010',
  '# c a b\n1 0 1\n0 1 0',
  'time,a,b,c,note\n5,0,1E+00,1.0,fine\n10,1,0,0',
])('reads the vectors %j', (text) => expect(vectors(text).lines).toEqual(['011', '100']));

test('a heading of numbered nets gives the order', () => {
  expect(vectors('3,1,2\n1,0,0', ['1', '2', '3']).lines).toEqual(['001']);
});

test.each([
  ['011\n11', /line 2: it has 2 bits, and the circuit 3 inputs. Were leading zeros dropped/],
  ['0x1\n011', /line 1: a vector holds only 0 and 1, not "x"/],
  ['xxx\n011', /line 1: a vector holds only 0 and 1/],
  ['011\n#N/A', /line 2: a vector holds only 0 and 1/],
  ['#N/A\n011', /line 1: a vector holds only 0 and 1/],
  ['p,q,r\n0,1,1', /line 1: "p,q,r" could be a heading/],
  ['a,b,c,a\n0,1,1,1', /line 1: the heading names "a" twice/],
  ['a,b,c\n01,,1', /line 2: column 1 must be 0 or 1/],
  ['a,b,c\n0,1,1,1', /line 2: it has 4 columns/],
  ['c,b,x\n0,1,1', /line 1: the heading names some inputs, but not "a"/],
  ['a,b,c', /has no vectors/],
])('refuses the vectors %j', (text, message) => expect(() => vectors(text)).toThrow(message));

test('titles and columns that are no inputs are named', () => {
  expect(vectors('First try\ntime,a,b,c,z\n5,0,1,1,0').notes).toEqual([
    'v.txt, line 1: "First try" was read as a title, and is not used.',
    'v.txt: the columns "time" and "z" are not used.',
  ]);
});

test('an undriven net that no output depends on is 0, and is named', () => {
  const { components, netNames, notes } = bench(`${CLEAN}\nspare = NOT(clk)\nlater = DFF(spare)`);
  expect(components.at(-1)).toEqual({ kind: 'GND', reads: [], drives: [netNames.indexOf('clk')] });
  expect(notes).toEqual([expect.stringMatching(/line 7: nothing drives "clk"/)]);
});
