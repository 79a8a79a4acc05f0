// Which of a table's first rows are titles, which is its heading, and what that calls each column.
import { lineError, quote } from '../errors';
import type { InputFile } from '../input-file';
import { parseDecimal } from '../numbers';
import { BLANKS, commentsAbove, lineNote, MOST_TITLES, quoteAll, titleNote, type Row } from './rows';

export interface Column {
  /** Matched against a heading's letters and digits, in lower case. */
  readonly names: RegExp;
  /** These count only if no column has one of `names`. */
  readonly otherNames?: RegExp;
  readonly isRequired?: boolean;
  /** A heading that gives another unit, as in `time (ns)`, is refused. */
  readonly unit?: { readonly name: string; readonly names: RegExp };
  /** What its cells look like, if not numbers. An unknown column of such cells could be this one. */
  readonly values?: RegExp;
  /** For a column that would change the result and is not modelled: what to do instead. */
  readonly refusal?: string;
}

export interface TableFormat<Name extends string> {
  readonly columns: Readonly<Record<Name, Column>>;
  /** Whether a cell may list several numbers. */
  readonly hasLists?: boolean;
  /** The columns of a file that has no heading. */
  order(first: Row): readonly Name[];
  /** True also of data with a slip in it, which must be refused and not skipped. `body` is some later rows. */
  isData(row: Row, body: readonly Row[]): boolean;
}

/** What stands above the data. */
export interface Head {
  readonly heading?: Row;
  /** Rows of data, from the first on. */
  readonly data: readonly Row[];
  readonly notes: readonly string[];
}

export const CYCLES = { name: 'cycles', names: /^(dram|clock)?(cycles?|cyc|ticks?|clocks?|clks?)$/ };

const UNIT = /(?<=\w\s?)[([]([^()[\]]*)[)\]]/;

export const isNumber = (cell = ''): boolean => !Number.isNaN(parseDecimal(cell));
const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
const widest = (rows: readonly Row[]): number => Math.max(0, ...rows.map(({ cells }) => cells.length));

function entriesOf<Name extends string>({ columns }: TableFormat<Name>): [Name, Column][] {
  return Object.entries(columns) as [Name, Column][];
}

/** The column that each cell names, if any. */
export function namesIn<Name extends string>({ cells }: Row, format: TableFormat<Name>): (Name | undefined)[] {
  const words = cells.map((cell) => letters(cell.replace(UNIT, '')));
  const isNamed = ({ names, otherNames }: Column, word: string): boolean =>
    names.test(word) || (otherNames?.test(word) === true && !words.some((other) => names.test(other)));
  return words.map((word) => entriesOf(format).find(([, column]) => isNamed(column, word))?.[0]);
}

function lacking<Name extends string>(names: readonly (Name | undefined)[], format: TableFormat<Name>): Name[] {
  return entriesOf(format).flatMap(([name, { isRequired }]) => (isRequired && !names.includes(name) ? name : []));
}

/** Refuses a column that is not modelled, is in another unit, or is there twice. */
export function checkHeading<Name extends string>(file: InputFile, heading: Row, format: TableFormat<Name>): void {
  const names = namesIn(heading, format);
  names.forEach((name, i) => {
    if (!name) return;
    const { refusal, unit } = format.columns[name];
    const cell = heading.cells[i];
    const given = UNIT.exec(cell)?.[1];
    const twins = heading.cells.filter((_, other) => names[other] === name);
    const refuse = (problem: string): never => {
      throw lineError(file.name, heading.line, problem);
    };
    if (refusal) refuse(`${quote(cell)} would change the result, and is not supported. ${refusal}`);
    if (twins.length > 1) refuse(`${quoteAll(twins)} each name the ${name}. Keep one, and head the other "unused".`);
    if (unit && given && !unit.names.test(letters(given)))
      refuse(`the ${name} must be in ${unit.name}, but its heading is ${quote(cell)}. Convert the column.`);
  });
}

