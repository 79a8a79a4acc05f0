// Inputs that are read a piece at a time. A scenario never carries one, however small: it names it, with its SHA-256.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { InputError, MissingFileError } from '../../lib/errors';
import { byteSourceOf, type ByteSource, type InputFile } from '../../lib/input-file';
import { checkInputSize, LIMITS } from '../limits';
import type { Host, OpenedFile } from '../system';

interface Streamed {
  readonly file: InputFile;
  /** The copy that was opened last. An earlier one may have been overwritten since. */
  opened: ByteSource;
}

/** While a file stays the same object, a system can keep what it read from it. The last is kept, and any in use. */
const known = new Map<string, WeakRef<Streamed>>();
const kept: { last?: Streamed } = {};

export async function openFile(host: Host, path: string): Promise<OpenedFile> {
  if (host.openFile) return host.openFile(path);
  const bytes = await host.readFile(path);
  return { ...byteSourceOf(bytes), sha256: () => Promise.resolve(bytesToHex(sha256(bytes))) };
}

/** Opens a file that is fit to be streamed, and gives its digest. */
export async function openAndHash(host: Host, path: string, name: string): Promise<[OpenedFile, string]> {
  const opened = await openFile(host, path);
  if (opened.size === 0) throw new InputError(`${name} is empty.`);
  checkInputSize(name, opened.size, LIMITS.streamedBytes);
  return [opened, await opened.sha256((share) => host.progress?.(`Checking ${name}`, share))];
}

function newStreamed(name: string, digest: string, opened: ByteSource): Streamed {
  const read: ByteSource['read'] = (offset, length) =>
    streamed.opened.read(offset, length).catch((error: unknown) => {
      throw error instanceof MissingFileError ? new MissingFileError(error.file, error.message, digest) : error;
    });
  const streamed: Streamed = { opened, file: { name, text: '', bytes: { size: opened.size, read } } };
  return streamed;
}

export function streamedFile(name: string, digest: string, opened: ByteSource): InputFile {
  const streamed = (kept.last = known.get(digest + name)?.deref() ?? newStreamed(name, digest, opened));
  known.set(digest + name, new WeakRef(streamed));
  streamed.opened = opened;
  return streamed.file;
}
