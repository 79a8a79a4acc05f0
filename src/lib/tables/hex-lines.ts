// Lines of hex values, such as a cell of words or a packet of bytes on each line.
import { atLine, InputError, lineError, quote } from '../errors';
import type { InputFile } from '../input-file';
import { formatCount } from '../numbers';
import { HASH_VALUE, lineNote, MOST_TITLES, rowsOf, titleNote, type Row } from './rows';

export interface HexLayout {
  /** What a line is, and what it is made of: "cell" and "word". */
  readonly line: string;
  readonly value: string;
  /** Hex digits in one value: at most 13. */
  readonly digits: number;
  /** Values in a full line. A shorter line is filled with zeros. */
  readonly length: number;
  readonly mostLines: number;
  /** A word that may begin a line and is ignored, so that a system's output can be its input. */
  readonly label?: RegExp;
}

const HEX = /^[\da-f]+$/i;
const REMARK = /(#|\/\/).*/;

function withoutRemark(text: string): string {
  return text.replace(REMARK, (remark) => (HASH_VALUE.test(remark) ? remark : ''));
}

function digitsOf(token: string): string {
  return token.replace(/^0x|h$|_/gi, '');
}

function readToken(token: string, position: number, layout: HexLayout): number[] {
  const { value, digits, length } = layout;
  const what = `${value} ${position}`;
  if (token === '') throw new InputError(`${what} is empty. Write 0 for a ${value} of zeros.`);
  const bare = digitsOf(token);
  if (!HEX.test(bare)) throw new InputError(`${what}, ${quote(token)}, is not hex: use only 0 to 9 and A to F.`);
  if (bare.length <= digits) return [parseInt(bare, 16)];
  if (bare.length > digits * length) throw tooLong(layout);
  if (bare.length % digits !== 0)
    throw new InputError(`${what}, ${quote(token)}, has ${bare.length} digits; a ${value} has at most ${digits}.`);
  return Array.from({ length: bare.length / digits }, (_, i) => parseInt(bare.slice(i * digits, (i + 1) * digits), 16));
}

function readTokens(tokens: readonly string[], layout: HexLayout): number[] {
  const values: number[] = [];
  for (const token of layout.label?.test(tokens[0]) ? tokens.slice(1) : tokens) {
    values.push(...readToken(token, values.length, layout));
    if (values.length > layout.length) throw tooLong(layout);
  }
  if (values.length === 0) throw new InputError(`there are no hex ${layout.value}s.`);
  return Array.from({ length: layout.length }, (_, i) => values[i] ?? 0);
}

function tooLong({ line, length, value }: HexLayout): InputError {
  return new InputError(`a ${line} has at most ${length} ${value}s, and this has more.`);
}

/** One full line, from text that may be spread over several, as when it is pasted into a form. */
export function readHexLine(text: string, layout: HexLayout): number[] {
  const tokens = text.split('\n').flatMap((line) => withoutRemark(line).match(/[^\s,;|"]+/g) ?? []);
  return readTokens(tokens, layout);
}

function tokensOf({ cells }: Row): string[] {
  return withoutRemark(cells.join(','))
    .replace(/[\s,]+$/, '')
    .split(/\s*,\s*|\s+/);
}

/** Words, and not data with a slip in it. */
function isTitle(tokens: readonly string[], { digits, label }: HexLayout): boolean {
  const first = digitsOf(tokens[0]);
  const strays = first.replace(/[\da-f]/gi, '').length;
  if (strays === 0 || /^[\d#]/.test(tokens[0]) || label?.test(tokens[0])) return false;
  const values = tokens.map(digitsOf).filter((token) => HEX.test(token));
  const fullValues = values.filter((value) => value.length === digits);
  const hasOneSlip = tokens.length === 1 && strays === 1 && first.length === digits;
  return 2 * values.length <= tokens.length && 2 * fullValues.length < tokens.length && !hasOneSlip;
}

/** A title with a cell for each value may name a column, such as a time, that is no value at all. */
function checkTitle(file: InputFile, title: Row, first: Row, { value }: HexLayout): void {
  const stems = new Set(title.cells.map((cell) => cell.replace(/\d+/, '')));
  const places = title.cells.map((cell) => Number(/\d+/.exec(cell)?.[0]));
  const isInOrder = stems.size === 1 && places.every((place, i) => place === places[0] + i);
  if (title.cells.length === 1 || title.cells.length !== first.cells.length || isInOrder) return;
  const remedy = `If they are just the ${value}s, in order, put # before this line.`;
  throw lineError(file.name, title.line, `${quote(title.text)} could name columns, which go by place alone. ${remedy}`);
}

export function readHexLines(file: InputFile, layout: HexLayout): { lines: number[][]; notes: string[] } {
  const lines: number[][] = [];
  const titles: Row[] = [];
  let firstLabelled = 0;
  for (const row of rowsOf(file)) {
    const tokens = tokensOf(row);
    if (lines.length === 0 && titles.length < MOST_TITLES && isTitle(tokens, layout)) {
      titles.push(row);
      continue;
    }
    if (lines.length === 0) for (const title of titles) checkTitle(file, title, row, layout);
    if (lines.length === layout.mostLines)
      throw lineError(file.name, row.line, `the limit is ${formatCount(layout.mostLines)} ${layout.line}s in a file.`);
    if (layout.label?.test(tokens[0])) firstLabelled ||= row.line;
    lines.push(atLine(file.name, row.line, () => readTokens(tokens, layout)));
  }
  if (lines.length === 0)
    throw new InputError(`${file.name} has no ${layout.line}s: write a line of hex ${layout.value}s for each.`);
  const notes = titles.map((title) => titleNote(file, title));
  if (firstLabelled > 0)
    notes.push(lineNote(file, firstLabelled, `a label before the ${layout.value}s, as here, is not used.`));
  return { lines, notes };
}

/** Upper case, with leading zeros. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}
