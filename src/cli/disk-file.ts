// A file on disk, read a piece at a time.
import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import type { OpenedFile } from '../engine/contract';
import { InputError, MissingFileError } from '../lib/errors';
import { piecesOf, type ByteSource } from '../lib/input-file';
import { latestOnly } from '../lib/memo';
import { readError } from './file-errors';

const latestDigest = latestOnly<Promise<string>>(16);

/** Differs once the file has been written to or replaced. */
function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [dev, ino, size, mtimeMs, ctimeMs].join();
}

async function digestOf(source: ByteSource, progress?: (share: number) => void): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of piecesOf(source, progress)) hash.update(piece);
  return hash.digest('hex');
}

export async function openDiskFile(place: string, name: string): Promise<OpenedFile> {
  const refuse = (error: unknown): never => {
    throw readError(name, error);
  };
  const stats = await stat(place).catch(refuse);
  if (stats.isDirectory()) refuse({ code: 'EISDIR' });
  if (!stats.isFile())
    throw new InputError(`${name} is a pipe or a device, and has to be read more than once. Save it as a file.`);
  const { size } = stats;
  // No descriptor is kept, since nothing says when a script is done with the file.
  const read: ByteSource['read'] = async (offset, length) => {
    const handle = await open(place).catch(refuse);
    try {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      await handle.read(bytes, 0, bytes.length, offset).catch(refuse);
      if (stampOf(await handle.stat()) === stampOf(stats)) return bytes;
      const remedy = 'Stop the program that writes it, or use a copy.';
      throw new MissingFileError(name, `${name} has changed since it was opened. ${remedy}`);
    } finally {
      await handle.close();
    }
  };
  return { size, read, sha256: (progress) => latestDigest(stampOf(stats), () => digestOf({ size, read }, progress)) };
}
