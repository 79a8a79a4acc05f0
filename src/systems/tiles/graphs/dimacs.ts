import { InputError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { BLANKS, lineNote, MOST_TITLES, Rows, titleNote, type ReportProgress } from '../../../lib/tables/rows';
import { checkDeclaredSize, EdgeBuffer, undirected, type Graph } from './graph';
import { Weights } from './weights';

/** What follows the two ends of an arc in the problems where that is no weight. */
const FLOW_VALUES = new Map([
  ['max', 'capacities'],
  ['min', 'bounds and costs'],
]);

export function isDimacs({ name, text }: InputFile): boolean {
  return /\.gr(\.gz)?$/i.test(name) || /^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$/im.test(text.slice(0, 100_000));
}

const isComment = (rows: Rows): boolean => /^c/i.test(rows.cell(0));

/** Arcs (`a u v w`) are directed. Edges (`e u v`), as in the colouring challenge, go both ways. */
export function readDimacs(file: InputFile, report?: ReportProgress): Graph {
  // A comment is prose, whose commas and quotes part no cells.
  const rows = new Rows({ ...file, text: file.text.replace(/^[ \t]*c\b.*/gim, '') }, BLANKS, report);
  const notes: string[] = [];
  while (rows.next() && rows.cell(0).toLowerCase() !== 'p' && notes.length < MOST_TITLES) {
    if (/^[ae]$/i.test(rows.cell(0)) && rows.number(1) >= 0)
      throw rows.error('an arc comes before the line "p sp VERTICES ARCS".');
    if (!isComment(rows)) notes.push(titleNote(file, rows.row()));
  }
  if (rows.cell(0).toLowerCase() !== 'p') throw new InputError(`${file.name} lacks the line "p sp VERTICES ARCS".`);
  const problem = rows.cell(1).toLowerCase();
  const [vertices, arcs] = [rows.whole(2, 'number of vertices', 1), rows.whole(3, 'number of arcs', 0)];
  checkDeclaredSize(rows, vertices, arcs);
  const flowValues = FLOW_VALUES.get(problem);
  const doubt = `"p ${problem}" is a flow problem, whose arcs have ${flowValues} and no weights. Write it as "p sp".`;
  const weightDoubt = flowValues && lineNote(file, rows.line, doubt);
  if (flowValues) notes.push(lineNote(file, rows.line, `the ${flowValues} of this flow problem are not used.`));

  const [buffer, weights] = [new EdgeBuffer(rows), new Weights(rows)];
  let [kind, width, firstNodeLine] = ['', 0, 0];
  while (rows.next()) {
    const letter = rows.cell(0).toLowerCase();
    if (letter === 'a' || letter === 'e') {
      if (buffer.count === arcs) throw rows.error(`the p line promises only ${formatCount(arcs)} arcs.`);
      if (buffer.count === 0) [kind, width] = [letter, Math.min(rows.width, 4)];
      if (letter !== kind) throw rows.error('arcs (a) and undirected edges (e) are mixed.');
      if (rows.width > width && !flowValues)
        throw rows.error(`it has too many values: an arc here is "${kind} FROM TO${width > 3 ? ' WEIGHT' : ''}".`);
      const [from, to] = [rows.whole(1, 'source', 1, vertices), rows.whole(2, 'target', 1, vertices)];
      buffer.add(from, to, width > 3 && !flowValues ? weights.read(3) : 1);
    } else if (letter === 'n') firstNodeLine ||= rows.line;
    else if (!isComment(rows)) throw rows.error(`expected an arc, "a FROM TO WEIGHT", not ${quote(rows.text())}.`);
  }
  if (buffer.count < arcs)
    throw rows.error(`the file is cut short: it has ${formatCount(buffer.count)} of ${formatCount(arcs)} arcs.`);
  if (firstNodeLine > 0) notes.push(lineNote(file, firstNodeLine, 'lines that begin with n are not used.'));
  const graph = { ...buffer.graphFromOne(vertices, width > 3 && !flowValues), weightDoubt, notes };
  return kind === 'e' ? undirected(graph) : graph;
}
