// Where a packet can be, and which wire leads where. A place is one of 16 lines in one of 11 columns.
//
//   ports ─▶ copy stages 4 3 2 1 ─▶ BTCs ─▶ routing stages 4 3 2 1 ─▶ ports
//     0              1 2 3 4         5                  6 7 8 9        10
import { range } from '../../../lib/numbers';
import { PORTS } from '../../../parts/btc/packet';

export const STAGES = 4;
/** In each stage. Element `row` has the lines 2 × row and 2 × row + 1. */
export const ROWS = PORTS / 2;
export const COLUMN = { in: 0, copy: 1, btc: 5, route: 6, out: 10 } as const;
export const PLACES = (COLUMN.out + 1) * PORTS;
/** The packet cycles from port to port when nothing is in the way. */
export const CROSSING = COLUMN.out;
/** The connection processor's port. The others have links. */
export const PROCESSOR = 0;
export const LINKS = PORTS - 1;

export const NETWORKS = ['copy', 'route'] as const;
export type Network = (typeof NETWORKS)[number];

export const LINES: readonly number[] = range(PORTS);

export function placeAt(column: number, line: number): number {
  return column * PORTS + line;
}

export function columnOf(place: number): number {
  return Math.floor(place / PORTS);
}

export function lineOf(place: number): number {
  return place % PORTS;
}

/** Undefined for a column without switch elements. */
export function networkOf(column: number): Network | undefined {
  if (column >= COLUMN.copy && column < COLUMN.btc) return 'copy';
  return column >= COLUMN.route && column < COLUMN.out ? 'route' : undefined;
}

/** From 4 down to 1. An element of stage s can reach 2^s outputs of its network. */
export function stageOf(column: number): number {
  return (column < COLUMN.btc ? COLUMN.btc : COLUMN.out) - column;
}

export function columnOfStage(network: Network, stage: number): number {
  return COLUMN[network] + STAGES - stage;
}

function shuffled(line: number): number {
  return ((line << 1) | (line >> (STAGES - 1))) % PORTS;
}

function withLowBitSwapped(line: number, bit: number): number {
  return ((line ^ (line >> bit)) & 1) === 0 ? line : line ^ (1 << bit) ^ 1;
}

/** The place that an output line of a column feeds. Each network is an omega, with its rows sorted into a butterfly. */
export function placeAfter(column: number, line: number): number {
  return placeAt(column + 1, networkOf(column) ? withLowBitSwapped(line, stageOf(column) - 1) : shuffled(line));
}
