// METIS: "VERTICES EDGES [FORMAT [WEIGHTS]]", then a line of neighbours for each vertex. A blank line is a lone vertex.
import { InputError, lineError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { BLANKS, Rows, unusedNote, type ReportProgress } from '../../../lib/tables/rows';
import { checkDeclaredSize, EdgeBuffer, hasEveryReverse, type Graph } from './graph';
import { Weights } from './weights';

const HEADER = /^\d+\s+\d+(\s+[01]{1,3}(\s+\d+)?)?$/;

const isNamedMetis = ({ name }: InputFile): boolean => /\.(m?graph|metis|chaco)(\.gz)?$/i.test(name);

/** The line of each vertex, if the file has a header and as many lines as that promises. Fewer will do if its name says METIS. */
function vertexLines(file: InputFile): Int32Array | undefined {
  const header = new Rows(file, BLANKS);
  if (!header.next() || !HEADER.test(header.text())) return undefined;
  const [{ text }, vertices] = [file, header.number(0)];
  const lines = new Int32Array(Math.min(vertices, text.length));
  let count = 0;
  for (let start = 0, line = 1; start <= text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    if (line > header.line && text[start] !== '%') {
      if (count < vertices) lines[count++] = line;
      else if (text.slice(start, end).trim() !== '') return undefined;
    }
    start = end;
  }
  return count > 0 && (count === vertices || isNamedMetis(file)) ? lines : undefined;
}

function readNeighbours(file: InputFile, lines: Int32Array, report?: ReportProgress): Graph {
  const rows = new Rows(file, BLANKS, report);
  rows.next();
  const [headerLine, vertices, edges] = [rows.line, rows.number(0), rows.number(1)];
  checkDeclaredSize(rows, vertices, 2 * edges);
  const [sizes, vertexWeights, weighted] = [...rows.cell(2).padStart(3, '0')].map(Number);
  const skipped = sizes + vertexWeights * (rows.number(3) || 1);
  const [buffer, weights] = [new EdgeBuffer(rows), new Weights(rows)];
  for (let vertex = 0; rows.next();) {
    while (lines[vertex] < rows.line) vertex++;
    for (let column = skipped; column < rows.width; column += 1 + weighted) {
      const neighbour = rows.whole(column, 'METIS neighbour', 1, vertices);
      if (neighbour === vertex + 1) throw rows.error('in a METIS file no vertex is its own neighbour.');
      buffer.add(vertex + 1, neighbour, weighted ? weights.read(column + 1) : 1);
    }
  }
  if (buffer.count !== 2 * edges) {
    const counts = `${formatCount(edges)} edges, each listed from both ends, but there are ${formatCount(buffer.count)} entries`;
    throw lineError(file.name, headerLine, `this METIS header promises ${counts}.`);
  }
  const unused = [...(sizes ? ['vertex size'] : []), ...(vertexWeights ? ['vertex weight'] : [])];
  const notes = [`${file.name} was read as a METIS graph, whose edges are two-way.`, ...unusedNote(file, unused)];
  const graph = { ...buffer.graphFromOne(vertices, weighted === 1), symmetric: true, notes };
  if (hasEveryReverse(graph)) return graph;
  throw new InputError(`${file.name}: a METIS file lists each edge from both ends, and this one does not.`);
}

/** Undefined for a file of another format. Unless its name says METIS, it is so only if all of it adds up. */
export function readIfMetis(file: InputFile, report?: ReportProgress): Graph | undefined {
  const lines = vertexLines(file);
  try {
    return lines && readNeighbours(file, lines, report);
  } catch (error) {
    if (error instanceof InputError && !isNamedMetis(file)) return undefined;
    throw error;
  }
}
