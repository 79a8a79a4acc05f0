// The traces of DRAMsim3 and Ramulator, told apart by their first row of data.
import { InputError, lineError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { memoize } from '../../../lib/memo';
import { CYCLES, type TableFormat } from '../../../lib/tables/heading';
import { BLANKS, lineNote, type Row } from '../../../lib/tables/rows';
import { lineCount, Table } from '../../../lib/tables/table';
import { NO_LINE } from '../cache/tags';
import { WideAddresses } from './wide-addresses';

/** It leaves a run time to finish within the limit on ticks. */
export const LATEST_CYCLE = 1_900_000_000;
const MOST_INSTRUCTIONS = 2 ** 40;

export const TRACE_FORMATS = {
  timed: { name: 'DRAMsim3', row: 'address, READ or WRITE, cycle' },
  untimed: { name: 'Ramulator memory', row: 'address, and perhaps R or W' },
  'load-store': { name: 'Ramulator 2 load-store', row: 'LD or ST, address' },
  cpu: { name: 'Ramulator CPU', row: 'instructions, read address, and perhaps a write-back address' },
} as const;

export type TraceFormat = keyof typeof TRACE_FORMATS;

/** A row for each access, in the order of the file. */
export interface MemoryTrace {
  readonly format: TraceFormat;
  readonly addresses: Float64Array;
  readonly writes: Uint8Array;
  /** The cycle at which it is due or, in a CPU trace, the other instructions before it. 0 if the format has neither. */
  readonly counts: Float64Array;
  /** In a CPU trace: the dirty line that it evicts, or `NO_LINE`. */
  readonly writeBacks: Float64Array;
  readonly notes: readonly string[];
}

type Accesses = Omit<MemoryTrace, 'format' | 'notes'>;
type Field = 'address' | 'type' | 'cycle' | 'instructions' | 'writeback';

const READS = /^(r|rd|read|ld|load|ifetch|p_fetch|p_mem_rd|p_lock_rd)$/i;
const WRITES = /^(w|wr|write|st|store|boff|p_mem_wr|p_lock_wr)$/i;
const HEX = /^(0x)?[\da-f]+$/i;
const BASE = { name: 'hex or decimal', names: /^(hex(adecimal)?|dec(imal)?|bytes?|)$/ };
const [NEWLINE, SPACE, ZERO, LETTER_A] = [...'\n 0a'].map((mark) => mark.charCodeAt(0));
const LOWER_CASE = 32;

const isKind = (cell = ''): boolean => READS.test(cell) || WRITES.test(cell);
const wordsOf = ({ cells }: Row): string[] => cells.join(' ').split(/\s+/);

function formatOfRow(row: Row): TraceFormat {
  const words = wordsOf(row);
  if (isKind(words[0])) return 'load-store';
  if (words.length > 1 && !isKind(words[1]) && /^[-+]?\d+$/.test(words[0])) return 'cpu';
  return words.length > 2 ? 'timed' : 'untimed';
}

const ACCESSES: TableFormat<Field> = {
  columns: {
    address: { names: /^(read|load|physical|mem|memory|hex)?(address|addr)$/, isRequired: true, unit: BASE },
    type: { names: /^(op|operation|type|kind|command|cmd|request|access|rw|readwrite)(type)?$/, values: /./ },
    cycle: { names: /^(time|cycle|clock|clk|tick|timestamp)s?$/, unit: CYCLES },
    instructions: { names: /^(instruction|inst|bubble|gap)s?(count)?$/ },
    writeback: { names: /^(writeback|wb|write|evicted)(address|addr)?$/, unit: BASE },
  },
  order(first) {
    const orders: Record<TraceFormat, Field[]> = {
      timed: ['address', 'type', 'cycle'],
      untimed: ['address', 'type'],
      'load-store': ['type', 'address'],
      cpu: ['instructions', 'address', isKind(wordsOf(first)[2]) ? 'type' : 'writeback'],
    };
    return orders[formatOfRow(first)];
  },
  isData(row) {
    const words = wordsOf(row);
    const isFigure = (word = ''): boolean => /^[-+]?\d/.test(word);
    if (isFigure(words[0]) || words.every((word) => HEX.test(word))) return true;
    const hasKind = words.length > 1 && words.slice(0, 3).some(isKind);
    return words.length <= 3 ? hasKind || isFigure(words[1]) : hasKind && words.some(isFigure);
  },
};

function formatOf({ heading, at, sample }: Table<Field>): TraceFormat {
  if (!heading) return formatOfRow(sample[0]);
  return at.instructions >= 0 ? 'cpu' : at.cycle >= 0 ? 'timed' : 'untimed';
}

/** Refuses a heading that leaves open when an access is due, or whether it writes. */
function checkColumns(table: Table<Field>, format: TraceFormat): void {
  const { at, heading, file } = table;
  if (heading && format !== 'cpu' && at.writeback >= 0) {
    const problem = `${quote(table.headingOf('writeback'))} would be the write-back address of a CPU trace, but no column has instructions.`;
    throw lineError(file.name, heading.line, `${problem} For reads and writes, give R or W in a column "type".`);
  }
  if (at.writeback < 0) table.checkAbsent('type');
  if (format !== 'cpu') table.checkAbsent('cycle');
  else if (at.type < 0) table.checkAbsent('writeback');
}

function addressIn(table: Table<Field>, column: number, isHex: boolean): number | bigint {
  if (!isHex && table.isPlain() && table.has(column)) return table.number(column);
  const cell = table.cell(column);
  if (cell === '') throw table.error('the address is missing.');
  const base = isHex || /^0x/i.test(cell) ? 16 : 10;
  if (!(base === 16 ? HEX : /^\d+$/).test(cell))
    throw table.error(`the address must be a whole number in ${base === 16 ? 'hex' : 'decimal'}, not ${quote(cell)}.`);
  const address = parseInt(cell, base);
  if (Number.isSafeInteger(address)) return address;
  const wide = address <= 2 ** 64 ? BigInt(base === 16 ? cell.replace(/^(0x)?/i, '0x') : cell) : undefined;
  if (wide !== undefined && wide < 2n ** 64n) return wide;
  throw table.error(`the address ${quote(cell)} is too long; the limit is 64 bits.`);
}

function isWriteIn(table: Table<Field>): boolean {
  const cell = table.cell(table.at.type);
  if (isKind(cell)) return WRITES.test(cell);
  const found = cell === '' ? 'it is missing' : `not ${quote(cell)}`;
  throw table.error(`the kind of access must be READ or WRITE (or R, W, LD, ST): ${found}.`);
}

function readTable(table: Table<Field>, trace: Accesses): Pick<MemoryTrace, 'format' | 'notes'> & { count: number } {
  const { at, heading, file } = table;
  const format = formatOf(table);
  checkColumns(table, format);
  if (!heading) table.separator = BLANKS;
  // Without `0x` or a word in the heading, each tool's own base holds.
  const statedBase = /hex|dec/i.exec(table.headingOf('address'))?.[0].toLowerCase();
  const isHex = statedBase ? statedBase === 'hex' : format === 'timed' || format === 'untimed';
  // Ramulator takes a bare address for a read.
  const needsType = at.type >= 0 && (heading !== undefined || format !== 'untimed');
  const wide = new WideAddresses(file, [trace.addresses, trace.writeBacks]);
  let [count, couldBeDecimal] = [0, isHex && !statedBase];
  for (; table.next(); count++) {
    wide.set(trace.addresses, count, addressIn(table, at.address, isHex));
    if (needsType || table.has(at.type)) trace.writes[count] = Number(isWriteIn(table));
    if (format === 'timed') trace.counts[count] = table.whole(at.cycle, 'cycle', 0, LATEST_CYCLE);
    if (format === 'cpu')
      trace.counts[count] = table.whole(at.instructions, 'count of instructions', 0, MOST_INSTRUCTIONS);
    if (table.has(at.writeback)) wide.set(trace.writeBacks, count, addressIn(table, at.writeback, isHex));
    couldBeDecimal &&= /^\d+$/.test(table.cell(at.address));
  }
  const notes = [...(format === 'cpu' ? table.notes('cycle') : table.notes()), ...wide.fold(count)];
  if (!heading && format === 'cpu' && at.type >= 0) {
    const remedy = 'If it is a cycle, add the heading "cycle, address, type".';
    notes.push(lineNote(file, table.sample[0].line, `the first column was read as a count of instructions. ${remedy}`));
  }
  if (couldBeDecimal) {
    const remedy = 'If they are decimal, head their column "address (decimal)".';
    notes.push(lineNote(file, table.sample[0].line, `the addresses were read as hex. ${remedy}`));
  }
  return { format, notes, count };
}

function digitOf(code: number, base: number): number {
  const digit = code < ZERO + 10 ? code - ZERO : (code | LOWER_CASE) - LETTER_A + 10;
  return digit < base && (digit >= 10 || code < ZERO + 10) ? digit : -1;
}

/** DRAMsim3's own spelling, with no string made: there may be millions of rows. It returns 0 if any row is otherwise. */
function readPlainly({ text }: InputFile, trace: Accesses): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) {
    if (!text.startsWith('0x', at)) return 0;
    let address = 0;
    let cycle = 0;
    const addressStart = (at += 2);
    for (let digit; at < text.length && (digit = digitOf(text.charCodeAt(at), 16)) >= 0; at++)
      address = 16 * address + digit;
    if (at === addressStart || text.charCodeAt(at) !== SPACE) return 0;
    while (text.charCodeAt(at) === SPACE) at++;
    const isWrite = !text.startsWith('READ ', at);
    if (isWrite && !text.startsWith('WRITE ', at)) return 0;
    for (at += isWrite ? 6 : 5; text.charCodeAt(at) === SPACE;) at++;
    const cycleStart = at;
    for (let digit; at < text.length && (digit = digitOf(text.charCodeAt(at), 10)) >= 0; at++)
      cycle = 10 * cycle + digit;
    if (at === cycleStart || (at < text.length && text.charCodeAt(at++) !== NEWLINE)) return 0;
    if (cycle > LATEST_CYCLE || address > Number.MAX_SAFE_INTEGER) return 0;
    trace.addresses[count] = address;
    trace.writes[count] = isWrite ? 1 : 0;
    trace.counts[count] = cycle;
  }
  return count;
}

function parse(file: InputFile, key: string): MemoryTrace {
  const mostRows = lineCount(file);
  const trace = {
    addresses: new Float64Array(mostRows),
    writes: new Uint8Array(mostRows),
    counts: new Float64Array(mostRows),
    writeBacks: new Float64Array(mostRows).fill(NO_LINE),
  };
  const plainRows = readPlainly(file, trace);
  const table = plainRows > 0 ? undefined : new Table(file, ACCESSES);
  if (table?.sample.length === 0) {
    const rows = Object.values(TRACE_FORMATS).map(({ name, row }) => `${row} (${name})`);
    throw new InputError(`${file.name} holds no memory accesses. A row is one of: ${rows.join('; ')}.`, key);
  }
  const { count, ...read } = table
    ? readTable(table, trace)
    : { format: 'timed' as const, notes: [], count: plainRows };
  return {
    ...read,
    addresses: trace.addresses.subarray(0, count),
    writes: trace.writes.subarray(0, count),
    counts: trace.counts.subarray(0, count),
    writeBacks: trace.writeBacks.subarray(0, count),
  };
}

/** Titles and a heading may come first; a heading may order the columns freely. `key` is the input that gave the file. */
export const readMemoryTrace = memoize(parse, new WeakMap());
