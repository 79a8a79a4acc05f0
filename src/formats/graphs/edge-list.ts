// SNAP edge lists, CSV and TSV: a row for each edge, with whole numbers or names as ids.
import type { InputFile } from '../../engine/contract';
import { InputError, lineError, quote } from '../../engine/errors';
import { formatCount } from '../../engine/limits';
import { columnsOf, delimiterOf, hasNumber, type Row } from '../table';
import { EdgeBuffer, MOST_VERTICES, type Graph } from './graph';
import { Lines, numberIn, type ReportProgress } from './lines';

const SUFFIX = '(node|vertex)?(id|name)?$';
const HEADINGS = {
  from: new RegExp(`^(source|src|from|origin|start|u|node1|vertex1|id1|node1id)${SUFFIX}`),
  to: new RegExp(`^(target|destination|dest|dst|to|end|v|node2|vertex2|id2|node2id)${SUFFIX}`),
  weight: /^(edge)?(weights?|w|count|value|cost|distance|dist|length)$/,
};
const SAMPLE_ROWS = 24;
/** What programs and people write where a value is missing. */
const NO_VALUE =
  /^([+-]?(nan|inf|infinity)|n\/a|n\.a\.|<?na>?|null|none|nil|undefined|missing|unknown|tbd|\\n|[-–—?.]+)$/i;
/** Digits with marks among them: a fraction, thousands, a date, a sum of money. */
const SPOILT_NUMBER = /^[^\p{L}]*\d[^\p{L}]*$/u;

interface Layout {
  /** The last line of titles and headings, or 0. */
  readonly headerLine: number;
  readonly from: number;
  readonly to: number;
  /** -1 if there are no weights. */
  readonly weight: number;
  readonly width: number;
  /** That of a typical row. Another mark in a row is part of a name. */
  readonly delimiter?: string;
  /** A row that was passed over, though it could be an edge. */
  readonly doubtfulTitle?: Row;
}

const isNumber = (cell: string | undefined): boolean => !Number.isNaN(numberIn(cell?.replace(',', '.') ?? ''));

function layoutOf(file: InputFile): Layout {
  const lines = new Lines(file);
  const rows: (Row & { delimiter?: string })[] = [];
  while (rows.length < SAMPLE_ROWS && lines.next())
    rows.push({ line: lines.line, cells: lines.words(), delimiter: delimiterOf(lines.text()) });
  if (rows.length === 0) throw new InputError(`${file.name} is empty: it has no edges.`);
  for (const [i, row] of rows.slice(0, 6).entries()) {
    const { from, to, weight } = columnsOf(row, HEADINGS);
    if (from < 0 || to < 0 || hasNumber(row)) continue;
    const spare = [0, 1, 2].findIndex((column) => column !== from && column !== to);
    const spareIsWeight = row.cells.length === 3 && row.cells[spare] !== '' && isNumber(rows[i + 1]?.cells[spare]);
    const weightColumn = weight < 0 && spareIsWeight ? spare : weight;
    return { headerLine: row.line, from, to, weight: weightColumn, width: Infinity, delimiter: row.delimiter };
  }
  // With no known headings, the edges begin at the first row that is shaped like the middle one.
  const { cells: typical, delimiter } = rows[rows.length >> 1];
  const fits = ({ cells }: Row): boolean =>
    cells.length >= 2 &&
    (typical.slice(0, 2).every(isNumber)
      ? cells.slice(0, 2).some(isNumber) && (isNumber(cells[0]) || NO_VALUE.test(cells[0]))
      : cells.length === typical.length) &&
    (!isNumber(typical[2]) || cells.length < 3 || isNumber(cells[2]) || isNumber(cells[0]));
  const first = Math.max(0, rows.findIndex(fits));
  const { cells } = rows[first];
  return {
    headerLine: rows[first - 1]?.line ?? 0,
    from: 0,
    to: 1,
    weight: isNumber(cells[2]) ? 2 : -1,
    width: cells.length,
    delimiter,
    doubtfulTitle: rows.slice(0, first).find((row) => row.cells.length <= cells.length && hasNumber(row)),
  };
}

/** Undefined if `idIn` meets an id that it cannot take. */
function readEdges(lines: Lines, layout: Layout, idIn: (column: number) => number): EdgeBuffer | undefined {
  const buffer = new EdgeBuffer(lines.file.name);
  while (lines.next()) {
    if (lines.line <= layout.headerLine) continue;
    if (lines.width <= Math.max(layout.from, layout.to))
      throw lines.error(`an edge needs two vertices, not ${quote(lines.text())}. Is the file cut short?`);
    if (lines.width > layout.width)
      throw lines.error(`it has ${lines.width} values, but the first edge has ${layout.width}.`);
    const from = idIn(layout.from);
    const to = idIn(layout.to);
    if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to)) return undefined;
    buffer.add(lines.line, from, to, layout.weight < 0 ? 1 : lines.weight(layout.weight));
  }
  return buffer;
}

type Numbered = Pick<Graph, 'vertices' | 'ids' | 'from' | 'to' | 'weights' | 'negativeLine' | 'notes'>;

function tooManyVertices(file: InputFile): InputError {
  return new InputError(`${file.name} has too many vertices: the limit is ${formatCount(MOST_VERTICES)}.`);
}

