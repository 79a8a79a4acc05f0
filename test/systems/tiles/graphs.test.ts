import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeText } from '../../../src/engine/scenario/inputs';
import { gridGraph, randomGraph, rmatGraph } from '../../../src/systems/tiles/graphs/generators';
import { idOf, type Graph } from '../../../src/systems/tiles/graphs/graph';
import { readGraph } from '../../../src/systems/tiles/graphs/read-graph';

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
  const text = '1000 1\n1E+03 2\n01000 3\n1000.0 4\n+1000 5';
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
  ['1 2\n#N/A 3\n3 4', /line 2: "#N\/A" is no vertex/],
  ['from,to\nOslo,#REF!', /line 2: "#REF!" is no vertex/],
  ['n/a 2\n2 3\n3 4', /line 1: .* no other row has "n\/a"/],
  ['Graph 2\n2 3\n3 4', /line 1: "Graph 2" could be a heading or a title/],
  ['person,friend\nAnn,Bob\nBob,Cy', /line 1: "person,friend" could be a heading/],
  ['u v\nv w\nw u', /line 1: this could be a heading or an edge/],
  ['s u\nu v\nv s', /line 1: this could be data, but line 2 could be a heading/],
  ['from,to\na,b\nfrom,to\nb,c', /line 3: the heading is repeated/],
  ['id,fromStation,toStation\n0,10,20\n1,20,30', /line 1: .*"fromStation" and "toStation" are not known/],
  ['4 3\n1 2\n2 3\n3 4', /line 1: "4 3" could be the numbers of vertices and edges/],
  ['0 1 0 1\n1 0 1 0', /line 1: it has too many columns/],
  ['1 2\n2 3 7', /line 2: it has a weight, but the first edge, on line 1, has none/],
  ['a -> b\nb -> c', /line 1/],
  ['a likes b\nb likes c', /line 1: the weight must be a number/],
  ['\t1\n2\t3\n3\t4', /line 1: an edge needs two vertices/],
  ['1 2\n１０００ 3', /line 2: "１０００" is no vertex/],
  ['source,target,type\n1,2,Directed\n2,3,Undirected', /line 3: edges must be all directed or all undirected/],
  ['digraph g {\na -> b\n}', /is DOT/],
  ['*Vertices 2\n*Edges\n1 2', /is Pajek/],
  ['% bip unweighted\n1 1\n1 2', /line 1: KONECT's bip/],
  ['% asym dynamic\n1 2 1 5\n1 2 -1 9', /line 1: KONECT's dynamic/],
  ['p sp 2 1\na 1 2 0 10 7', /line 2: it has too many values/],
  ['p sp 3 2\na 1 2\na 2 3 7', /line 3: it has too many values/],
  [`${BANNER} pattern general\n2 2 1\n1 2 5`, /line 3: this entry has a value/],
  ['1,2\n2,NaN\n3,4', /line 2: "NaN" is no vertex/],
  ['1;2\n2;3\n1,000;4', /line 3: "1,000" is no vertex/],
  ['1,2\n2,about 3\n3,4', /line 2: "about 3" is no vertex/],
  ['source,target,weight\n1,2,\n2,3,', /line 2: the weight is missing/],
  ['target\n1 2', /line 1: .*no column for source/],
  ['1 2\n2 3.5\n3 4', /line 2: "3.5" is no vertex/],
  ['1,2\n1.23457E+11,2', /line 2: the id "1.23457E\+11" has lost digits/],
  ['1 2\n2 1.000', /line 2: the point in "1.000" could mark thousands/],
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
  ['My own graph\n2 3\n3 4', 'line 1: "My own graph" was read as a title'],
  ['1 2\n2 sink\n3 4', 'line 2: "sink" was read as a vertex'],
  ['from,to\nOslo,Bern\nn/a,Rome', 'line 3: "n/a" was read as a vertex'],
  ['from,to\nOslo,Bern\noslo,Rome', 'line 3: "oslo" is nearly the name of an earlier vertex'],
  ['source,target,type,weight,cost\nA,B,road,1,2', 'the columns "type" and "cost" are not used'],
  ["0 1 {'weight': 4, 'colour': 'red, dark'}", 'the attribute "colour" is not used'],
  ['% asym posweighted\n1 2 5 1082040961', 'the column "timestamp" is not used'],
  ['# Undirected graph: g\n1 2', 'line 1: the graph is undirected, so each edge was read as two-way'],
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

test('every way to write an undirected graph gives each edge once in each direction', () => {
  const pair = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 9 }));
  const graphs = fc.uniqueArray(
    pair.filter(([a, b]) => a < b),
    { minLength: 1, selector: ([a, b]) => `${a} ${b}` },
  );
  fc.assert(
    fc.property(graphs, (once) => {
      const both = [...once, ...once.map(([a, b, weight]) => [b, a, weight])];
      const rows = (edges: number[][], lead = '') => edges.map((edge) => lead + edge.join(' '));
      const neighbours = (vertex: number) => both.flatMap(([a, ...rest]) => (a === vertex ? rest : [])).join(' ');
      const vertices = [1, 2, 3, 4, 5, 6, 7];
      const files = [
        ['# Undirected graph: g', ...rows(once)],
        ['# Undirected graph: g', ...rows(both)],
        ['% sym posweighted', `% ${once.length} 7 7`, ...once.map(([a, b, weight]) => `${a}\t${b} ${weight} `)],
        ['Source,Target,Type,Id,Weight', ...once.map(([a, b, weight], id) => `${a},${b},Undirected,${id},${weight}.0`)],
        [`p edge 7 ${once.length}`, ...rows(once, 'e ')],
        [`p edge 7 ${both.length}`, ...rows(both, 'e ')],
        [`${BANNER} integer symmetric`, `7 7 ${once.length}`, ...rows(once)],
        ['% METIS', `7 ${once.length} 001`, ...vertices.map(neighbours)],
        [
          `7 ${once.length} 11 2`,
          ...vertices.map((vertex) => `% its weights come first\n5 6 ${neighbours(vertex)}`),
          '',
        ],
      ];
      for (const lines of files) expect(edgesOf(read(lines.join('\n'))).sort()).toEqual(rows(both).sort());
    }),
    { seed: 4, numRuns: 40 },
  );
});

