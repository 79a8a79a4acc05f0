// The traces of DRAMsim3 and Ramulator, told apart by their first row of data.
import type { InputFile } from '../engine/contract';
import { InputError, lineError, quote } from '../engine/errors';
import { NO_LINE } from '../parts/cache/tags';
import { columnsOf, rowsOf, wholeCell, type Row } from './table';

/** It leaves a run time to finish within the limit on ticks. */
export const LATEST_CYCLE = 1_900_000_000;
const MOST_INSTRUCTIONS = 2 ** 40;

export const TRACE_FORMATS = {
  timed: { name: 'DRAMsim3', row: 'address, READ or WRITE, cycle' },
  untimed: { name: 'Ramulator memory', row: 'address, R or W' },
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
}

const HEADINGS = {
  address: /^(read|load|physical|mem|memory|hex)?(address|addr)$/,
  kind: /^(op|operation|type|kind|command|cmd|request|access|rw|readwrite)(type)?$/,
  cycle: /^(time|cycle|clock|clk|tick|timestamp)s?$/,
  instructions: /^(instruction|inst|bubble|gap)s?(count)?$/,
  writeBack: /^(writeback|wb|write|evicted)(address|addr)?$/,
};

/** A column that the file lacks is -1. */
type Layout = Record<keyof typeof HEADINGS, number> & { readonly format: TraceFormat; readonly isHeaded?: boolean };

const READS = /^(r|rd|read|ld|load|ifetch|p_fetch|p_mem_rd|p_lock_rd)$/i;
const WRITES = /^(w|wr|write|st|store|boff|p_mem_wr|p_lock_wr)$/i;
const NUMBER = /^(0x)?[\da-f]+$/i;
const [NEWLINE, SPACE, ZERO, LETTER_A] = [...'\n 0a'].map((mark) => mark.charCodeAt(0));
const LOWER_CASE = 32;

function isKind(cell = ''): boolean {
  return READS.test(cell) || WRITES.test(cell);
}

function isData({ cells }: Row): boolean {
  const hasFigure = cells.some((cell) => /^[-+]?\d/.test(cell));
  if (cells.length > 1 && cells.slice(0, 3).some(isKind)) return hasFigure;
  return /^0x/i.test(cells[0]) || (/^-?\d+$/.test(cells[0]) && (cells.length === 1 || /^-?\d/.test(cells[1])));
}

function layoutOfHeading(row: Row): Layout | undefined {
  const columns = columnsOf(row, HEADINGS);
  if (columns.address < 0 || (columns.kind < 0 && columns.instructions < 0)) return undefined;
  const format = columns.instructions >= 0 ? 'cpu' : columns.cycle >= 0 ? 'timed' : 'untimed';
  return { ...columns, format, isHeaded: true };
}

function layoutOfData({ cells }: Row): Layout {
  const none = { address: 0, kind: -1, cycle: -1, instructions: -1, writeBack: -1 };
  if (isKind(cells[0])) return { ...none, format: 'load-store', kind: 0, address: 1 };
  if (isKind(cells[1]) || /^0x/i.test(cells[0]))
    return cells.length > 2 ? { ...none, format: 'timed', kind: 1, cycle: 2 } : { ...none, format: 'untimed', kind: 1 };
  return { ...none, format: 'cpu', instructions: 0, address: 1, [isKind(cells[2]) ? 'kind' : 'writeBack']: 2 };
}

/** Without `0x`, each tool's own base holds: hex in the two memory formats, and decimal in the others. */
function addressIn(file: InputFile, { line, cells }: Row, column: number, format: TraceFormat): number {
  const cell = cells.at(column) ?? '';
  const isHex = /^0x/i.test(cell) || format === 'timed' || format === 'untimed';
  if (cell === '') throw lineError(file.name, line, `the address is missing. A row is: ${TRACE_FORMATS[format].row}.`);
  if (!(isHex ? NUMBER : /^\d+$/).test(cell))
    throw lineError(
      file.name,
      line,
      `the address must be a whole number in ${isHex ? 'hex' : 'decimal'}, not ${quote(cell)}.`,
    );
  const address = parseInt(cell, isHex ? 16 : 10);
  if (Number.isSafeInteger(address)) return address;
  throw lineError(file.name, line, `the address ${quote(cell)} is too long; the limit is 53 bits.`);
}

