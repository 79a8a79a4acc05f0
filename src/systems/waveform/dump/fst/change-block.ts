// A block of value changes: its first values, a packed chain of changes for each signal, an index of those, and the
// times. The index and the times are found from the block's end.
import type { ByteSource } from '../../../../lib/input-file';
import { MB, sumOf } from '../../../../lib/numbers';
import { BLOCK, readPart, type Block } from './blocks';
import { Cursor, FormatError } from './cursor';
import { unpack, unpackTable, type Packing } from './unpack';
import type { Encoding, ValueDecoder } from './values';

/** Three numbers of eight bytes, and three of at most ten. */
const HEAD_BYTES = 54;
const TAIL_BYTES = 24;
/** Neighbouring chains are fetched together, since a read of a browser's file is slow however short. */
const READ_BYTES = MB;
const PACKINGS: Partial<Record<string, Packing>> = { '4': 'LZ4', F: 'FastLZ' };

export interface Pass {
  readonly file: ByteSource;
  readonly encodings: readonly Encoding[];
  readonly wanted: Uint8Array;
  readonly decoder: ValueDecoder;
  /** Told how far into the file the pass has come. */
  readonly reached: (offset: number) => void;
}

/** A block's first and last times. */
interface Span {
  start: number;
  end: number;
}

/** Signals whose changes in a block are the same share one chain. */
interface Chain {
  readonly start: number;
  end: number;
  readonly wanted: number[];
}

async function readTimes(file: ByteSource, { end }: Block): Promise<{ times: Float64Array; start: number }> {
  const tail = await readPart(file, end - TAIL_BYTES, end);
  const [size, storedSize, count] = [tail.uint64(), tail.uint64(), tail.uint64()];
  const start = end - TAIL_BYTES - storedSize;
  const steps = new Cursor(unpackTable((await readPart(file, start, end - TAIL_BYTES)).bytes, size));
  if (count > size) throw new FormatError('a block has fewer times than it states');
  const times = new Float64Array(count);
  for (let at = 0, time = 0; at < count; at++) times[at] = time += steps.varint();
  return { times, start };
}

/** An entry of the index: the distance to the next chain, another signal's number, or a run of unchanged signals. */
type Entry = { readonly distance: number } | { readonly alias: number } | { readonly unchanged: number };

function* entriesOf(index: Cursor, type: number): Generator<Entry> {
  let alias = -1;
  while (!index.isAtEnd) {
    if (type === BLOCK.signedAliasedChanges && index.bytes[index.at] & 1) {
      const value = (index.signedVarint() - 1) / 2;
      if (value < 0) alias = -value - 1;
      yield value > 0 ? { distance: value } : { alias };
      continue;
    }
    const value = index.varint();
    if (value === 0) yield { alias: index.varint() - 1 };
    else yield value % 2 === 1 ? { distance: (value - 1) / 2 } : { unchanged: value / 2 };
  }
}

/** The chains of the wanted signals, in the file's order. All chains lie between `base` and `end`. */
function wantedChains({ encodings, wanted }: Pass, entries: Iterable<Entry>, base: number, end: number): Chain[] {
  const chainOf = new Map<number, Chain>();
  const chains: Chain[] = [];
  let signal = 0;
  for (const entry of entries) {
    if ('unchanged' in entry) {
      signal += entry.unchanged;
      continue;
    }
    const last = chains.at(-1);
    const chain =
      'alias' in entry ? chainOf.get(entry.alias) : { start: (last?.start ?? base) + entry.distance, end, wanted: [] };
    if (!chain || chain.start >= end || signal >= encodings.length) throw new FormatError('an index points to nothing');
    if ('distance' in entry) chains.push(chain);
    if ('distance' in entry && last) last.end = chain.start;
    if (wanted[signal] && encodings[signal].kind !== 'string') chain.wanted.push(signal);
    chainOf.set(signal++, chain);
  }
  return chains.filter((chain) => chain.wanted.length > 0);
}

async function readChains(pass: Pass, chains: readonly Chain[], packing: Packing, times: Float64Array): Promise<void> {
  let [held, heldFrom]: [Uint8Array, number] = [new Uint8Array(0), 0];
  for (const { start, end, wanted } of chains) {
    if (end > heldFrom + held.length) {
      pass.reached(start);
      const until = Math.max(end, Math.min(start + READ_BYTES, chains[chains.length - 1].end));
      [held, heldFrom] = [(await readPart(pass.file, start, until)).bytes, start];
    }
    const stored = new Cursor(held.subarray(start - heldFrom, end - heldFrom));
    const size = stored.varint();
    const changes = size === 0 ? stored.rest() : unpack(packing, stored.rest(), size);
    for (const signal of wanted) pass.decoder.changes(signal, pass.encodings[signal], times, new Cursor(changes));
  }
}

/** Signals past `count` were declared later. */
function readFirstValues(pass: Pass, time: number, count: number, values: Cursor): void {
  const { wanted, decoder } = pass;
  const encodings = pass.encodings.slice(0, count);
  if (sumOf(encodings, ({ length }) => length) !== values.bytes.length)
    throw new FormatError('its values do not match its list of signals');
  encodings.forEach((encoding, signal) => {
    const stored = values.take(encoding.length);
    if (wanted[signal]) decoder.first(signal, encoding, time, stored);
  });
}

/**
 * `after` is the last time of the block before. Without it, this is the first block,
 * whose first values are the only ones that no change has given.
 */
export async function readChangeBlock(pass: Pass, block: Block, after?: number): Promise<Span> {
  const { file } = pass;
  pass.reached(block.start);
  const head = await readPart(file, block.start, block.start + HEAD_BYTES);
  const first = head.uint64();
  head.skip(16);
  const [valuesSize, storedSize, count] = [head.varint(), head.varint(), head.varint()];
  const valuesEnd = block.start + head.at + storedSize;
  const { times, start: timesStart } = await readTimes(file, block);
  if (times[0] < (after ?? first)) throw new FormatError('its times go backward');
  if (after === undefined) {
    const { bytes } = await readPart(file, valuesEnd - storedSize, valuesEnd);
    readFirstValues(pass, first, count, new Cursor(unpackTable(bytes, valuesSize)));
  }

  const middle = await readPart(file, valuesEnd, valuesEnd + 11);
  middle.varint(); // The count of signals again.
  const base = valuesEnd + middle.at;
  const packing = PACKINGS[String.fromCharCode(middle.byte())] ?? 'zlib';
  const indexEnd = timesStart - 8;
  const indexStart = indexEnd - (await readPart(file, indexEnd, timesStart)).uint64();
  const entries = entriesOf(await readPart(file, indexStart, indexEnd), block.type);
  await readChains(pass, wantedChains(pass, entries, base, indexStart), packing, times);
  return { start: first, end: times.at(-1) ?? after ?? first };
}