test.each([
  ['# Directed graph (each unordered pair of nodes is saved once)\n# FromNodeId\tToNodeId\n1\t2', ['1 2']],
  ['% asym unweighted\n1 2', ['1 2']],
  ['# dst src\n1 2', ['2 1']],
  ['s 1\n1 2\ns 2\n2 3', ['s 1', '1 2', 's 2', '2 3']],
  ["0 1 {'weight': 4}\n1 2 {}\n2 0 {'a': 1, 'weight': np.float64(2.5)}", ['0 1 4', '1 2 1', '2 0 2.5']],
  ['a b {}\nb c {}', ['a b', 'b c']],
  ['\tsource\ttarget\n0\tNew York\tOslo\n1\tOslo\tRome', ['New York Oslo', 'Oslo Rome']],
  ['from,to,note\nA,B,"two\nlines"\nB,C,', ['A B', 'B C']],
  ['A B\t3\nB\tC\t4\nC\t\tA 5', ['A B 3', 'B C 4', 'C A 5']],
  [`${BANNER} real general\n2 2 3\n 1  2\t1.5D+02\n 2\t1 .25d0\n2 2 0.1-101`, ['1 2 150', '2 1 0.25', '2 2 1e-102']],
])('reads %j', (text, edges) => expect(edgesOf(read(text))).toEqual(edges));

test('a file named as METIS that does not add up is refused, and is never taken for an edge list', () => {
  expect(() => read('4 4\n2 4\n1 3\n2 4\n1 2', 'ring.graph')).toThrow(/METIS file lists each edge from both ends/);
  expect(() => read('4 4\n2 4\n1 3', 'ring.graph')).toThrow(/promises 4 edges.* 4 entries/);
  expect(() => read('3 3\n2 3\n1 3\n1', 'ring.graph')).toThrow(/line 1: this METIS header promises 3 edges/);
});
