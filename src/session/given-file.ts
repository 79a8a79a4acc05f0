// The files that the user picked or dropped.
import type { Host, OpenedFile } from '../engine/contract';
import { checkInputSize } from '../engine/limits';
import { baseName } from '../engine/scenario/inputs';
import { MissingFileError } from '../lib/errors';
import { memoize } from '../lib/memo';
import { MB } from '../lib/numbers';
import { blobSource, bytesOf, digestOfBlob } from './blob-source';
import { digestInType } from './checked-file';

/** A smaller file is hashed before another thread could have started. */
const LEAST_BYTES_ASIDE = 32 * MB;

export type HashAside = (
  file: Blob,
  ...manner: Parameters<Required<OpenedFile>['sha256Aside']>
) => Promise<string | undefined>;

const hashOnce = memoize(digestOfBlob, new WeakMap());

function found(file: Blob | undefined, name: string): Blob {
  if (!file) throw new MissingFileError(name, `The file ${baseName(name)} is needed.`);
  return file;
}

export async function readGivenFile(given: Blob | undefined, name: string): Promise<Uint8Array> {
  const file = found(given, name);
  checkInputSize(name, file.size);
  return bytesOf(file, baseName(name));
}

function openGivenFile(file: Blob, name: string, hashAside?: HashAside): OpenedFile {
  const [source, known] = [blobSource(file, name), digestInType(file)];
  if (known !== undefined) return { ...source, sha256: () => Promise.resolve(known) };
  return {
    ...source,
    sha256: (progress) => hashOnce(file, name, progress),
    sha256Aside: hashAside && file.size >= LEAST_BYTES_ASIDE ? (...manner) => hashAside(file, ...manner) : undefined,
  };
}

/** `find` gives the file of a name, if there is one. */
export function givenFiles(
  find: (name: string) => Blob | undefined,
  hashAside?: HashAside,
): Pick<Required<Host>, 'readFile' | 'openFile'> {
  return {
    readFile: (name) => readGivenFile(find(baseName(name)), name),
    openFile: (name) =>
      new Promise((resolve) => resolve(openGivenFile(found(find(baseName(name)), name), baseName(name), hashAside))),
  };
}
