import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import type { ReportProgress } from '../../../lib/tables/rows';
import { isDimacs, readDimacs } from './dimacs';
import { readEdgeList } from './edge-list';
import type { Graph } from './graph';
import { isMatrixMarket, readMatrixMarket } from './matrix-market';
import { readIfMetis } from './metis';

/** Reads any of the formats, which it tells apart by their content. */
export function readGraph(file: InputFile, report?: ReportProgress): Graph {
  if (isMatrixMarket(file.text.slice(0, 2000))) return readMatrixMarket(file, report);
  // Read as an edge list, its size line would pass for an edge.
  if (/\.mtx(\.gz)?$/i.test(file.name))
    throw new InputError(`${file.name} lacks its first line, "%%MatrixMarket matrix coordinate …".`);
  if (/\.adjlist(\.gz)?$/i.test(file.name))
    throw new InputError(`${file.name} is an adjacency list, which is not read. Write it as an edge list.`);
  return isDimacs(file) ? readDimacs(file, report) : (readIfMetis(file, report) ?? readEdgeList(file, report));
}
