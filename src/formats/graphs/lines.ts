import type { InputFile } from '../../engine/contract';
import { lineError, quote, type InputError } from '../../engine/errors';
import { parseDecimal } from '../../engine/params';
import { cellsOfLine } from '../table';

export type ReportProgress = (share: number) => void;

const [TAB, NEWLINE, SPACE, COMMA, ZERO, NINE] = [...'\t\n ,09'].map((mark) => mark.charCodeAt(0));
const MOST_PLAIN_CELLS = 8;
/** Spreadsheets write numbers from here up with six digits and an exponent. */
const LEAST_ROUNDED_ID = 1e11;
const POINTED = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
const PROGRESS_LINES = 1 << 17;

/** A number, though it has full-width digits, a typeset minus, or the apostrophe that keeps it text in a spreadsheet. */
export function numberIn(cell: string): number {
  const plain = parseDecimal(cell);
  return Number.isNaN(plain) ? parseDecimal(cell.normalize('NFKC').replace('\u2212', '-').replace(/^'/, '')) : plain;
}

/**
 * The rows of a graph file, one at a time. A row of nothing but whole numbers is read with no string made, since
 * there may be millions. Any other row is split as every table's is.
 */
export class Lines {
  line = 0;
  /** Cells in this row. */
  width = 0;
  private cells: readonly string[] | undefined;
  private readonly plain = new Float64Array(MOST_PLAIN_CELLS);
  /** The first weights written as 1.250 and as 2,5. If a file has both, the point may mark thousands. */
  private pointed: string | undefined;
  private hasDecimalComma = false;
  /** Likewise for an id written as 1.000 among ids with no point. */
  private pointedId: string | undefined;
  private hasPlainId = false;
  private start = 0;
  private end = -1;

  constructor(
    readonly file: InputFile,
    private readonly report?: ReportProgress,
    private readonly delimiter?: string,
  ) {}

  /** Moves to the next row that holds something, if there is one. */
  next(): boolean {
    const { text } = this.file;
    while (this.end + 1 < text.length) {
      this.start = this.end + 1;
      if (++this.line % PROGRESS_LINES === 0) this.report?.(this.start / text.length);
      this.cells = undefined;
      if (!this.scanPlain()) {
        const found = text.indexOf('\n', this.start);
        this.end = found < 0 ? text.length : found;
        this.width = this.words().length;
      }
      if (this.width > 0) return true;
    }
    return false;
  }

  /** The row as written. */
  text(): string {
    return this.file.text.slice(this.start, this.end).trim();
  }

  words(): readonly string[] {
    if (this.cells) return this.cells;
    const content = this.text().replace(/\s+(#\s|\/\/\s).*$/, '');
    return (this.cells = cellsOfLine(this.file.name, this.line, content, this.delimiter));
  }

  /** NaN for a cell that is missing or is no number. */
  number(column: number): number {
    if (column >= this.width) return NaN;
    return this.cells ? numberIn(this.cells[column]) : this.plain[column];
  }

  /** As `number`, but refuses an id that could be mistaken for another. */
  id(column: number): number {
    const id = this.number(column);
    const cell = this.cells?.[column] ?? '';
    if (!Number.isSafeInteger(id)) return id;
    const digits = id >= LEAST_ROUNDED_ID && /^([\d.]+)e/i.exec(cell)?.[1].replace('.', '');
    if (digits && digits.length < id.toFixed().length)
      throw this.error(`the id ${quote(cell)} has lost digits. Save the ids as text.`);
    if (!cell.includes('.')) this.hasPlainId = true;
    else if (POINTED.test(cell)) this.pointedId ??= cell;
    if (this.pointedId && this.hasPlainId)
      throw this.error(`the point in the id ${quote(this.pointedId)} could mark thousands. Write it without one.`);
    return id;
  }

  weight(column: number): number {
    const weight = this.number(column);
    if (!this.cells && Number.isFinite(weight)) return weight;
    const cell = this.words().at(column) ?? '';
    if (POINTED.test(cell)) this.pointed ??= cell;
    this.hasDecimalComma ||= /^[+-]?\d+,\d+$/.test(cell);
    if (this.pointed && this.hasDecimalComma)
      throw this.error(
        `weights have decimal commas, so the point in ${quote(this.pointed)} could mark thousands. Write it without one.`,
      );
    if (Number.isFinite(weight)) return weight;
    if (cell === '') throw this.error('the weight is missing. Is the file cut short?');
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell))
      throw this.error(`the comma in ${quote(cell)} could mark decimals or thousands. Write it without one.`);
    const withPoint = numberIn(cell.replace(',', '.'));
    if (Number.isFinite(withPoint)) return withPoint;
    throw this.error(`the weight must be a number, not ${quote(cell)}.`);
  }

  whole(column: number, what: string, least: number, most: number): number {
    const value = this.number(column);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    if (column >= this.width) throw this.error(`the ${what} is missing. Is the file cut short?`);
    const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
    throw this.error(`the ${what} must be a whole number ${range}, not ${quote(this.words()[column])}.`);
  }

  error(problem: string): InputError {
    return lineError(this.file.name, this.line, problem);
  }

  /** Takes digits with the same single mark between cells, and gives up at anything else. */
  private scanPlain(): boolean {
    const { text } = this.file;
    let [width, value, digits, separator] = [0, 0, 0, 0];
    for (let at = this.start; width < MOST_PLAIN_CELLS; at++) {
      const code = at < text.length ? text.charCodeAt(at) : NEWLINE;
      if (code >= ZERO && code <= NINE) {
        value = 10 * value + (code - ZERO);
        digits++;
        continue;
      }
      if (digits === 0) return false;
      this.plain[width++] = value;
      value = digits = 0;
      if (code === NEWLINE) {
        this.end = at;
        this.width = width;
        return true;
      }
      separator ||= code;
      if (code !== separator || (code !== SPACE && code !== TAB && code !== COMMA)) return false;
    }
    return false;
  }
}
