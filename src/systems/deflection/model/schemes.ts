// One node's assignment of packets to outputs, by each of the five schemes of section 3.5.4.
import { countBits, lowestBit, maskOf } from '../../../lib/bits';
import { defersBlindHops, type Scheme } from './params';

export const BUFFERED = -1;
const UNASSIGNED = -2;
const MOST_ROWS = 32;

export interface Rules {
  readonly scheme: Scheme;
  readonly outputs: number;
  readonly buffers: number;
}

/** A row is a packet in the node's list. The caller fills in the first three fields. */
export interface Worksheet {
  rows: number;
  /** For each row: the outputs that bring it nearer, as bits. */
  readonly useful: Int32Array;
  /** Seeds the ties. With 0 they go to the first row and the lowest output. */
  luck: number;
  /** The rows in the order in which the scheme ranks them, and in which it settles them. */
  readonly ranked: Uint8Array;
  readonly settled: Uint8Array;
  choices: number;
  /** For each row: its output, or BUFFERED. */
  readonly outcome: Int8Array;
  /** The outputs not yet given, as bits. */
  free: number;
  /** For each output: the unassigned rows that can use it. */
  readonly wanted: Uint8Array;
}

export function createWorksheet(): Worksheet {
  const perRow = (): Uint8Array => new Uint8Array(MOST_ROWS);
  return {
    rows: 0,
    useful: new Int32Array(MOST_ROWS),
    luck: 0,
    ranked: perRow(),
    settled: perRow(),
    choices: 0,
    outcome: new Int8Array(MOST_ROWS),
    free: 0,
    wanted: perRow(),
  };
}

export function ranksByDistance(scheme: Scheme): boolean {
  return scheme !== 'a' && scheme !== 'd';
}

function drawBelow(sheet: Worksheet, bound: number): number {
  sheet.luck = Math.imul(sheet.luck, 0x2c9277b5);
  return ((sheet.luck >>> 16) * bound) >> 16;
}

function pick(sheet: Worksheet, outputs: number): number {
  for (let skip = sheet.luck === 0 ? 0 : drawBelow(sheet, countBits(outputs)); skip > 0; skip--) outputs &= outputs - 1;
  return lowestBit(outputs);
}

function settle(sheet: Worksheet, row: number, outcome: number): void {
  sheet.outcome[row] = outcome;
  sheet.settled[sheet.choices++] = row;
  if (outcome !== BUFFERED) sheet.free &= ~(1 << outcome);
}

function rank(sheet: Worksheet, byDistance: boolean): void {
  const { rows, useful, ranked } = sheet;
  for (let row = 0; row < rows; row++) {
    const place = sheet.luck === 0 ? row : drawBelow(sheet, row + 1);
    ranked[row] = ranked[place];
    ranked[place] = row;
  }
  for (let next = 1; byDistance && next < rows; next++) {
    const row = ranked[next];
    const distance = countBits(useful[row]);
    let place = next;
    for (; place > 0 && countBits(useful[ranked[place - 1]]) > distance; place--) ranked[place] = ranked[place - 1];
    ranked[place] = row;
  }
}

function packetsChoose(sheet: Worksheet, defers: boolean): void {
  for (let place = 0; place < sheet.rows; place++) {
    const row = sheet.ranked[place];
    const usable = sheet.useful[row] & sheet.free;
    if (usable !== 0) settle(sheet, row, pick(sheet, usable));
    else if (!defers) settle(sheet, row, pick(sheet, sheet.free));
  }
}

/** The free outputs that the fewest packets want, but at least one, as bits. */
function scarcest({ free, wanted }: Worksheet): number {
  let outputs = 0;
  let fewest = MOST_ROWS;
  for (let rest = free; rest !== 0; rest &= rest - 1) {
    const count = wanted[lowestBit(rest)];
    if (count === 0 || count > fewest) continue;
    outputs = (count === fewest ? outputs : 0) | (rest & -rest);
    fewest = count;
  }
  return outputs;
}

function tally({ useful, wanted }: Worksheet, row: number, change: number): void {
  for (let rest = useful[row]; rest !== 0; rest &= rest - 1) wanted[lowestBit(rest)] += change;
}

function outputsChoose(sheet: Worksheet): void {
  const { useful, ranked, outcome } = sheet;
  sheet.wanted.fill(0);
  for (let row = 0; row < sheet.rows; row++) tally(sheet, row, 1);
  for (let outputs; (outputs = scarcest(sheet)) !== 0;) {
    const output = pick(sheet, outputs);
    let place = 0;
    while (outcome[ranked[place]] !== UNASSIGNED || (useful[ranked[place]] & (1 << output)) === 0) place++;
    settle(sheet, ranked[place], output);
    tally(sheet, ranked[place], -1);
  }
}

/** There may be as many rows as outputs and buffers together. */
export function assign({ scheme, outputs, buffers }: Rules, sheet: Worksheet): void {
  sheet.choices = 0;
  sheet.free = maskOf(0, outputs);
  for (let row = 0; row < sheet.rows; row++) sheet.outcome[row] = UNASSIGNED;
  rank(sheet, ranksByDistance(scheme));
  if (scheme === 'c') outputsChoose(sheet);
  else packetsChoose(sheet, defersBlindHops(scheme));
  for (let place = 0, room = buffers; sheet.choices < sheet.rows; place++) {
    const row = sheet.ranked[place];
    if (sheet.outcome[row] === UNASSIGNED) settle(sheet, row, room-- > 0 ? BUFFERED : pick(sheet, sheet.free));
  }
}
