// The bits of Payne's packets: three header flits for a request, and one for a reply.
import { plural } from '../../../engine/sentence';
import { InputError } from '../../../lib/errors';
import { formatCount, range } from '../../../lib/numbers';
import { hex } from '../../../lib/tables/hex-lines';

/** The 64 bits of a flit, as 16 upper-case hex digits. */
export type Word = string;

export const FLIT_BITS = 64;
export const WORD_DIGITS = FLIT_BITS / 4;
export const BLANK: Word = '0'.repeat(WORD_DIGITS);
export const NETWORKS = [0, 1, 2] as const;
export const HEADER_FLITS = 3;
export const LINE_FLITS = 8;
export const LINE_BYTES = 64;
export const NODE_BYTES = 2 ** 29;

/** `message` is ours: it stands for whatever one chip tells another. */
export const Type = { message: 1, load: 19, store: 20, loadAck: 24, storeAck: 25 } as const;
export const Fbits = { chip: 0, memory: 2 } as const;

export interface HeaderField {
  readonly name: string;
  readonly high: number;
  readonly low: number;
  readonly help: string;
  readonly radix: 'decimal' | 'hex';
  readonly names?: Readonly<Partial<Record<number, string>>>;
}

function field(name: string, high: number, low: number, help: string, names?: HeaderField['names']): HeaderField {
  return { name, high, low, help, names, radix: name === 'Options' ? 'hex' : 'decimal' };
}

const FBITS_NAMES = { [Fbits.chip]: 'chip', [Fbits.memory]: 'memory' };
const TYPE_NAMES = {
  [Type.message]: 'message',
  [Type.load]: 'load',
  [Type.store]: 'store',
  [Type.loadAck]: 'load ack',
  [Type.storeAck]: 'store ack',
};

/** Flit 1, which every router reads. */
export const ROUTE = {
  chip: field('Chip', 63, 50, 'The node that the packet is for.'),
  x: field('X', 49, 42, 'The column of the tile that it is for.'),
  y: field('Y', 41, 34, 'The row of the tile that it is for.'),
  fbits: field('Fbits', 33, 30, 'The last step of the route: 0 is the chip, and 2 the memory.', FBITS_NAMES),
  length: field('Length', 29, 22, 'The number of flits that follow this one.'),
  type: field('Type', 21, 14, 'A load is 19, a store 20, and their replies 24 and 25.', TYPE_NAMES),
  tag: field('Tag', 13, 6, 'The requester’s MSHR. The reply repeats it.'),
  options: field('Options', 5, 0, 'Reserved.'),
};

/** Flit 2: a 48-bit address. */
export const TARGET = {
  node: field('Node', 63, 45, 'The top of the address: the node whose memory holds it.'),
  line: field('Line', 44, 22, 'The 64-byte line within that node’s 512 MB.'),
  byte: field('Byte', 21, 16, 'The byte within the line. Memory ignores it.'),
  options: field('Options', 15, 0, 'Reserved.'),
};

/** Flit 3: where the reply must go. */
export const ORIGIN = {
  chip: field('Source chip', 63, 50, 'The node that asks.'),
  x: field('Source X', 49, 42, 'The column of the tile that asks.'),
  y: field('Source Y', 41, 34, 'The row of the tile that asks.'),
  fbits: field('Source fbits', 33, 30, 'The last step of the reply’s route.', FBITS_NAMES),
  options: field('Options', 29, 0, 'Reserved.'),
};

export const HEADER: readonly (readonly HeaderField[])[] = [ROUTE, TARGET, ORIGIN].map((flit) => Object.values(flit));

export function bitsOfWord(word: Word): bigint {
  return BigInt(`0x${word}`);
}

export function wordOf(bits: bigint): Word {
  return bits.toString(16).toUpperCase().padStart(WORD_DIGITS, '0');
}

export function readField(word: Word, { high, low }: HeaderField): number {
  // No field is wider than 30 bits, so its digits fit a number.
  const digits = word.slice(WORD_DIGITS - 1 - (high >> 2), WORD_DIGITS - (low >> 2));
  return Math.floor(parseInt(digits, 16) / (1 << (low & 3))) & ((1 << (high - low + 1)) - 1);
}

/** Fields that are left out are 0. Throws `InputError` for a value that does not fit its field. */
export function packWord<Key extends string>(
  fields: Readonly<Record<Key, HeaderField>>,
  values: Readonly<Partial<Record<NoInfer<Key>, number>>>,
): Word {
  let bits = 0n;
  for (const key in fields) {
    const { name, high, low } = fields[key];
    const [value, width] = [values[key] ?? 0, high - low + 1];
    if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
      const most = formatCount(2 ** width - 1);
      throw new InputError(`${name} has ${width} bits, so it must be a whole number from 0 to ${most}, not ${value}.`);
    }
    bits |= BigInt(value) << BigInt(low);
  }
  return wordOf(bits);
}

export interface Source {
  readonly chip: number;
  readonly x: number;
  readonly y: number;
}

export function formatAddress(address: number): string {
  return `0x${hex(address, 8)}`;
}

export function ownerOf(address: number): number {
  return Math.floor(address / NODE_BYTES);
}

export function addressIn(target: Word): number {
  return Number(bitsOfWord(target) >> BigInt(TARGET.byte.low));
}

/** Throws `InputError` unless one of `nodes` nodes owns the address. */
export function checkAddress(address: number, nodes: number): void {
  if (ownerOf(address) < nodes) return;
  throw new InputError(
    `No node owns the address ${formatAddress(address)}: its top 19 bits name node ${ownerOf(address)}. With ` +
      `${plural(nodes, 'node')} of 512 MB, the last address is ${formatAddress(nodes * NODE_BYTES - 1)}.`,
  );
}

/** A load or, with a line of data, a store. */
export function requestWords(source: Source, tag: number, address: number, data: readonly Word[] = []): Word[] {
  const node = ownerOf(address);
  const type = data.length > 0 ? Type.store : Type.load;
  return [
    packWord(ROUTE, { chip: node, fbits: Fbits.memory, length: HEADER_FLITS - 1 + data.length, type, tag }),
    packWord(TARGET, { node, line: Math.floor((address % NODE_BYTES) / LINE_BYTES), byte: address % LINE_BYTES }),
    packWord(ORIGIN, source),
    ...data,
  ];
}

/** The answer to a request with this header: a line of data for a load, and none for a store. */
export function replyWords([route, , origin]: readonly Word[], data: readonly Word[]): Word[] {
  const header = packWord(ROUTE, {
    chip: readField(origin, ORIGIN.chip),
    x: readField(origin, ORIGIN.x),
    y: readField(origin, ORIGIN.y),
    fbits: readField(origin, ORIGIN.fbits),
    length: data.length,
    type: data.length > 0 ? Type.loadAck : Type.storeAck,
    tag: readField(route, ROUTE.tag),
  });
  return [header, ...data];
}

/** A line that tells which store wrote it, and the place of each flit in it. */
export function signedLine(serial: number): Word[] {
  return range(LINE_FLITS).map((index) => `DA7A000${index}${hex(serial, WORD_DIGITS / 2)}`);
}
