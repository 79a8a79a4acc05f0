// Input vectors: a line of 0 and 1 for each, in the order in which the circuit declares its inputs.
import type { InputFile } from '../../engine/contract';
import { InputError, lineError, quote } from '../../engine/errors';
import { formatCount } from '../../engine/limits';
import { plural } from '../../engine/sentence';
import { rowsOf, type Row } from '../table';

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
    .normalize('NFKC')
    .replace(/(#|\/\/).*/, '')
    .replace(/[\s_']/g, '');
}

/** Each input's column, if the row names every input once. */
function columnsIn({ cells }: Row, inputNames: readonly string[]): number[] | undefined {
  for (const spelt of [(name: string): string => name, (name: string): string => name.toLowerCase()]) {
    const columnOf = new Map(cells.map((cell, column) => [spelt(cell), column]));
    const columns = inputNames.map((name) => columnOf.get(spelt(name)) ?? -1);
    if (!columns.includes(-1) && new Set(columns).size === columns.length) return columns;
  }
  return undefined;
}

/** Under a heading, other columns are passed over. A row without separators has a column for each digit. */
function cellsUnder({ cells }: Row, columns: readonly number[], width: number): readonly string[] {
  const all = cells.length === 1 && width > 1 ? [...bitsOf(cells)] : cells;
  return all.length > width ? all : columns.map((column) => all.at(column) ?? '');
}

/** Words, and not a vector with a slip or an unknown in it. */
function isTitle(row: Row, bits: string): boolean {
  const isBit = (cell: string): boolean => /^[01xz]+$/i.test(cell);
  return 2 * bits.replace(/[^01]/g, '').length <= bits.length && 2 * row.cells.filter(isBit).length < row.cells.length;
}

/** A first row that names all the inputs gives their order. */
export function readVectors(file: InputFile, inputNames: readonly string[]): Vectors {
  const [lines, notes]: string[][] = [[], []];
  let columns: number[] | undefined;
  let width = 0;
  for (const row of rowsOf(file)) {
    const refuse = (problem: string): InputError => lineError(file.name, row.line, problem);
    const bits = bitsOf(columns ? cellsUnder(row, columns, width) : row.cells);
    const stray = /[^01]/u.exec(bits);
    if (stray && lines.length === 0 && !columns) {
      columns = columnsIn(row, inputNames);
      width = row.cells.length;
      if (columns) continue;
      const named = new Set(row.cells);
      const unnamed = inputNames.filter((name) => !named.has(name));
      if (2 * unnamed.length < inputNames.length && unnamed.length > 0)
        throw refuse(`the heading names some inputs, but not ${quote(unnamed[0])}.`);
      if (isTitle(row, bits)) {
        notes[0] = `Line ${row.line} of ${file.name}, ${quote(row.cells.join(' '))}, was read as a title.`;
        continue;
      }
    }
    if (stray) throw refuse(`a vector holds only 0 and 1, not ${quote(stray[0])}, in ${quote(row.cells.join(' '))}.`);
    if (bits.length !== inputNames.length) {
      const hint = bits.length < inputNames.length && row.cells.length === 1 ? ' Were leading zeros dropped?' : '';
      throw refuse(
        `it has ${plural(bits.length, 'bit')}, and the circuit ${plural(inputNames.length, 'input')}.${hint}`,
      );
    }
    if (lines.length === MOST_VECTORS) throw refuse(`the limit is ${formatCount(MOST_VECTORS)} vectors.`);
    lines.push(bits);
  }
  if (lines.length === 0) throw new InputError(`${file.name} has no vectors: write a line of 0 and 1 for each.`);
  return { lines, notes };
}
