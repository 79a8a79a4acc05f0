// Edge lists as SNAP, KONECT, NetworkX, Gephi and spreadsheets write them, with whole numbers or names as ids.
import { InputError, lineError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { EndNames, isEdge, openEdgeTable, undirectedComment } from '../../../lib/tables/edge-table';
import type { TableFormat } from '../../../lib/tables/heading';
import { BLANKS, commentsAbove, lineNote, unusedNote, type ReportProgress } from '../../../lib/tables/rows';
import type { Table } from '../../../lib/tables/table';
import { EdgeBuffer, MOST_VERTICES, undirected, type Graph } from './graph';
import { Weights } from './weights';

type Field = 'source' | 'target' | 'weight' | 'direction' | 'time';
type Edges = Table<Field>;

const SUFFIX = '(node|vertex)?(id|name)?$';
const EDGES: TableFormat<Field> = {
  columns: {
    source: { names: new RegExp(`^(source|src|from|origin|start|u|node1|vertex1|id1)${SUFFIX}`), isRequired: true },
    target: {
      names: new RegExp(`^(target|destination|dest|dst|to|end|v|node2|vertex2|id2)${SUFFIX}`),
      isRequired: true,
    },
    weight: { names: /^(edge)?weights?$/, otherNames: /^(edge)?(w|count|value|cost|distance|dist|length)$/ },
    direction: { names: /^(direction|directed)$/, otherNames: /^type$/ },
    /** KONECT's fourth column, which has no heading. */
    time: { names: /(?!)/ },
  },
  order: () => ['source', 'target', 'weight'],
  isData: isEdge,
};
const KONECT_EDGES: TableFormat<Field> = { ...EDGES, order: () => ['source', 'target', 'weight', 'time'] };
const KONECT = /^\s*%\s*(sym|asym|bip)\b[ \t]*(\w*).*(?:\n%[ \t]*(\d+)\s)?/;
const ONE_WAY = /^(directed|one-?way|true|yes|1)$/i;
const TWO_WAY = /^(undirected|two-?way|false|no|0)$/i;
/** Spreadsheets write numbers from here up with six digits and an exponent. */
const LEAST_ROUNDED_ID = 1e11;

/** Undefined if no column tells. */
function isTwoWayByColumn(table: Edges): boolean | undefined {
  const word = table.sample[0].cells[table.at.direction] ?? '';
  const isYesOrNo = /^directed$/i.test(table.headingOf('direction'));
  // A column headed "type" may tell of something else.
  return isYesOrNo || /^((un)?directed|(one|two)-?way)$/i.test(word) ? TWO_WAY.test(word) : undefined;
}

const isWeighted = ({ heading, at, sample }: Edges): boolean => (heading ? at.weight >= 0 : sample[0].cells.length > 2);

/** Undefined if `idIn` meets an id that it cannot take. */
function readEdges(table: Edges, idIn: (column: number) => number): EdgeBuffer | undefined {
  const { source, target, weight, direction } = table.at;
  const [buffer, weights] = [new EdgeBuffer(table), new Weights(table)];
  const [weighted, isTwoWay] = [isWeighted(table), isTwoWayByColumn(table)];
  // NetworkX gives an edge with no weight a weight of 1.
  const needsWeight = weighted && !table.attributes;
  const leastWidth = 1 + Math.max(source, target);
  while (table.next()) {
    if (table.width < leastWidth)
      throw table.error(`an edge needs two vertices, not ${quote(table.text())}. Is the file cut short?`);
    if (!weighted && table.has(weight))
      throw table.error(`it has a weight, but the first edge, on line ${table.sample[0].line}, has none.`);
    if (isTwoWay !== undefined && !(isTwoWay ? TWO_WAY : ONE_WAY).test(table.cell(direction)))
      throw table.error(`edges must be all directed or all undirected, and this says ${quote(table.cell(direction))}.`);
    const from = idIn(source);
    const to = idIn(target);
    if (Number.isNaN(from) || Number.isNaN(to)) return undefined;
    buffer.add(from, to, needsWeight || table.has(weight) ? weights.read(weight) : 1);
  }
  return buffer;
}

function tooManyVertices(file: InputFile): InputError {
  return new InputError(`${file.name} has too many vertices: the limit is ${formatCount(MOST_VERTICES)}.`);
}

function numberedId(table: Edges, column: number): number {
  const id = table.integer(column);
  const digits =
    id >= LEAST_ROUNDED_ID && !table.isPlain() && /^([\d.]+)e/i.exec(table.cell(column))?.[1].replace('.', '');
  if (digits && digits.length < id.toFixed().length)
    throw table.error(`the id ${quote(table.cell(column))} has lost digits. Save the ids as text.`);
  return id;
}

function readNumbered(table: Edges): Graph | undefined {
  const buffer = readEdges(table, (column) => numberedId(table, column));
  if (!buffer) return undefined;
  const vertexOf = new Map<number, number>();
  for (const column of [buffer.from, buffer.to]) {
    for (let edge = 0; edge < buffer.count; edge++) {
      if (vertexOf.has(column[edge])) continue;
      if (vertexOf.size === MOST_VERTICES) throw tooManyVertices(table.file);
      vertexOf.set(column[edge], 0);
    }
  }
  const ids = Float64Array.from(vertexOf.keys()).sort();
  ids.forEach((id, vertex) => vertexOf.set(id, vertex));
  return buffer.graph(ids.length, ids, isWeighted(table), (id) => vertexOf.get(id) as number);
}

/** Ids too long for a number keep a number's order. */
function ascending(names: string[]): string[] {
  names.sort();
  return names.every((name) => /^\d+$/.test(name)) ? names.sort((a, b) => a.length - b.length) : names;
}

function readNamed(table: Edges): Graph {
  const ends = new EndNames(table, 'vertex');
  const buffer = readEdges(table, (column) => {
    if (ends.count === MOST_VERTICES) throw tooManyVertices(table.file);
    return ends.add(column);
  }) as EdgeBuffer;
  const { names, notes } = ends.finish();
  const ids = ascending([...new Set(names)]);
  const vertexOf = new Map(ids.map((name, vertex) => [name, vertex]));
  const vertices = Int32Array.from(names, (name) => vertexOf.get(name) as number);
  return { ...buffer.graph(ids.length, ids, isWeighted(table), (order) => vertices[order]), notes };
}

function checkKonect(file: InputFile, [, shape, weights]: readonly string[]): void {
  if (shape === 'bip') {
    const remedy = 'Add the count of the first side to the ids of the second, and write sym for bip.';
    throw lineError(file.name, 1, `KONECT's bip is a bipartite graph whose two sides use the same ids. ${remedy}`);
  }
  if (weights === 'dynamic')
    throw lineError(
      file.name,
      1,
      "KONECT's dynamic graphs add and remove edges over time. Give the edges of one moment.",
    );
}

/** The heading's line and name for a third column that is unknown and could be the weight, if there are just three. */
export function loneUnknownColumn(file: InputFile): { line: number; name: string } | undefined {
  const table = openEdgeTable(file, EDGES, ['source', 'target']);
  const { heading, at } = table;
  if (heading?.cells.length !== 3 || table.attributes || !table.doubtAbout('weight')) return undefined;
  return { line: heading.line, name: heading.cells[3 - at.source - at.target] };
}

export function readEdgeList(file: InputFile, report?: ReportProgress): Graph {
  const konect = KONECT.exec(file.text.slice(0, 2000));
  if (konect) checkKonect(file, konect);
  const open = (): Edges => {
    const table = openEdgeTable(file, konect ? KONECT_EDGES : EDGES, ['source', 'target'], report);
    if (konect) table.separator = BLANKS;
    return table;
  };
  const table = open();
  const read = readNumbered(table) ?? readNamed(open());
  const [first] = table.sample;
  const comments = commentsAbove(file, first.line);
  const isTwoWay = isTwoWayByColumn(table);
  const notes = [
    ...(isTwoWay === undefined ? table.notes('direction') : table.notes()),
    ...unusedNote(file, first.cells[table.at.time] ? ['timestamp'] : []),
    ...(read.notes ?? []),
  ];
  const promised = Number(konect?.[3] ?? /\bEdges: (\d+)/.exec(comments.map(({ text }) => text).join('\n'))?.[1] ?? 0);
  if (promised > read.from.length)
    notes.push(
      `A comment in ${file.name} promises ${formatCount(promised)} edges, but it has ${formatCount(read.from.length)}. Is it cut short?`,
    );
  const graph = { ...read, weightDoubt: table.doubtAbout('weight')?.message, notes };
  const declared = isTwoWay === undefined ? undirectedComment(comments) : isTwoWay ? first : undefined;
  if (!declared) return graph;
  const remark = 'the graph is undirected, so each edge was read as two-way, whatever the key undirected says.';
  return undirected({ ...graph, notes: [...notes, lineNote(file, declared.line, remark)] });
}
