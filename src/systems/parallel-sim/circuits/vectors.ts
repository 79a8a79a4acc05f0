// Input vectors: a line of 0 and 1 for each, in the order in which the circuit declares its inputs.
import { plural } from '../../../engine/sentence';
import { atLine, InputError, lineError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import {
  commentsAbove,
  lineNote,
  MOST_TITLES,
  rowsOf,
  titleNote,
  unusedNote,
  type Row,
} from '../../../lib/tables/rows';

export const MOST_VECTORS = 100_000;

export interface Vectors {
  /** Each has a character for every input. */
  readonly lines: readonly string[];
  readonly notes: readonly string[];
}

function bitsOf(cells: readonly string[]): string {
  return cells
    .map((cell) => cell.replace(/^([01])(\.0+|(\.0+)?e\+0+)$/i, '$1'))
    .join(' ')
    .replace(/(#|\/\/).*/, '')
    .replace(/[\s_']/g, '');
}

/** Each input's column, if the row names every input. */
function columnsIn(file: InputFile, { line, cells }: Row, inputNames: readonly string[]): number[] | undefined {
  for (const spelt of [(name: string): string => name, (name: string): string => name.toLowerCase()]) {
    const columnOf = new Map(cells.map((cell, column) => [spelt(cell), column]));
    const columns = inputNames.map((name) => columnOf.get(spelt(name)) ?? -1);
    const used = new Set(columns);
    if (used.has(-1) || used.size < columns.length) continue;
    const twice = cells.find((cell, column) => !used.has(column) && used.has(columnOf.get(spelt(cell)) ?? -1));
    if (twice !== undefined) throw lineError(file.name, line, `the heading names ${quote(twice)} twice.`);
    return columns;
  }
  return undefined;
}

/** Words, and not a vector with a slip or an unknown in it. */
function isWords(row: Row): boolean {
  const bits = bitsOf(row.cells);
  const isBit = (cell: string): boolean => /^([01xz]+|#.*)$/i.test(cell);
  return 2 * bits.replace(/[^01]/g, '').length <= bits.length && 2 * row.cells.filter(isBit).length < row.cells.length;
}

interface Head {
  /** The last line above the vectors. */
  readonly line: number;
  readonly heading?: { readonly width: number; readonly columns: readonly number[] };
  readonly notes: readonly string[];
}

function headOf(file: InputFile, inputNames: readonly string[]): Head {
  const titles: Row[] = [];
  const headAt = (line: number, row?: Row, columns?: readonly number[]): Head => {
    const notes = titles.map((title) => titleNote(file, title));
    if (!row || !columns) return { line, notes };
    const used = new Set(columns);
    const unused = row.cells.filter((_, column) => !used.has(column));
    if (row.line < line) notes.push(lineNote(file, row.line, 'this comment was read as the heading.'));
    notes.push(...unusedNote(file, unused));
    return { line: Math.max(row.line, line - 1), heading: { width: row.cells.length, columns }, notes };
  };
  for (const row of rowsOf(file)) {
    const isBits = /^[01]*$/.test(bitsOf(row.cells));
    const columns = isBits ? undefined : columnsIn(file, row, inputNames);
    if (columns) return headAt(row.line, row, columns);
    const named = new Set(row.cells);
    const unnamed = inputNames.filter((name) => !named.has(name));
    if (!isBits && unnamed.length > 0 && 2 * unnamed.length < inputNames.length)
      throw lineError(file.name, row.line, `the heading names some inputs, but not ${quote(unnamed[0])}.`);
    if (!isBits && isWords(row) && titles.length < MOST_TITLES) {
      titles.push(row);
      continue;
    }
    const unknown = titles.find(({ cells }) => cells.length > 1 && cells.length === row.cells.length);
    if (unknown) {
      const problem = `${quote(unknown.text)} could be a heading, but not of these inputs.`;
      throw lineError(
        file.name,
        unknown.line,
        `${problem} Name the inputs as the circuit does, or put # before a title.`,
      );
    }
    const comment = commentsAbove(file, row.line).findLast(({ cells }) => cells.length === inputNames.length);
    const order = comment && columnsIn(file, comment, inputNames);
    return order?.some((column, input) => column !== input) ? headAt(row.line, comment, order) : headAt(row.line - 1);
  }
  return headAt(Infinity);
}

/** A row without separators has a column for each digit. */
function bitsUnder({ cells }: Row, { width, columns }: NonNullable<Head['heading']>): string {
  const all = cells.length === 1 && width > 1 ? [...bitsOf(cells)] : cells;
  if (all.length > width) throw new InputError(`it has ${all.length} columns, and the heading ${width}.`);
  const bits = columns.map((column) => bitsOf([all.at(column) ?? '']));
  const odd = bits.findIndex((bit) => bit.length !== 1);
  if (odd >= 0) throw new InputError(`column ${columns[odd] + 1} must be 0 or 1, not ${quote(bits[odd])}.`);
  return bits.join('');
}

function readVector(row: Row, { heading }: Head, inputs: number): string {
  const bits = heading ? bitsUnder(row, heading) : bitsOf(row.cells);
  const stray = /[^01]/u.exec(heading ? bits : bits || row.text);
  if (stray) throw new InputError(`a vector holds only 0 and 1, not ${quote(stray[0])}, in ${quote(row.text)}.`);
  if (bits.length === inputs) return bits;
  const hint = bits.length < inputs && row.cells.length === 1 ? ' Were leading zeros dropped?' : '';
  throw new InputError(`it has ${plural(bits.length, 'bit')}, and the circuit ${plural(inputs, 'input')}.${hint}`);
}

/** A first row that names all the inputs gives their order. */
export function readVectors(file: InputFile, inputNames: readonly string[]): Vectors {
  const head = headOf(file, inputNames);
  const lines: string[] = [];
  for (const row of rowsOf(file)) {
    if (row.line <= head.line) continue;
    if (lines.length === MOST_VECTORS)
      throw lineError(file.name, row.line, `the limit is ${formatCount(MOST_VECTORS)} vectors.`);
    lines.push(atLine(file.name, row.line, () => readVector(row, head, inputNames.length)));
  }
  if (lines.length === 0) throw new InputError(`${file.name} has no vectors: write a line of 0 and 1 for each.`);
  return { lines, notes: head.notes };
}