function notAHeading<Name extends string>(
  file: InputFile,
  row: Row,
  order: readonly Name[],
  format: TableFormat<Name>,
): Error {
  const names = namesIn(row, format);
  const unknown = row.cells.filter((cell, i) => cell !== '' && !names[i]);
  const missing = lacking(names, format);
  const faults = [
    missing.length > 0 ? `has no column for ${missing.join(' or ')}` : 'does not fit the rows',
    ...(unknown.length > 0 ? [`${quoteAll(unknown)} ${unknown.length > 1 ? 'are' : 'is'} not known`] : []),
  ];
  const isComment = !/^\s*[^#%/\s]/.test(file.text.split('\n', row.line)[row.line - 1]);
  const remedy = `Name the columns, as in "${order.join(', ')}", or ${isComment ? 'remove the comment' : 'put # before a title'}.`;
  return lineError(file.name, row.line, `this is not data. As a heading it ${faults.join(', and ')}. ${remedy}`);
}

/** Tools such as NumPy and SNAP write the heading as a comment. */
function headInComment<Name extends string>(file: InputFile, data: readonly Row[], format: TableFormat<Name>): Head {
  const order = format.order(data[0]);
  const comments = commentsAbove(file, data[0].line).filter(({ cells }) => !cells.some(isNumber));
  for (const comment of comments.slice(-MOST_TITLES).reverse()) {
    const names = namesIn(comment, format);
    const known = names.filter((name) => name !== undefined);
    const fits = known.length === names.length ? names.length >= widest(data) : names.length === widest(data);
    if (!fits || known.length < 2 || new Set(known).size < known.length) continue;
    checkHeading(file, comment, format);
    if (names.every((name, i) => name !== undefined && name === order[i])) return { data, notes: [] };
    if (lacking(names, format).length === 0)
      return { heading: comment, data, notes: [lineNote(file, comment.line, 'this comment was read as the heading.')] };
    if (names.some((name, i) => name !== undefined && name !== order[i]))
      throw notAHeading(file, comment, order, format);
  }
  const last = comments.at(-1);
  const width = widest(data);
  if (last?.cells.length !== width) return { data, notes: [] };
  // Plain words may be prose, and two names can only be the two ends.
  const isHeading = /[\t,;|_]/.test(last.text) && last.cells.every((cell) => !/\s/.test(cell));
  if (isHeading && width > 2) throw notAHeading(file, last, order, format);
  if (!isHeading && width <= 2) return { data, notes: [] };
  const columns = order.slice(0, width).join(', ');
  return {
    data,
    notes: [lineNote(file, last.line, `${quote(last.text)} is no known heading, so the columns are ${columns}.`)],
  };
}

/** Whether the row repeats, for every column that has a unit, that very unit. */
function isUnits<Name extends string>({ cells }: Row, heading: Row, format: TableFormat<Name>): boolean {
  const units = namesIn(heading, format).map((name) => name && format.columns[name].unit);
  const agrees = units.every((unit, i) => !unit || unit.names.test(letters(cells[i] ?? '')));
  return agrees && units.some(Boolean) && !/\d/.test(cells.join());
}

/** `sample` is the file's first rows. A row that is skipped gets a note; one that could be data or a heading is refused. */
export function headOf<Name extends string>(
  file: InputFile,
  sample: readonly Row[],
  separator: string,
  format: TableFormat<Name>,
): Head {
  const body = sample.slice(sample.length >> 1);
  const isParted = ({ text }: Row): boolean => separator !== BLANKS && text.includes(separator);
  const headings = sample.slice(0, MOST_TITLES).filter((row) => {
    const names = namesIn(row, format);
    // Between blanks, more words than there are columns are prose, or names with spaces in them.
    const isProse = !isParted(row) && names.length > widest(body) && names.slice(0, -1).includes(undefined);
    return lacking(names, format).length === 0 && !isProse && !row.cells.some(isNumber);
  });
  const heading = headings.find(isParted) ?? headings.at(0);
  if (heading) {
    const titles = sample.filter(({ line }) => line < heading.line);
    const data = sample.filter(({ line }) => line > heading.line);
    const isRowLike = ({ cells }: Row): boolean =>
      cells.length === heading.cells.length || (cells.length > 1 && isNumber(cells[0]));
    const early = titles.find((row) => isRowLike(row) && format.isData(row, body));
    if (early) {
      const problem = `this could be data, but line ${heading.line} could be a heading.`;
      throw lineError(file.name, early.line, `${problem} Put # before a title, or a heading above the first row.`);
    }
    checkHeading(file, heading, format);
    const hasUnits = data.length > 0 && isUnits(data[0], heading, format);
    return { heading, data: data.slice(Number(hasUnits)), notes: titles.map((row) => titleNote(file, row)) };
  }

  const first = sample.findIndex((row) => format.isData(row, body));
  const [titles, data] =
    first < 0 || first > MOST_TITLES ? [sample, []] : [sample.slice(0, first), sample.slice(first)];
  for (const row of titles.toReversed()) {
    const known = namesIn(row, format).filter(Boolean).length;
    const isShapedAsRow = data.some(({ cells }) => cells.length === row.cells.length);
    const isAlike = isParted(row) ? row.cells.length > 1 : isShapedAsRow && (separator === BLANKS || known > 0);
    if (isAlike || known === row.cells.length || (known > 1 && 2 * known >= row.cells.length))
      throw notAHeading(file, row, format.order(data.at(0) ?? row), format);
  }
  const head = data.length > 0 ? headInComment(file, data, format) : { data, notes: [] };
  return { ...head, notes: [...titles.map((row) => titleNote(file, row)), ...head.notes] };
}
