// Tables of plain values as people save them: any of the usual separators, quotes, comments and blank lines.
import Papa from 'papaparse';
import type { InputFile } from '../engine/contract';
import { lineError, quote } from '../engine/errors';
import { formatCount } from '../engine/limits';
import { parseDecimal } from '../engine/params';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const COMMENT = /^(#|%|\/\/|```|sep=.$)/i;
/** What a spreadsheet saves for a formula that failed, in English, German, French and Spanish. It looks like a comment. */
const SPREADSHEET_ERROR =
  /(?<=^|[\s,;|"])#(N\/[AD]|NV|¡?(DIV\/0|VALUE|VALEUR|VALOR|WERT|REF|BEZUG|NUM|NOMBRE|ZAHL|NULL?|SPILL|CALC|ERROR)!|¿?(NAME|NOM|NOMBRE)\?)(?=$|[\s,;|"])/i;

/** Undefined if spaces part the cells. */
export function delimiterOf(line: string): string | undefined {
  const unquoted = line.includes('"') ? line.replace(/"[^"]*"/g, '') : line;
  return ['\t', ';', '|', ','].find((mark) => unquoted.includes(mark));
}

function cellsOf(line: string, usual?: string): string[] {
  const delimiter = usual && line.includes(usual) ? usual : delimiterOf(line);
  if (!delimiter) return (line.match(/"[^"]*"(?!\S)|\S+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  const cells = line.includes('"') ? Papa.parse<string[]>(line, { delimiter }).data[0] : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** The cells of one line: none for a blank line or a comment. */
export function cellsOfLine(file: string, line: number, text: string, usualDelimiter?: string): string[] {
  const content = text.trim();
  const failure = content.includes('#') ? SPREADSHEET_ERROR.exec(content) : null;
  if (content === '' || (COMMENT.test(content) && failure?.index !== 0)) return [];
  if (failure)
    throw lineError(file, line, `${quote(failure[0])} is a spreadsheet's error, not a value. Mend or remove the row.`);
  const cells = cellsOf(content, usualDelimiter);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The rows that hold something, one at a time: a large file is never split whole. */
export function* rowsOf({ name, text }: InputFile, usualDelimiter?: string): Generator<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const cells = cellsOfLine(name, line, text.slice(start, end), usualDelimiter);
    start = end + 1;
    if (cells.length > 0) yield { line, cells };
  }
}

export function hasNumber({ cells }: Row): boolean {
  return cells.some((cell) => !Number.isNaN(parseDecimal(cell)));
}

/** Where each wanted column is, by the names that a heading may have. Missing ones are -1. */
export function columnsOf<Name extends string>(
  row: Row,
  aliases: Readonly<Record<Name, RegExp>>,
): Record<Name, number> {
  const headings = row.cells.map((cell) => cell.toLowerCase().replace(/\(.*\)|\[.*\]|[^a-z\d]/g, ''));
  const entries = Object.entries<RegExp>(aliases).map(([name, alias]) => [
    name,
    headings.findIndex((heading) => alias.test(heading)),
  ]);
  return Object.fromEntries(entries) as Record<Name, number>;
}

export function wholeCell(
  file: InputFile,
  row: Row,
  column: number,
  what: string,
  least: number,
  most: number,
): number {
  const cell = row.cells.at(column);
  if (cell === undefined || cell === '') throw lineError(file.name, row.line, `the ${what} is missing.`);
  const value = parseDecimal(cell);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw lineError(
    file.name,
    row.line,
    `the ${what} must be a whole number from ${least} to ${formatCount(most)}, not ${quote(cell)}.`,
  );
}
