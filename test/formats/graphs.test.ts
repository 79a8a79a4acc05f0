import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/engine/inputs';
import { gridGraph, randomGraph, rmatGraph } from '../../src/formats/graphs/generators';
import { idOf, type Graph } from '../../src/formats/graphs/graph';
import { readGraph } from '../../src/formats/graphs/read-graph';

const edgesOf = (graph: Graph) =>
  Array.from(graph.from, (from, edge) =>
    [idOf(graph, from), idOf(graph, graph.to[edge]), graph.weights?.[edge] ?? ''].join(' ').trim(),
  );
const read = (text: string, name = 'g') => readGraph({ name, text: decodeText(name, new TextEncoder().encode(text)) });
const BANNER = '%%MatrixMarket matrix coordinate';

test('every format gives back the edges that were written', () => {
  const id = fc.integer({ min: 1, max: 30 });
  const weight = fc.integer({ min: -40, max: 40 }).map((quarters) => quarters / 4);
  fc.assert(
    fc.property(fc.array(fc.tuple(id, id, weight), { minLength: 1 }), fc.boolean(), (edges, isWindows) => {
      const rows = (separator: string, lead = '') => edges.map((edge) => lead + edge.join(separator));
      const files = [
        ['# A comment', ...rows('\t')],
        ['My graph', '', 'Source;Target;Weight', ...rows(';').map((row) => row.replace('.', ','))],
        ['weight,to,from', ...edges.map((edge) => edge.toReversed().join())],
        [`${BANNER} real general`, '% A comment', `30 30 ${edges.length}`, ...rows(' ')],
        ['c A comment', `p sp 30 ${edges.length}`, ...rows(' ', 'a ')],
      ];
      for (const lines of files) {
        const text = isWindows ? `\uFEFF${lines.join('\r\n')}\r\n\r\n` : lines.join('\n');
        expect(edgesOf(read(text))).toEqual(rows(' '));
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('vertices are numbered in ascending order of their ids', () => {
  expect([...(read('100 9\n9 20').ids as Float64Array)]).toEqual([9, 20, 100]);
  expect(read('origin,destination\n"Rome, IT",Oslo\nOslo,Bern').ids).toEqual(['Bern', 'Oslo', 'Rome, IT']);
});

test('an id is one vertex however its number is written', () => {
  const text = "1000 1\n1E+03 2\n１０００ 3\n1000.0 4\n'1000 5";
  expect([...(read(text).ids as Float64Array)]).toEqual([1, 2, 3, 4, 5, 1000]);
  expect(read(`${text}\n5 sink`).ids).toEqual(['1', '1000', '2', '3', '4', '5', 'sink']);
  expect(read('9 10000000000000000001\n9 10000000000000000002').ids).toEqual([
    '9',
    '10000000000000000001',
    '10000000000000000002',
  ]);
});

test('a symmetric matrix stands for both directions, and its diagonal once', () => {
  const graph = read(`${BANNER} pattern symmetric\n4 4 2\n2 1\n3 3`);
  expect([graph.vertices, edgesOf(graph)]).toEqual([4, ['2 1', '3 3', '1 2']]);
});

test('a gzipped file reads like a plain one, and one that is cut short is refused', () => {
  const packed = gzipSync(new TextEncoder().encode('1 2\n2 3\n'.repeat(99)));
  expect(readGraph({ name: 'g.gz', text: decodeText('g.gz', packed) }).from).toHaveLength(198);
  expect(() => decodeText('g.gz', packed.subarray(0, 20))).toThrow(/cut short/);
});

test.each([
  ['', /is empty/],
  ['1 2\n#N/A 3\n3 4', /line 2: "#N\/A" is a spreadsheet's error/],
  ['from,to\nOslo,#REF!', /line 2: "#REF!" is a spreadsheet's error/],
  ['n/a 2\n2 3\n3 4', /line 1: "n\/a" is no vertex/],
  ['1,2\n2,NaN\n3,4', /line 2: "NaN" is no vertex/],
  ['1;2\n2;3\n1,000;4', /line 3: "1,000" is no vertex/],
  ['1 2\n2 3.5\n3 4', /line 2: "3.5" is no vertex/],
  ['1,2\n1.23457E+11,2', /line 2: the id "1.23457E\+11" has lost digits/],
  ['1 2\n2 1.000', /line 2: the point in the id "1.000" could mark thousands/],
  ['1 2\n3', /line 2: an edge needs two vertices/],
  ['1 2 5\n2 3 6\n3 4', /line 3: the weight is missing/],
  ['1;2;5\n2;3;1,250', /line 2: the comma in "1,250" could mark decimals or thousands/],
  ['1;2;1.200\n2;3;2,5', /line 2: .*the point in "1.200" could mark thousands/],
  [`${BANNER} real general\n3 3 2\n1 2 1`, /cut short: it has 1 of 2 entries/],
  [`${BANNER} real general\n3 3 1\n1 4 1`, /line 3: the column must be a whole number from 1 to 3/],
  [`${BANNER} real general\n4000000000 4000000000 1`, /line 2: it promises 4,000,000,000 vertices; the limit is/],
  [`${BANNER} complex general\n1 1 0`, /says "complex"/],
  ['p sp 3 9000000000', /line 1: it promises 9,000,000,000 edges/],
  ['p sp 3 2\na 1 2 1', /cut short: it has 1 of 2 arcs/],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  ['# Nodes: 3 Edges: 5\n1 2\n2 3', 'promises 5 edges'],
  ['Graph 2\n2 3\n3 4', 'Line 1, "Graph 2", was read as a title'],
  ['\t1\n2\t3\n3\t4', 'Line 1, "1", was read as a title'],
  ['1 2\n2 sink\n3 4', 'line 2 has "sink"'],
  ['from,to\nOslo,Bern\nn/a,Rome', '"n/a", on line 3, was read as a vertex'],
  ['from,to\nOslo,Bern\noslo,Rome', '"Oslo" and "oslo" were read as two vertices'],
])('warns of %j', (text, note) => expect(read(text).notes).toEqual([expect.stringContaining(note)]));

test("a name may hold another file's separator", () => {
  expect(edgesOf(read('```\nfrom,to\nAT&amp;T,"a|b"\n```'))).toEqual(['AT&amp;T a|b']);
});

test('the generators give graphs of the expected shape', () => {
  const outDegrees = ({ vertices, from }: Graph) =>
    from.reduce((degrees, vertex) => (degrees[vertex]++, degrees), new Array<number>(vertices).fill(0));
  const [scrambled, sorted] = [false, true].map((hubsFirst) => outDegrees(rmatGraph(12, 16, 1, hubsFirst)));
  // As NetworkX counted them.
  expect([rmatGraph(12, 16, 1).from.length, scrambled[0]]).toEqual([53_344, 907]);
  expect(sorted.toSorted()).toEqual(scrambled.toSorted());
  expect(Math.min(...sorted.slice(0, 13))).toBeGreaterThan(Math.max(...sorted.slice(13)));
  expect(Math.max(...outDegrees(randomGraph(10, 16, 1)))).toBeLessThan(40);
  expect(gridGraph(6, 1).from).toHaveLength(4 * 8 * 7);
});
