// An FST file is a row of blocks, each a type, a length and a body. The first is the header.
import { isGzipped } from '../../../../engine/scenario/inputs';
import { byteSourceOf, type ByteSource } from '../../../../lib/input-file';
import { Cursor, FormatError } from './cursor';
import { checkPartSize, unpack } from './unpack';

export const BLOCK = {
  header: 0,
  changes: 1,
  blackouts: 2,
  gzipHierarchy: 4,
  aliasedChanges: 5,
  lz4Hierarchy: 6,
  doubleLz4Hierarchy: 7,
  signedAliasedChanges: 8,
  gzipWrapper: 254,
} as const;

/** A block's type and its length, which counts itself. */
const PREFIX_BYTES = 9;
const HEADER_BYTES = 330;
/** A prefix and the unpacked size. */
const WRAPPER_BYTES = 17;
const MOST_BLOCKS = 4_000_000;

/** Its body lies from `start` up to `end`. */
export interface Block {
  readonly type: number;
  readonly start: number;
  readonly end: number;
}

export interface Header {
  readonly timescale: number;
  /** A viewer adds it to every time. */
  readonly timeZero: number;
  /** The order of a real's bytes. */
  readonly isLittleEndian: boolean;
}

export async function readPart(file: ByteSource, start: number, end: number): Promise<Cursor> {
  if (start < 0 || end < start || end > file.size) throw new FormatError('a part of it lies outside the file');
  checkPartSize(end - start);
  return new Cursor(await file.read(start, end - start));
}

function isWrapper(head: Uint8Array): boolean {
  return head[0] === BLOCK.gzipWrapper && head[1] === 0 && isGzipped(head.subarray(WRAPPER_BYTES));
}

/** Verilator leaves room for the header, and writes it last. */
function isHeaderBlank(head: Uint8Array): boolean {
  return (
    head[HEADER_BYTES] === BLOCK.signedAliasedChanges && head.subarray(0, HEADER_BYTES).every((byte) => byte === 0)
  );
}

/** Whether a file is FST, going by its first 331 bytes or more. */
export function isFst(head: Uint8Array): boolean {
  const hasHeader = head.length >= PREFIX_BYTES && head[0] === BLOCK.header && new Cursor(head, 1).uint64() === 329;
  return hasHeader || isWrapper(head) || isHeaderBlank(head);
}

/** Its writer or its user may have gzipped the whole file, which must then be unpacked whole. */
export async function unwrap(file: ByteSource): Promise<ByteSource> {
  const head = await file.read(0, HEADER_BYTES);
  if (!isWrapper(head) && !isGzipped(head)) return file;
  const { bytes } = await readPart(file, isGzipped(head) ? 0 : WRAPPER_BYTES, file.size);
  // A gzip file ends with its unpacked size.
  const size = bytes.subarray(-4).reduceRight((value, byte) => 256 * value + byte, 0);
  return byteSourceOf(unpack('gzip', bytes, size));
}

/** Undefined if it was never written. */
export async function readHeader(file: ByteSource): Promise<Header | undefined> {
  const head = await file.read(0, HEADER_BYTES + 1);
  if (isHeaderBlank(head)) return undefined;
  if (head.length < HEADER_BYTES) throw new FormatError('it ends within its header');
  const view = new DataView(head.buffer, head.byteOffset);
  return {
    isLittleEndian: view.getFloat64(25) !== Math.E,
    timescale: view.getInt8(73),
    timeZero: Number(view.getBigInt64(HEADER_BYTES - 8)),
  };
}

/** Those that are whole. A writer gives a block its length only when it has finished it. */
export async function listBlocks(file: ByteSource): Promise<Block[]> {
  const blocks: Block[] = [];
  let at = HEADER_BYTES;
  while (at + PREFIX_BYTES <= file.size) {
    const prefix = await readPart(file, at, at + PREFIX_BYTES);
    const [type, end] = [prefix.byte(), at + 1 + prefix.uint64()];
    if (end < at + PREFIX_BYTES || end > file.size) break;
    if (blocks.push({ type, start: at + PREFIX_BYTES, end }) > MOST_BLOCKS)
      throw new FormatError('it has too many blocks');
    at = end;
  }
  return blocks;
}
