import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes } from '@noble/hashes/utils.js';
import { Gunzip } from 'fflate';
import { InputError, lineError, MissingFileError } from '../../lib/errors';
import type { InputFile } from '../../lib/input-file';
import { formatBytes, MB } from '../../lib/numbers';
import { checkInputSize } from '../limits';
import type { Host, InputFiles, InputInfo, System } from '../system';
import type { InputSource, Scenario } from './scenario';
import { openAndHash, streamedFile, type LateDigests } from './streamed-inputs';

/** A file up to this size travels inside its scenario; a larger one is named. */
const EMBEDDED_BYTES = 256 * 1024;
/** The files that an input names always travel inside it. */
const MOST_NAMED_BYTES = 8 * MB;
const GZIP_STEP = 32 * 1024;

/** The last large file read. While it stays the same object, a system can keep what it parsed from it. */
let lastLarge: { readonly digest: string; readonly file: InputFile } | undefined;

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return 'utf-8';
}

/** Unpacks a little at a time, so that a file that swells past the limit is stopped there. */
function gunzip(name: string, packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((piece) => {
    checkInputSize(`${name}, as far as it was unpacked,`, (length += piece.length));
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < packed.length; at += GZIP_STEP) {
      stream.push(packed.subarray(at, at + GZIP_STEP), at + GZIP_STEP >= packed.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${name} is a gzip file that is cut short or damaged.`);
  }
  return concatBytes(...pieces);
}

export function isGzipped(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Up to `most` of a file's first bytes, unpacked if it is gzipped. */
export function unpackedStart(saved: Uint8Array, most: number): Uint8Array {
  if (!isGzipped(saved)) return saved.subarray(0, most);
  let start: Uint8Array = new Uint8Array();
  try {
    new Gunzip((piece) => (start = concatBytes(start, piece))).push(saved.subarray(0, GZIP_STEP));
  } catch {
    // Its reader names the damage.
  }
  return start.subarray(0, most);
}

/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends, gzipped or not. */
export function decodeText(name: string, saved: Uint8Array): string {
  checkInputSize(name, saved.length);
  const bytes = isGzipped(saved) ? gunzip(name, saved) : saved;
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) throw new InputError(`${name} is not a text file.`);
  return tidyLines(text);
}

export function tidyLines(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** Blanks the fences of a block pasted from Markdown, so that lines keep their numbers. */
export function unfenced(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/```.*/, '').replace(/```\s*$/, '') : text;
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export async function readInputFile(host: Host, path: string): Promise<InputFile> {
  return { name: baseName(path), text: decodeText(path, await host.readFile(path)) };
}

/** Undefined for text that was given no name. */
export function nameOfSource(source: InputSource | undefined): string | undefined {
  return source && ('file' in source ? baseName(source.file) : source.name);
}

/** The platform's own is far quicker on a large file, but a page has it only in a secure context. */
async function digestOf(bytes: Uint8Array): Promise<string> {
  const isNative = bytes.length > EMBEDDED_BYTES && 'subtle' in crypto;
  return bytesToHex(
    isNative ? new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource)) : sha256(bytes),
  );
}

type FileSource = Extract<InputSource, { file: string }>;

/** Reads a file and hashes it. If it is missing or another, the error says which is meant. */
async function readAsNamed<Content>(
  { file, sha256: digest }: FileSource,
  read: () => Promise<[Content, string]>,
): Promise<[Content, string]> {
  const wanted = digest?.toLowerCase();
  const found = await read().catch((error: unknown) => {
    throw error instanceof MissingFileError ? new MissingFileError(error.file, error.message, wanted) : error;
  });
  if (wanted === undefined || wanted === found[1]) return found;
  throw new MissingFileError(file, `${file} is not the file that the scenario names: its SHA-256 differs.`, wanted);
}

async function loadStreamed(
  key: string,
  source: InputSource,
  host: Host,
  late?: LateDigests,
): Promise<[InputFile, InputSource]> {
  if ('text' in source) throw new InputError(`${key} must name a file. It cannot be text inside the scenario.`, key);
  const name = baseName(source.file);
  const unhashed = source.sha256 === undefined && (await late?.open(key, source.file, name));
  if (unhashed) return [unhashed, { file: name }];
  const [opened, digest] = await readAsNamed(source, () => openAndHash(host, source.file, name));
  return [streamedFile(name, digest, opened), { file: name, sha256: digest }];
}

async function loadText(key: string, source: InputSource, host: Host): Promise<[InputFile, InputSource]> {
  if ('text' in source) return [{ ...source, name: source.name ?? key, text: tidyLines(source.text) }, source];
  const name = baseName(source.file);
  const [bytes, digest] = await readAsNamed(source, async () => {
    const read = await host.readFile(source.file);
    checkInputSize(source.file, read.length);
    return [read, await digestOf(read)];
  });
  const known = lastLarge?.digest === digest && lastLarge.file.name === name ? lastLarge.file : undefined;
  const file = known ?? { name, text: decodeText(source.file, bytes) };
  if (Math.max(bytes.length, file.text.length) <= EMBEDDED_BYTES) return [file, file];
  lastLarge = { digest, file };
  return [file, { file: name, sha256: digest }];
}

/** The path of a file that the one at `path` names. */
export function beside(path: string, name: string): string {
  return /^([a-z]:)?[\\/]/i.test(name) ? name : path.slice(0, path.length - baseName(path).length) + name;
}

/** The files that an input names: those that it carries already, and the others from beside it. */
export async function readNamedFiles(
  info: InputInfo,
  file: InputFile,
  path: string,
  host: Host,
): Promise<InputFile['files']> {
  const carried = new Map(Object.entries(file.files ?? {}));
  const texts = new Map<string, string>();
  let letters = 0;
  for (const { name, line } of (await info.filesNamedBy?.(file)) ?? []) {
    if (texts.has(name)) continue;
    const read = (): Promise<Uint8Array> =>
      host.readFile(beside(path, name), path).catch((error: unknown) => {
        if (error instanceof InputError) error.message = `${file.name}, line ${line}: ${error.message}`;
        throw error;
      });
    const text = carried.get(name) ?? decodeText(name, await read());
    if ((letters += text.length) > MOST_NAMED_BYTES)
      throw lineError(file.name, line, `the limit on all the files that it names is ${formatBytes(MOST_NAMED_BYTES)}.`);
    texts.set(name, tidyLines(text));
  }
  return texts.size > 0 ? Object.fromEntries(texts) : undefined;
}

/** Reads every input, and returns the scenario in the form that can be shared: small files inside, large ones named. */
export async function loadInputs(
  system: System,
  scenario: Scenario,
  host: Host,
  late?: LateDigests,
): Promise<{ scenario: Scenario; files: InputFiles }> {
  const files: Record<string, InputFile> = {};
  const inputs: Record<string, InputSource> = {};
  for (const [key, source] of Object.entries(scenario.inputs)) {
    const [file, shared] = await (system.inputs[key].isStreamed ? loadStreamed : loadText)(key, source, host, late);
    const named = await readNamedFiles(system.inputs[key], file, 'file' in source ? source.file : '', host);
    [files[key], inputs[key]] = named
      ? [
          { ...file, files: named },
          { ...file, files: named },
        ]
      : [file, shared];
  }
  return { scenario: { ...scenario, inputs }, files };
}
