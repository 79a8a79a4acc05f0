// The files that a study names. Small ones travel in it, so that it runs the same anywhere.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Host } from '../../engine/contract';
import { baseName, beside, decodeText, readNamedFiles } from '../../engine/scenario/inputs';
import type { Scenario } from '../../engine/scenario/scenario';
import { openAndHash, openFile } from '../../engine/scenario/streamed-inputs';
import type { Study, StudyFile } from '../../engine/study';
import { MissingFileError } from '../../lib/errors';
import type { Baseline } from './baseline';

const EMBEDDED_BYTES = 256 * 1024;

/** A host that knows the study's own files, and holds the others to their digests. */
export function hostOfStudy({ files = {} }: Pick<Study, 'files'>, host: Host): Host {
  const listed = (name: string): StudyFile | undefined => (Object.hasOwn(files, name) ? files[name] : undefined);
  const check = (name: string, wanted: string, found: string): void => {
    if (found !== wanted.toLowerCase())
      throw new MissingFileError(name, `${name} is not the file that the study names: its SHA-256 differs.`);
  };
  return {
    ...host,
    async openFile(name) {
      const [file, opened] = [listed(name), await openFile(host, name)];
      if (file && 'sha256' in file) check(name, file.sha256, await opened.sha256());
      return opened;
    },
    async readFile(name, namedBy) {
      const file = listed(name);
      if (file && 'text' in file) return new TextEncoder().encode(file.text);
      const bytes = await host.readFile(name, namedBy);
      if (file) check(name, file.sha256, bytesToHex(sha256(bytes)));
      return bytes;
    },
  };
}

/** The files that a scenario holds to a digest. */
export function digestsOf({ inputs }: Scenario): Record<string, StudyFile> {
  return Object.fromEntries(
    Object.values(inputs).flatMap((source) =>
      'file' in source && source.sha256 !== undefined ? [[source.file, { sha256: source.sha256 }]] : [],
    ),
  );
}

/** These files, and any that they name in turn. */
export async function gatherFiles(
  { system, fileNames, streamedNames }: Baseline,
  host: Host,
): Promise<Record<string, StudyFile>> {
  const entries: [string, StudyFile][] = [];
  for (const name of fileNames) {
    if (streamedNames?.has(name)) {
      entries.push([name, { sha256: (await openAndHash(host, name, baseName(name)))[1] }]);
      continue;
    }
    const bytes = await host.readFile(name);
    const text = bytes.length <= EMBEDDED_BYTES ? decodeText(name, bytes) : undefined;
    const isSmall = text !== undefined && text.length <= EMBEDDED_BYTES;
    entries.push([name, isSmall ? { text } : { sha256: bytesToHex(sha256(bytes)) }]);
    if (!isSmall) continue;
    for (const input of Object.values(system.inputs)) {
      const named = await readNamedFiles(input, { name: baseName(name), text }, name, host);
      for (const [other, content] of Object.entries(named ?? {}))
        entries.push([beside(name, other), { text: content }]);
    }
  }
  return Object.fromEntries(entries);
}
