import { InputError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { BLANKS, MOST_TITLES, Rows, titleNote, type ReportProgress } from '../../../lib/tables/rows';
import { checkDeclaredSize, EdgeBuffer, mirrored, undirected, type Graph } from './graph';
import { Weights } from './weights';

const BANNER = /^[ \t"]*%+[ \t]*MatrixMarket\b(.*)$/im;

export function isMatrixMarket(start: string): boolean {
  return BANNER.test(start);
}

/** The entry in row u and column v is the edge u → v. */
export function readMatrixMarket(file: InputFile, report?: ReportProgress): Graph {
  const banner = BANNER.exec(file.text)?.[1].toLowerCase() ?? '';
  const [, layout, field, symmetry = 'general'] = banner.match(/[a-z-]+/g) ?? [];
  const expect = (word: string | undefined, known: string[]): void => {
    if (known.includes(word ?? '')) return;
    throw new InputError(
      `${file.name}: the banner says ${quote(word ?? '')} where a graph needs ${known.join(' or ')}.`,
    );
  };
  expect(layout, ['coordinate']);
  expect(field, ['real', 'double', 'integer', 'pattern']);
  expect(symmetry, ['general', 'symmetric', 'skew-symmetric']);

  const lines = new Rows(file, BLANKS, report);
  const notes: string[] = [];
  for (;;) {
    if (!lines.next()) throw new InputError(`${file.name} ends before its line of rows, columns and entries.`);
    if (lines.number(0) >= 0 || lines.number(1) >= 0 || notes.length === MOST_TITLES) break;
    if (!/^"?%/.test(lines.text())) notes.push(titleNote(file, lines.row()));
  }
  const [rows, columns, entries] = ['rows', 'columns', 'entries'].map((what, column) =>
    lines.whole(column, `number of ${what}`, column < 2 ? 1 : 0),
  );
  if (lines.width > 3)
    throw lines.error(`expected the numbers of rows, columns and entries, not ${quote(lines.text())}.`);
  if (symmetry !== 'general' && rows !== columns) throw lines.error(`a ${symmetry} matrix must be square.`);
  const vertices = Math.max(rows, columns);
  checkDeclaredSize(lines, vertices, entries);

  const weighted = field !== 'pattern';
  const [buffer, weights] = [new EdgeBuffer(lines), new Weights(lines)];
  let firstWeightLine: number | undefined;
  while (lines.next()) {
    if (buffer.count === entries) throw lines.error(`the header promises only ${formatCount(entries)} entries.`);
    if (lines.width > 3) throw lines.error(`an entry has at most 3 values, not ${lines.width}.`);
    if (lines.width > 2 && !weighted) throw lines.error('this entry has a value, but the banner says "pattern".');
    const [row, column] = [lines.whole(0, 'row', 1, rows), lines.whole(1, 'column', 1, columns)];
    const weight = weighted ? weights.read(2) : 1;
    if (weight !== 0) firstWeightLine ??= lines.line;
    buffer.add(row, column, weight);
  }
  if (buffer.count < entries)
    throw lines.error(`the file is cut short: it has ${formatCount(buffer.count)} of ${formatCount(entries)} entries.`);

  const graph = { ...buffer.graphFromOne(vertices, weighted), notes };
  if (symmetry === 'general') return graph;
  return symmetry === 'symmetric' ? undirected(graph) : { ...mirrored(graph, -1), negativeLine: firstWeightLine };
}
