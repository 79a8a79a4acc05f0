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
export interface Assignment {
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

export function createAssignment(): Assignment {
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

function drawBelow(assignment: Assignment, bound: number): number {
  assignment.luck = Math.imul(assignment.luck, 0x2c9277b5);
  return ((assignment.luck >>> 16) * bound) >> 16;
}

function pick(assignment: Assignment, outputs: number): number {
  for (let skip = assignment.luck === 0 ? 0 : drawBelow(assignment, countBits(outputs)); skip > 0; skip--)
    outputs &= outputs - 1;
  return lowestBit(outputs);
}

function settle(assignment: Assignment, row: number, outcome: number): void {
  assignment.outcome[row] = outcome;
  assignment.settled[assignment.choices++] = row;
  if (outcome !== BUFFERED) assignment.free &= ~(1 << outcome);
}

function rank(assignment: Assignment, byDistance: boolean): void {
  const { rows, useful, ranked } = assignment;
  for (let row = 0; row < rows; row++) {
    const place = assignment.luck === 0 ? row : drawBelow(assignment, row + 1);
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

function packetsChoose(assignment: Assignment, defers: boolean): void {
  for (let place = 0; place < assignment.rows; place++) {
    const row = assignment.ranked[place];
    const usable = assignment.useful[row] & assignment.free;
    if (usable !== 0) settle(assignment, row, pick(assignment, usable));
    else if (!defers) settle(assignment, row, pick(assignment, assignment.free));
  }
}

/** The free outputs that the fewest packets want, but at least one, as bits. */
function scarcest({ free, wanted }: Assignment): number {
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

function tally({ useful, wanted }: Assignment, row: number, change: number): void {
  for (let rest = useful[row]; rest !== 0; rest &= rest - 1) wanted[lowestBit(rest)] += change;
}

function outputsChoose(assignment: Assignment): void {
  const { useful, ranked, outcome } = assignment;
  assignment.wanted.fill(0);
  for (let row = 0; row < assignment.rows; row++) tally(assignment, row, 1);
  for (let outputs; (outputs = scarcest(assignment)) !== 0;) {
    const output = pick(assignment, outputs);
    let place = 0;
    while (outcome[ranked[place]] !== UNASSIGNED || (useful[ranked[place]] & (1 << output)) === 0) place++;
    settle(assignment, ranked[place], output);
    tally(assignment, ranked[place], -1);
  }
}

/** There may be as many rows as outputs and buffers together. */
export function assign({ scheme, outputs, buffers }: Rules, assignment: Assignment): void {
  assignment.choices = 0;
  assignment.free = maskOf(0, outputs);
  for (let row = 0; row < assignment.rows; row++) assignment.outcome[row] = UNASSIGNED;
  rank(assignment, ranksByDistance(scheme));
  if (scheme === 'c') outputsChoose(assignment);
  else packetsChoose(assignment, defersBlindHops(scheme));
  for (let place = 0, room = buffers; assignment.choices < assignment.rows; place++) {
    const row = assignment.ranked[place];
    if (assignment.outcome[row] === UNASSIGNED)
      settle(assignment, row, room-- > 0 ? BUFFERED : pick(assignment, assignment.free));
  }
}