function isWriteIn(file: InputFile, { line, cells }: Row, column: number): boolean {
  const cell = cells.at(column) ?? '';
  if (isKind(cell)) return WRITES.test(cell);
  const found = cell === '' ? 'it is missing' : `not ${quote(cell)}`;
  throw lineError(file.name, line, `the kind of access must be READ or WRITE (or R, W, LD, ST): ${found}.`);
}

function readRow(file: InputFile, row: Row, layout: Layout, trace: Omit<MemoryTrace, 'format'>, at: number): void {
  const { format, address, kind, cycle, instructions, writeBack } = layout;
  if (!layout.isHeaded && row.cells.length > 1 + Math.max(address, kind, cycle, writeBack)) {
    const { name, row: columns } = TRACE_FORMATS[format];
    throw lineError(file.name, row.line, `it has too many columns. A row of a ${name} trace is: ${columns}.`);
  }
  trace.addresses[at] = addressIn(file, row, address, format);
  if (kind >= 0) trace.writes[at] = Number(isWriteIn(file, row, kind));
  if (format === 'timed') trace.counts[at] = wholeCell(file, row, cycle, 'cycle', 0, LATEST_CYCLE);
  if (format === 'cpu')
    trace.counts[at] = wholeCell(file, row, instructions, 'count of instructions', 0, MOST_INSTRUCTIONS);
  if (writeBack >= 0 && row.cells[writeBack]) trace.writeBacks[at] = addressIn(file, row, writeBack, format);
}

function digitOf(code: number, base: number): number {
  const digit = code < ZERO + 10 ? code - ZERO : (code | LOWER_CASE) - LETTER_A + 10;
  return digit < base && (digit >= 10 || code < ZERO + 10) ? digit : -1;
}

/** DRAMsim3's own spelling, with no string made: there may be millions of rows. It returns 0 if any row is otherwise. */
function readPlainly({ text }: InputFile, trace: Omit<MemoryTrace, 'format'>): number {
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
  let mostRows = 1;
  for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) mostRows++;
  const trace = {
    addresses: new Float64Array(mostRows),
    writes: new Uint8Array(mostRows),
    counts: new Float64Array(mostRows),
    writeBacks: new Float64Array(mostRows).fill(NO_LINE),
  };
  let layout: Layout | undefined;
  let count = readPlainly(file, trace);
  for (const row of count > 0 ? [] : rowsOf(file)) {
    const isUnits = count === 0 && layout && !/\d/.test(row.cells.join());
    if (!layout && !isData(row)) layout = layoutOfHeading(row);
    else if (!isUnits) readRow(file, row, (layout ??= layoutOfData(row)), trace, count++);
  }
  if (count === 0) {
    const rows = Object.values(TRACE_FORMATS).map(({ name, row }) => `${row} (${name})`);
    throw new InputError(`${file.name} holds no memory accesses. A row is one of: ${rows.join('; ')}.`, key);
  }
  return {
    format: layout?.format ?? 'timed',
    addresses: trace.addresses.subarray(0, count),
    writes: trace.writes.subarray(0, count),
    counts: trace.counts.subarray(0, count),
    writeBacks: trace.writeBacks.subarray(0, count),
  };
}

const parsed = new WeakMap<InputFile, MemoryTrace>();

/** Titles and a heading may come first; a heading may order the columns freely. `key` is the input that gave the file. */
export function readMemoryTrace(file: InputFile, key: string): MemoryTrace {
  const trace = parsed.get(file) ?? parse(file, key);
  parsed.set(file, trace);
  return trace;
}
