import type { InputFile } from '../../engine/contract';
import { InputError, quote } from '../../engine/errors';
import { formatCount } from '../../engine/limits';
import { checkDeclaredSize, EdgeBuffer, mirrored, type Graph } from './graph';
import { Lines, type ReportProgress } from './lines';

export function isDimacs({ name, text }: InputFile): boolean {
  return /\.gr(\.gz)?$/i.test(name) || /^\s*p\s+[a-z]+\s+\d+\s+\d+\s*$/im.test(text.slice(0, 100_000));
}

/** Arcs (`a u v w`) are directed. Edges (`e u v`), as in the colouring challenge, go both ways. */
export function readDimacs(file: InputFile, report?: ReportProgress): Graph {
  const lines = new Lines(file, report);
  const buffer = new EdgeBuffer(file.name);
  let size: { vertices: number; edges: number } | undefined;
  let [kind, weighted] = ['', false];
  while (lines.next()) {
    const letter = lines.words()[0].toLowerCase();
    // Lines that begin with n name a source or a sink, which the root replaces.
    if (/^(c|n\b)/.test(letter)) continue;
    if (letter === 'p' && !size) {
      const vertices = lines.whole(2, 'number of vertices', 1, Infinity);
      size = { vertices, edges: lines.whole(3, 'number of arcs', 0, Infinity) };
      checkDeclaredSize(file.name, lines.line, size.vertices, size.edges);
    } else if (letter === 'a' || letter === 'e') {
      if (!size) throw lines.error('an arc comes before the line "p sp VERTICES ARCS".');
      if (buffer.count === size.edges) throw lines.error(`the p line promises only ${formatCount(size.edges)} arcs.`);
      if (buffer.count === 0) [kind, weighted] = [letter, lines.width > 3];
      if (letter !== kind) throw lines.error('arcs (a) and undirected edges (e) are mixed.');
      const [from, to] = [lines.whole(1, 'source', 1, size.vertices), lines.whole(2, 'target', 1, size.vertices)];
      buffer.add(lines.line, from, to, weighted ? lines.weight(3) : 1);
    } else if (size) throw lines.error(`expected an arc, "a FROM TO WEIGHT", not ${quote(lines.text())}.`);
  }
  if (!size) throw new InputError(`${file.name} lacks the line "p sp VERTICES ARCS".`);
  if (buffer.count < size.edges)
    throw lines.error(`the file is cut short: it has ${formatCount(buffer.count)} of ${formatCount(size.edges)} arcs.`);
  const edges = buffer.edges(weighted, (id) => id - 1);
  const graph = {
    name: file.name,
    format: 'DIMACS',
    vertices: size.vertices,
    ids: { first: 1 },
    symmetric: false,
    ...edges,
  };
  return kind === 'e' ? mirrored(graph) : graph;
}
