// The broadcast translation table (BTT): one read or one write in each packet cycle.
//
//   data in ──▶ [ shift in ] ──▶ 64 × 4 × 9 cells ──▶ [ shift out ] ──▶ data out
import { createStreams, type Streams } from '../../engine/random';
import { createTable, ENTRIES, ENTRY_WORDS, entryAt, garbageEntry, storeEntry, type Table } from './rule';
import { TABLE_START, TABLE_WRITE } from './taps';
import {
  atEndOf,
  clockCounter,
  createCounter,
  during,
  READ_PULSES,
  TABLE_PULSES,
  WRITE_PULSES,
  type Counter,
} from './timing';

export interface TableCircuit {
  counter: Counter;
  readonly cells: Table;
  /** The write line, as it was during the start pulse. */
  isWriting: boolean;
  address: number;
  readonly shiftIn: number[];
  shiftOut: number[];
  /** Until its bit lines have been precharged once, it can neither read nor write. */
  isPrecharged: boolean;
  /** The clock is too fast for a write. */
  writesFail: boolean;
  readonly noise: Streams;
}

export function createTableCircuit(seed: number): TableCircuit {
  return {
    counter: createCounter(),
    cells: createTable(),
    isWriting: false,
    address: 0,
    shiftIn: new Array<number>(ENTRY_WORDS).fill(0),
    shiftOut: new Array<number>(ENTRY_WORDS).fill(0),
    isPrecharged: false,
    writesFail: false,
    noise: createStreams(seed, 'failed writes'),
  };
}

export function tableOutput({ counter, isWriting, shiftOut }: TableCircuit): number {
  return !isWriting && during(counter, TABLE_PULSES.dataOut) ? shiftOut[counter.time - TABLE_PULSES.dataOut[0]] : 0;
}

export function isWordLineOn({ counter, isWriting }: TableCircuit): boolean {
  return during(counter, isWriting ? WRITE_PULSES.wordLine : READ_PULSES.wordLine);
}

function accessCells(table: TableCircuit): void {
  const { counter, cells, address } = table;
  if (table.isWriting && atEndOf(counter, WRITE_PULSES.wordLine))
    storeEntry(cells, address, table.writesFail ? garbageEntry(table.noise) : table.shiftIn);
  if (!table.isWriting && atEndOf(counter, READ_PULSES.wordLine)) table.shiftOut = entryAt(cells, address);
}

/** `control` has the address, the start pulse and the write line. */
export function clockTable(table: TableCircuit, control: number, data: number): void {
  const { counter } = table;
  if (during(counter, TABLE_PULSES.latchAddress)) table.address = control % ENTRIES;
  if (during(counter, TABLE_PULSES.dataIn)) table.shiftIn[counter.time - TABLE_PULSES.dataIn[0]] = data;
  if (table.isPrecharged) accessCells(table);
  if (during(counter, TABLE_PULSES.precharge)) table.isPrecharged = true;
  const starts = (control & TABLE_START) !== 0;
  if (starts) table.isWriting = (control & TABLE_WRITE) !== 0;
  clockCounter(counter, starts);
}
