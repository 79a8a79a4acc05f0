import type { InputFile } from '../engine/contract';
import { InputError, lineError } from '../engine/errors';
import { LIMITS } from '../engine/limits';
import { columnsOf, rowsOf, wholeCell, type Row } from './table';

const HEADINGS = {
  time: /^(time|cycle|tick|timestamp|t)s?$/,
  source: /^(source|src|from)(node|terminal|id)?$/,
  destination: /^(destination|dest|dst|to|target)(node|terminal|id)?$/,
  size: /^(packet)?(size|flits|length|len)(flits)?$/,
};

type Column = keyof typeof HEADINGS;

/** A row for each packet, in the order of the file. */
export type PacketTrace = Readonly<Record<Column, Int32Array>>;

export const EMPTY_TRACE: PacketTrace = {
  time: new Int32Array(),
  source: new Int32Array(),
  destination: new Int32Array(),
  size: new Int32Array(),
};

export interface TraceBounds {
  readonly terminals: number;
  readonly largestSize: number;
  /** For rows that give no size. */
  readonly usualSize: number;
}

function readHeading(file: InputFile, row: Row): Record<Column, number> | undefined {
  const columns = columnsOf(row, HEADINGS);
  const missing = (['time', 'source', 'destination'] as const).filter((name) => columns[name] < 0);
  if (missing.length === 3) return undefined;
  if (missing.length > 0)
    throw lineError(file.name, row.line, `the heading has no column for ${missing.join(' or ')}.`);
  return columns;
}

/** Columns are found by their headings or, without those, taken as time, source, destination and size. */
export function readPacketTrace(file: InputFile, { terminals, largestSize, usualSize }: TraceBounds): PacketTrace {
  let mostRows = 1;
  for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) mostRows++;
  const [time, source, destination, size] = Array.from({ length: 4 }, () => new Int32Array(mostRows));
  let heading: Record<Column, number> | undefined;
  let count = 0;
  for (const row of rowsOf(file)) {
    const isData = row.cells.filter((cell) => /^[+-]?[\d.]/.test(cell)).length >= 2 || /^\d+$/.test(row.cells[0]);
    if (count === 0 && !isData && !heading) {
      heading = readHeading(file, row);
      continue;
    }
    if (!heading && row.cells.length > 4) {
      throw lineError(
        file.name,
        row.line,
        `${row.cells.length} columns are too many to tell apart. Add a heading: time, source, destination, size.`,
      );
    }
    const columns = heading ?? { time: 0, source: 1, destination: 2, size: 3 };
    time[count] = wholeCell(file, row, columns.time, 'time', 0, LIMITS.ticks);
    source[count] = wholeCell(file, row, columns.source, 'source', 0, terminals - 1);
    destination[count] = wholeCell(file, row, columns.destination, 'destination', 0, terminals - 1);
    size[count++] = row.cells[columns.size] ? wholeCell(file, row, columns.size, 'size', 1, largestSize) : usualSize;
  }
  if (count === 0)
    throw new InputError(`${file.name} is empty of packets. A row is: time, source, destination, size.`, 'trace');
  return {
    time: time.slice(0, count),
    source: source.slice(0, count),
    destination: destination.slice(0, count),
    size: size.slice(0, count),
  };
}
