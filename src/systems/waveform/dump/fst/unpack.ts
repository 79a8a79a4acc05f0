// The compressions of FST. The file states each unpacked size, and none is trusted.
import { uncompressBlock } from '@rinsuki/lz4-ts';
import { gunzipSync, unzlibSync } from 'fflate';
import { formatBytes, MB } from '../../../../lib/numbers';
import { FormatError, Refusal } from './cursor';
import { unpackFastLz } from './fastlz';

const MOST_PART_BYTES = 1024 * MB;
/** Deflate packs best of the four, and can do no better than this. */
const BEST_RATIO = 1032;

/** Each gives the number of bytes that it wrote. */
const DECODERS = {
  zlib: (packed: Uint8Array, out: Uint8Array) => unzlibSync(packed, { out }).length,
  gzip: (packed: Uint8Array, out: Uint8Array) => gunzipSync(packed, { out }).length,
  LZ4: uncompressBlock,
  FastLZ: unpackFastLz,
};

export type Packing = keyof typeof DECODERS;

export function checkPartSize(size: number): void {
  if (size <= MOST_PART_BYTES) return;
  throw new Refusal(
    `has a part of ${formatBytes(size)} to read at once. The limit is ${formatBytes(MOST_PART_BYTES)}.`,
  );
}

export function unpack(packing: Packing, packed: Uint8Array, size: number): Uint8Array {
  const damage = (): Error => new FormatError(`its ${packing} data does not unpack to the size that it states`);
  if (size > BEST_RATIO * packed.length) throw damage();
  checkPartSize(size);
  // The spare byte shows data that goes on too long.
  const out = new Uint8Array(size + 1);
  try {
    if (DECODERS[packing](packed, out) === size) return out.subarray(0, size);
  } catch {
    // The libraries' own words would tell a user no more.
  }
  throw damage();
}

/** Tables are stored as they are when zlib would gain nothing. */
export function unpackTable(stored: Uint8Array, size: number): Uint8Array {
  return stored.length === size ? stored : unpack('zlib', stored, size);
}
