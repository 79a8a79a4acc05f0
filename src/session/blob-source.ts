import { MissingFileError } from '../lib/errors';
import { piecesOf, type ByteSource } from '../lib/input-file';

export async function bytesOf(blob: Blob, name: string): Promise<Uint8Array> {
  const bytes = await blob.arrayBuffer().catch(() => {
    throw new MissingFileError(name, `The file ${name} has been changed or moved since it was given.`);
  });
  return new Uint8Array(bytes);
}

export function blobSource(blob: Blob, name: string): ByteSource {
  return { size: blob.size, read: (offset, length) => bytesOf(blob.slice(offset, offset + length), name) };
}

/** The platform's own SHA-256 takes no stream. */
export async function digestOfBlob(blob: Blob, name: string, progress?: (share: number) => void): Promise<string> {
  const hash = await (await import('./stream-hash')).createSHA256();
  for await (const piece of piecesOf(blobSource(blob, name), progress)) hash.update(piece);
  return hash.digest();
}
