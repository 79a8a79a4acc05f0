// Inputs that are read a piece at a time. A scenario never carries one, however small: it names it, with its SHA-256.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { InputError, MissingFileError } from '../../lib/errors';
import { byteSourceOf, type ByteSource, type InputFile } from '../../lib/input-file';
import { checkInputSize, LIMITS } from '../limits';
import type { Host, OpenedFile } from '../system';
import type { InputSource } from './scenario';

const POLL_MS = 100;

interface Streamed {
  readonly file: InputFile;
  digest?: string;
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

async function openFit(host: Host, path: string, name: string): Promise<OpenedFile> {
  const opened = await openFile(host, path);
  if (opened.size === 0) throw new InputError(`${name} is empty.`);
  checkInputSize(name, opened.size, LIMITS.streamedBytes);
  return opened;
}

/** Opens a file that is fit to be streamed, and gives its digest. */
export async function openAndHash(host: Host, path: string, name: string): Promise<[OpenedFile, string]> {
  const opened = await openFit(host, path, name);
  return [opened, await opened.sha256((share) => host.progress?.(`Checking ${name}`, share))];
}

function newStreamed(name: string, opened: ByteSource): Streamed {
  const read: ByteSource['read'] = (offset, length) =>
    streamed.opened.read(offset, length).catch((error: unknown) => {
      throw error instanceof MissingFileError
        ? new MissingFileError(error.file, error.message, streamed.digest)
        : error;
    });
  const streamed: Streamed = { opened, file: { name, text: '', bytes: { size: opened.size, read } } };
  return streamed;
}

function remember(streamed: Streamed, digest: string): void {
  [kept.last, streamed.digest] = [streamed, digest];
  known.set(digest + streamed.file.name, new WeakRef(streamed));
}

export function streamedFile(name: string, digest: string, opened: ByteSource): InputFile {
  const streamed = known.get(digest + name)?.deref() ?? newStreamed(name, opened);
  streamed.opened = opened;
  remember(streamed, digest);
  return streamed.file;
}

/** Digests that other threads take while a system reads the files. */
export class LateDigests {
  private readonly stopping = new AbortController();
  private readonly awaited: (() => Promise<[key: string, source: InputSource]>)[] = [];

  constructor(private readonly host: Host) {}

  /** Undefined if the file must be hashed first: it may be one that is known, or its host has no other thread. */
  async open(key: string, path: string, name: string): Promise<InputFile | undefined> {
    const opened = await openFit(this.host, path, name);
    const mayBeKnown = [...known.values()].some((each) => each.deref()?.opened.size === opened.size);
    if (mayBeKnown || !opened.sha256Aside) return undefined;
    let share = 0;
    const hashing = opened.sha256Aside(this.stopping.signal, (done) => (share = done));
    const streamed = newStreamed(name, opened);
    this.awaited.push(async () => {
      const tell = (done: number): void => this.host.progress?.(`Checking ${name}`, done);
      const isDone = (): Promise<boolean> =>
        Promise.race([hashing.then(() => true), new Promise<false>((late) => setTimeout(late, POLL_MS, false))]);
      while (!(await isDone())) tell(share);
      const digest = (await hashing) ?? (await opened.sha256(tell));
      remember(streamed, digest);
      return [key, { file: name, sha256: digest }];
    });
    return streamed.file;
  }

  /** Those inputs, as a scenario names them. */
  async sources(): Promise<Record<string, InputSource>> {
    return Object.fromEntries(await Promise.all(this.awaited.map((finish) => finish())));
  }

  stop(): void {
    this.stopping.abort();
  }
}
