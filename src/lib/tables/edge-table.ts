// What an edge list is, whether of a graph or of a network: a table whose rows join two things, numbered or named.
import { InputError, lineError, quote } from '../errors';
import type { InputFile } from '../input-file';
import { parseDecimal } from '../numbers';
import { isNumber, type TableFormat } from './heading';
import { HASH_VALUE, lineNote, quoteAll, Rows, marksIn, type ReportProgress, type Row } from './rows';
import { Table } from './table';

/** Read as rows of names, these would give a graph of their keywords. */
const OTHER_FORMATS = {
  DOT: /^\s*(strict\s+)?(di)?graph(\s+\S+)?\s*\{/i,
  GML: /^\s*graph\s*\[/m,
  Pajek: /^\*vertices\s/im,
  XML: /^\s*<(\?xml|graphml|gexf)/,
  JSON: /^\s*[[{]\s*[[{"]/,
  'Matrix Market': /^%+MatrixMarket/i,
};
/** What programs write where a value is missing. */
const NO_VALUE = /^([+-]?(nan|inf|infinity)|n\/a|<?na>?|null|none|\\n)$/i;
const NO_NAME = /^[-–—<>=?.:]*$/;

const isComment = (name: string): boolean => /^[#%]/.test(name);
const isPunctuated = ({ text }: Row): boolean => marksIn(text).some((mark) => mark !== '\t');
const hasNumberedEnds = ({ cells }: Row): boolean => isNumber(cells[0]) && isNumber(cells[1]);
const isMostlyNumbered = (rows: readonly Row[]): boolean => 2 * rows.filter(hasNumberedEnds).length >= rows.length;

export function isEdge(row: Row, body: readonly Row[]): boolean {
  const { cells, text } = row;
  if (isNumber(cells[0]) || HASH_VALUE.test(text)) return true;
  const mostCells = Math.max(3, ...body.map((other) => other.cells.length));
  if (cells.length < 2 || cells.length > mostCells) return false;
  if (isMostlyNumbered(body)) return isNumber(cells[1]);
  const hasWordForValue =
    cells.length > 2 && !/\d|^\{/.test(cells[2]) && body.some((other) => isNumber(other.cells[2]));
  return !hasWordForValue && (isPunctuated(row) || !body.every(isPunctuated));
}

/** Whether some row after the first passes the test. */
function someLaterRow({ file, separator, sample }: Table<string>, test: (rows: Rows) => boolean): boolean {
  for (const rows = new Rows(file, separator); rows.next();) if (rows.line > sample[0].line && test(rows)) return true;
  return false;
}

/** Some files begin with the number of vertices, perhaps twice, and the number of edges. */
function beginsWithCounts(table: Table<string>): boolean {
  const counts = table.sample[0].cells.map(parseDecimal);
  const [vertices, edges] = [counts[0], counts[counts.length - 1]];
  if (!(edges >= 3) || (counts.length > 2 && counts[1] !== vertices)) return false;
  let [rows, highest] = [0, 0];
  const isOver = someLaterRow(table, (row) => {
    highest = Math.max(highest, row.number(0), row.number(1));
    return ++rows > edges || !(highest <= vertices);
  });
  return !isOver && rows === edges && highest >= vertices - 1;
}

/** With no known heading, nothing marks the first row as an edge but that the rest of the file bears it out. */
function checkFirstRow(table: Table<string>, heading: string): void {
  const { line, text, cells } = table.sample[0];
  const ends = cells.slice(0, 2);
  const names = isMostlyNumbered(table.sample.slice(1)) ? ends.filter((cell) => !isNumber(cell)) : ends;
  const refuse = (reading: string): never => {
    const remedy = `If it is an edge, add the heading "${heading}" above it; if not, put that in its place.`;
    throw lineError(table.file.name, line, `${quote(text)} could be ${reading}. ${remedy}`);
  };
  if (table.sample.length === 1) return;
  if (beginsWithCounts(table)) refuse('the numbers of vertices and edges');
  if (ends.every(isNumber) || names.length === 0) return;
  if (!someLaterRow(table, (row) => names.includes(row.cell(0)) || names.includes(row.cell(1))))
    refuse(`a heading or a title, since no other row has ${quoteAll(names).replace('" and "', '" or "')}`);
}

/** `ends` are the two columns that an edge joins. */
export function openEdgeTable<Name extends string>(
  file: InputFile,
  format: TableFormat<Name>,
  ends: readonly [Name, Name],
  report?: ReportProgress,
): Table<Name> {
  const start = file.text.slice(0, 2000).replace(/^(\/\/|#).*/gm, '');
  const other = Object.entries(OTHER_FORMATS).find(([, sign]) => sign.test(start));
  if (other) throw new InputError(`${file.name} is ${other[0]}, which is not read here. Save it as an edge list.`);
  const table = new Table(file, format, report);
  const { heading, sample, attributes } = table;
  if (sample.length === 0) throw new InputError(`${file.name} is empty of edges.`);
  if (!heading) checkFirstRow(table, format.order(sample[0]).slice(0, sample[0].cells.length).join(', '));
  else if (!attributes) {
    const words = ends.map((end) => table.headingOf(end)).filter((word) => !/^(source|target|from|to)$/i.test(word));
    const word = words.find((each) => sample.some(({ cells }) => ends.some((end) => cells[table.at[end]] === each)));
    if (word !== undefined) {
      const problem = `this could be a heading or an edge, since ${quote(word)} comes again.`;
      throw lineError(file.name, heading.line, `${problem} Begin the file with the heading "${ends.join(', ')}".`);
    }
  }
  return table;
}

/** The names of the things that the edges join, in the order in which they first appear. */
export class EndNames {
  private readonly indexes = new Map<string, number>();
  private readonly firstLines: number[] = [];

  constructor(
    private readonly rows: Rows,
    private readonly noun: string,
  ) {}

  get count(): number {
    return this.indexes.size;
  }

  /** Its place in that order. */
  add(column: number): number {
    const name = this.rows.cell(column).normalize();
    const known = this.indexes.get(name);
    if (known !== undefined) return known;
    if (name === '') throw this.rows.error(`a ${this.noun} has no name.`);
    if (NO_NAME.test(name) || HASH_VALUE.test(name)) throw this.rows.error(`${quote(name)} is no ${this.noun}.`);
    this.indexes.set(name, this.firstLines.length);
    return this.firstLines.push(this.rows.line) - 1;
  }

  /** Among ids that are mostly whole numbers, 1E+03 is 1000, and a word is a name, but what is left of a number is not. */
  finish(): { names: string[]; notes: string[] } {
    const { noun, rows } = this;
    const written = [...this.indexes.keys()];
    const isWhole = (name: string): boolean => /^-?\d+$/.test(name) || Number.isSafeInteger(parseDecimal(name));
    const lineOf = (name: string): number => this.firstLines[this.indexes.get(name) as number];
    const words = written.filter((name) => !isWhole(name));
    const isNumbered = 2 * words.length <= written.length;
    const noteOnFirst = (test: (name: string) => boolean, remark: string): string[] => {
      const name = words.find(test);
      return name === undefined ? [] : [lineNote(rows.file, lineOf(name), `${quote(name)} ${remark}`)];
    };
    const isSpoilt = (name: string): boolean => NO_VALUE.test(name) || !/\p{L}/u.test(name) || /\s\d|\d\s/.test(name);
    const [refusal] = isNumbered ? noteOnFirst(isSpoilt, `is no ${noun}: the other ids are whole numbers.`) : [];
    if (refusal) throw new InputError(refusal);
    const lowered = new Set<string>();
    const isNearRepeat = (name: string): boolean =>
      lowered.size === lowered.add(name.normalize('NFKC').toLowerCase().replace(/\.$/, '')).size;
    const notes = [
      ...noteOnFirst(() => isNumbered, `was read as a ${noun}, though most ids are numbers.`),
      ...noteOnFirst((name) => NO_VALUE.test(name), `was read as a ${noun}, and not as a missing value.`),
      ...noteOnFirst(isComment, `is a ${noun}, but a row that begins so is a comment. Put it in quotes.`),
      ...noteOnFirst(isNearRepeat, `is nearly the name of an earlier ${noun}, and was read as another.`),
    ];
    const plainly = (name: string): string =>
      Number.isSafeInteger(parseDecimal(name)) ? String(parseDecimal(name)) : name;
    return { names: isNumbered ? written.map(plainly) : written, notes };
  }
}

/** The comment that calls the graph undirected, unless another calls it directed. */
export function undirectedComment(comments: readonly Row[]): Row | undefined {
  for (const comment of comments) {
    const [, not, un, answer] =
      /(\bnot\s+)?\b(un)?directed\b(?:\s*[:=]\s*(true|yes|1|false|no|0)\b)?/i.exec(comment.text) ?? [];
    const isDenied = not !== undefined || /^[fn0]/i.test(answer ?? '');
    if (isDenied || answer) return Boolean(un) === isDenied ? undefined : comment;
  }
  const declared = comments.find(({ text }) => /^(un)?directed\b|^a?sym\b/i.test(text));
  if (declared) return /^(un|sym)/i.test(declared.text) ? declared : undefined;
  if (comments.some(({ text }) => /\bdirected\b/i.test(text))) return undefined;
  return comments.find(({ text }) => /\bundirected\b/i.test(text));
}
