// The switch's internal packet: 80 words of 8 bits, each with an odd parity bit.
import type { HexLayout } from '../../lib/tables/hex-lines';
export const PACKET_WORDS = 80;
/** The ports of the switch, and so the largest fanout. */
export const PORTS = 16;

/** Where each field starts. Word 0 has RC in bits 7:5 and OP in bits 4:0. */
export const WORD = { codes: 0, fanoutOrLink: 1, channel: 2, source: 4, address: 5, entry: 6 } as const;
/** The header and I[0] to I[4]: all that a BTC reads or changes. */
export const HEAD_WORDS = 10;

/** `pending` is used only inside the chip. */
export const RC = { empty: 0, pointToPoint: 1, broadcast: 2, specificPath: 3, pending: 7 } as const;
export const OP = { data: 0, readTable: 3, writeTable: 4 } as const;

const RC_NAMES = ['empty', 'point-to-point', 'broadcast', 'specific path'];
const OP_NAMES = ['data', 'read LCXT', 'write LCXT', 'read table', 'write table', 'test 1', 'test 2', 'test 3'];
const OP_BITS = 5;

export const PARITY_BIT = 8;
export const BYTE = 0xff;
export const LARGEST_CHANNEL = 0xffff;

export function rcOf(codes: number): number {
  return codes >> OP_BITS;
}

export function opOf(codes: number): number {
  return codes & ((1 << OP_BITS) - 1);
}

export function codesOf(rc: number, op: number): number {
  return (rc << OP_BITS) | op;
}

export function rcName(rc: number): string {
  return rc === RC.pending ? 'pending' : (RC_NAMES.at(rc) ?? `RC ${rc}`);
}

export function opName(op: number): string {
  return OP_NAMES.at(op) ?? `OP ${op}`;
}

/** The BCN or the ILCN, low byte first. */
export function channelOf(bytes: ArrayLike<number>): number {
  return (bytes[WORD.channel] & BYTE) | ((bytes[WORD.channel + 1] & BYTE) << 8);
}

export function hasOddParity(word: number): boolean {
  const nibble = word ^ (word >> 4) ^ (word >> 8);
  const pair = nibble ^ (nibble >> 2);
  return ((pair ^ (pair >> 1)) & 1) === 1;
}

export function withParity(byte: number): number {
  return hasOddParity(byte) ? byte : byte | (1 << PARITY_BIT);
}

export const IDLE_WORD = withParity(0);

/** The first four bytes of a packet, which are also what a table entry holds. */
export function routingBytes(rc: number, op: number, fanoutOrLink: number, channel: number): number[] {
  return [codesOf(rc, op), fanoutOrLink, channel & BYTE, channel >> 8];
}

export function pointToPoint(link: number, channel: number): number[] {
  return routingBytes(RC.pointToPoint, OP.data, link, channel);
}

export function broadcast(fanout: number, channel: number): number[] {
  return routingBytes(RC.broadcast, OP.data, fanout, channel);
}

/** From the connection processor to the BTC on line `btc`. */
export function writePacket(btc: number, address: number, entry: readonly number[]): number[] {
  return [...routingBytes(RC.specificPath, OP.writeTable, btc, 0), 0, address, ...entry];
}

export function readPacket(btc: number, address: number): number[] {
  return [...routingBytes(RC.specificPath, OP.readTable, btc, 0), 0, address];
}

export function padded(bytes: readonly number[], length: number): number[] {
  return Array.from({ length }, (_, i) => bytes[i] ?? 0);
}

/** Packets as lines of hex bytes. */
export const PACKET_LINES: HexLayout = {
  line: 'packet',
  value: 'byte',
  digits: 2,
  length: PACKET_WORDS,
  mostLines: 10_000,
};