function readNumbered(file: InputFile, layout: Layout, report?: ReportProgress): Numbered | undefined {
  const lines = new Lines(file, report, layout.delimiter);
  const buffer = readEdges(lines, layout, (column) => lines.id(column));
  if (!buffer) return undefined;
  const vertexOf = new Map<number, number>();
  for (const column of [buffer.from, buffer.to]) {
    for (let edge = 0; edge < buffer.count; edge++) {
      if (vertexOf.has(column[edge])) continue;
      if (vertexOf.size === MOST_VERTICES) throw tooManyVertices(file);
      vertexOf.set(column[edge], 0);
    }
  }
  const ids = Float64Array.from(vertexOf.keys()).sort();
  ids.forEach((id, vertex) => vertexOf.set(id, vertex));
  return { vertices: ids.length, ids, ...buffer.edges(layout.weight >= 0, (id) => vertexOf.get(id) as number) };
}

/** Two names that differ only in letter case, letter width or a closing full stop. */
function lookalikesIn(names: readonly string[]): [string, string] | undefined {
  const byLook = new Map<string, string>();
  for (const name of names) {
    const look = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const other = byLook.get(look);
    if (other !== undefined) return [other, name];
    byLook.set(look, name);
  }
  return undefined;
}

const isWhole = (name: string): boolean => /^-?\d+$/.test(name) || Number.isSafeInteger(numberIn(name));

/** Ids too long for a number keep a number's order. */
function ascending(names: string[]): string[] {
  names.sort();
  return names.every((name) => /^\d+$/.test(name)) ? names.sort((a, b) => a.length - b.length) : names;
}

/** Among ids that are mostly whole numbers, a real name is allowed. What is left of a number is not. */
function remarkOnStrays(file: InputFile, strays: readonly string[], lineOf: (name: string) => number): string[] {
  const spoilt = strays.find((name) => NO_VALUE.test(name) || SPOILT_NUMBER.test(name.normalize('NFKC')));
  if (spoilt !== undefined)
    throw lineError(
      file.name,
      lineOf(spoilt),
      `${quote(spoilt)} is no vertex: the other ids are whole numbers. Mend or remove the row.`,
    );
  return strays
    .slice(0, 1)
    .map((name) => `Most ids are numbers, but line ${lineOf(name)} has ${quote(name)}, so all were read as names.`);
}

function readNamed(file: InputFile, layout: Layout, report?: ReportProgress): Numbered {
  const lines = new Lines(file, report, layout.delimiter);
  const seen = new Map<string, number>();
  const firstLines: number[] = [];
  const buffer = readEdges(lines, layout, (column) => {
    const name = lines.words()[column].normalize();
    if (name === '') throw lines.error('a vertex has no name.');
    if (!seen.has(name)) {
      if (seen.size === MOST_VERTICES) throw tooManyVertices(file);
      seen.set(name, firstLines.push(lines.line) - 1);
    }
    return seen.get(name) as number;
  }) as EdgeBuffer;
  const written = [...seen.keys()];
  const lineOf = (name: string): number => firstLines[seen.get(name) as number];
  const strays = written.filter((name) => !isWhole(name));
  const isMostlyNumbers = 2 * strays.length <= written.length;
  // Among numbers, 1E+03 and 1000 are one vertex.
  const names = written.map((name) =>
    isMostlyNumbers && Number.isSafeInteger(numberIn(name)) ? String(numberIn(name)) : name,
  );
  const ids = ascending([...new Set(names)]);
  const vertexOf = new Map(ids.map((name, vertex) => [name, vertex]));
  const vertices = Int32Array.from(names, (name) => vertexOf.get(name) as number);

  const notes = isMostlyNumbers ? remarkOnStrays(file, strays, lineOf) : [];
  if (!isMostlyNumbers && layout.headerLine === 0 && layout.weight < 0)
    notes.push('The first row was read as an edge. If it holds headings, name them source and target.');
  const blank = strays.find((name) => NO_VALUE.test(name));
  if (blank) notes.push(`${quote(blank)}, on line ${lineOf(blank)}, was read as a vertex and not as a missing value.`);
  const lookalikes = lookalikesIn(ids);
  if (lookalikes) notes.push(`${lookalikes.map(quote).join(' and ')} were read as two vertices.`);
  return { vertices: ids.length, ids, notes, ...buffer.edges(layout.weight >= 0, (order) => vertices[order]) };
}

export function readEdgeList(file: InputFile, report?: ReportProgress): Graph {
  const layout = layoutOf(file);
  const graph = readNumbered(file, layout, report) ?? readNamed(file, layout, report);
  if (graph.vertices === 0) throw new InputError(`${file.name} has headings but no edges.`);
  const promised = Number(/^#.*\bEdges: (\d+)/m.exec(file.text.slice(0, 2000))?.[1] ?? 0);
  const notes = [...(graph.notes ?? [])];
  const title = layout.doubtfulTitle;
  if (title) notes.push(`Line ${title.line}, ${quote(title.cells.join(' '))}, was read as a title and not as an edge.`);
  if (promised > graph.from.length)
    notes.push(
      `A comment in ${file.name} promises ${formatCount(promised)} edges, but it has ${formatCount(graph.from.length)}. Is it cut short?`,
    );
  return { name: file.name, format: 'edge list', symmetric: false, ...graph, notes };
}
