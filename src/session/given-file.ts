// The files that the user picked or dropped.
import type { Host, OpenedFile } from '../engine/contract';
import { checkInputSize } from '../engine/limits';
import { baseName } from '../engine/scenario/inputs';
import { MissingFileError } from '../lib/errors';
import { piecesOf, type ByteSource } from '../lib/input-file';
import { memoize } from '../lib/memo';
import { digestInType } from './checked-file';

function found(file: Blob | undefined, name: string): Blob {
  if (!file) throw new MissingFileError(name, `The file ${baseName(name)} is needed.`);
  return file;
}

async function bytesOf(blob: Blob, name: string): Promise<Uint8Array> {
  const bytes = await blob.arrayBuffer().catch(() => {
    throw new MissingFileError(name, `The file ${baseName(name)} has been changed or moved since it was given.`);
  });
  return new Uint8Array(bytes);
}

export async function readGivenFile(given: Blob | undefined, name: string): Promise<Uint8Array> {
  const file = found(given, name);
  checkInputSize(name, file.size);
  return bytesOf(file, name);
}

/** The platform's own SHA-256 takes no stream. */
async function digestOf(source: ByteSource, progress?: (share: number) => void): Promise<string> {
  const hash = await (await import('./stream-hash')).createSHA256();
  for await (const piece of piecesOf(source, progress)) hash.update(piece);
  return hash.digest();
}

const digests = new WeakMap<Blob, Promise<string>>();

function openGivenFile(file: Blob, name: string): OpenedFile {
  const source: ByteSource = {
    size: file.size,
    read: (offset, length) => bytesOf(file.slice(offset, offset + length), name),
  };
  const hash = memoize((_: Blob, progress?: (share: number) => void) => digestOf(source, progress), digests);
  return { ...source, sha256: async (progress) => digestInType(file) ?? hash(file, progress) };
}

/** `find` gives the file of a name, if there is one. */
export function givenFiles(find: (name: string) => Blob | undefined): Pick<Required<Host>, 'readFile' | 'openFile'> {
  return {
    readFile: (name) => readGivenFile(find(baseName(name)), name),
    openFile: (name) => new Promise((resolve) => resolve(openGivenFile(found(find(baseName(name)), name), name))),
  };
}
