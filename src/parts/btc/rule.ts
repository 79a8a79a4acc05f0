// What a BTC does to a packet. The chip applies this a word at a time, and the switch a packet at a time.
import { nextBelow, type Streams } from '../../engine/random';
import { BYTE, codesOf, hasOddParity, OP, opOf, PARITY_BIT, RC, rcOf, withParity, WORD } from './packet';

export const ENTRIES = 64;
export const ENTRY_WORDS = 4;
/** The chips that were made could not write their table on a faster clock. */
export const FASTEST_WRITE_MHZ = 21;

/** Words of 9 bits. An entry that was never written is all zeros, which is bad parity. */
export type Table = Uint16Array;
export type Treatment = 'translate' | 'write' | 'read' | 'pass';

export function createTable(): Table {
  return new Uint16Array(ENTRIES * ENTRY_WORDS);
}

export function entryAt(table: Table, address: number): number[] {
  return [...table.subarray(address * ENTRY_WORDS, (address + 1) * ENTRY_WORDS)];
}

export function storeEntry(table: Table, address: number, words: readonly number[]): void {
  table.set(words, address * ENTRY_WORDS);
}

export function flipStoredBit(table: Table, address: number, word: number, bit: number): void {
  table[address * ENTRY_WORDS + word] ^= 1 << bit;
}

export function conditionOf(entry: readonly number[]): 'unwritten' | 'damaged' | 'sound' {
  if (entry.every((word) => word === 0)) return 'unwritten';
  return entry.every(hasOddParity) ? 'sound' : 'damaged';
}

/** What a write leaves behind when the clock is too fast for it. */
export function garbageEntry(noise: Streams): number[] {
  return Array.from({ length: ENTRY_WORDS }, () => nextBelow(noise, 0, 2 << PARITY_BIT));
}

export function treatmentOf(codes: number): Treatment {
  const [rc, op] = [rcOf(codes), opOf(codes)];
  if (rc === RC.broadcast && op === OP.data) return 'translate';
  if (rc !== RC.empty && op === OP.writeTable) return 'write';
  if (rc === RC.pending) return 'translate';
  return rc !== RC.empty && op === OP.readTable ? 'read' : 'pass';
}

function isBroadcastData(codes: number): boolean {
  return codes === codesOf(RC.broadcast, OP.data);
}

/** The input circuit's choice of address. Every packet gives one, even if it has no use for the entry. */
export function addressOf(head: ArrayLike<number>): number {
  return head[isBroadcastData(head[WORD.codes]) ? WORD.channel : WORD.address] % ENTRIES;
}

/** Word 0 as the input circuit hands it on. */
export function marked(codes: number): number {
  if (isBroadcastData(codes)) return codesOf(RC.pending, OP.data);
  return treatmentOf(codes) === 'write' ? codesOf(RC.empty, OP.writeTable) : codes;
}

/** What the output circuit does with a packet whose word 0 reaches it like this. */
export function finishOf(markedCodes: number): Exclude<Treatment, 'write'> {
  if (rcOf(markedCodes) === RC.pending) return 'translate';
  return rcOf(markedCodes) !== RC.empty && opOf(markedCodes) === OP.readTable ? 'read' : 'pass';
}

/** Word `index` as the output circuit hands it on. */
export function finishedByte(markedCodes: number, index: number, byte: number, entry: ArrayLike<number>): number {
  const finish = finishOf(markedCodes);
  if (finish === 'translate') return index < ENTRY_WORDS ? entry[index] & BYTE : byte;
  if (finish === 'pass') return byte;
  if (index === WORD.codes) return codesOf(RC.pointToPoint, OP.readTable);
  if (index === WORD.fanoutOrLink) return 0;
  return index >= WORD.entry && index < WORD.entry + ENTRY_WORDS ? entry[index - WORD.entry] & BYTE : byte;
}

export interface Translation {
  readonly bytes: number[];
  readonly address: number;
  /** The words that the packet writes at that address, if it does. */
  readonly written: number[] | undefined;
  readonly hasParityError: boolean;
}

/** A whole packet, or just its head. It leaves the table as it is. */
export function translate(table: Table, bytes: readonly number[]): Translation {
  const address = addressOf(bytes);
  const entry = entryAt(table, address);
  const codes = marked(bytes[WORD.codes]);
  const isWrite = treatmentOf(bytes[WORD.codes]) === 'write';
  return {
    bytes: bytes.map((byte, index) => finishedByte(codes, index, index === WORD.codes ? codes : byte, entry)),
    address,
    written: isWrite ? bytes.slice(WORD.entry, WORD.entry + ENTRY_WORDS).map(withParity) : undefined,
    hasParityError: finishOf(codes) !== 'pass' && !entry.every(hasOddParity),
  };
}
