import { existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Host } from '../engine/contract';
import { checkInputSize } from '../engine/limits';
import { InputError, MissingFileError, quote } from '../lib/errors';
import { isLink } from '../session/formats/link';
import { openTarget, type Opening, type Target } from '../session/open';
import { findEntry, SYSTEMS } from '../systems/registry';
import { reasonOf } from './file-errors';
import { warn } from './output';
import { runWithWatchdog } from './sandbox';

export interface DiskHost extends Host {
  /** The paths read so far, which no output may replace. */
  readonly filesRead: ReadonlySet<string>;
}

/** Files named on the command line are looked for here first; those that a file names, beside it first. */
export function diskHost(beside: string, typedNames: readonly string[]): DiskHost {
  const filesRead = new Set<string>();
  return {
    filesRead,
    sandbox: runWithWatchdog,
    async readFile(name) {
      const places = typedNames.includes(name)
        ? [name, path.resolve(beside, name)]
        : [path.resolve(beside, name), name];
      const place = places.find(existsSync) ?? places[0];
      filesRead.add(place);
      try {
        checkInputSize(name, statSync(place).size);
        return await readFile(place);
      } catch (error) {
        throw error instanceof InputError
          ? error
          : new MissingFileError(name, `Cannot read ${name}: ${reasonOf(error)}.`);
      }
    },
  };
}

export function targetOf(word: string): Target {
  if (isLink(word) && !existsSync(word)) return { link: word };
  const isFile = existsSync(word) && !statSync(word).isDirectory();
  const namesSystem = findEntry(word.split('/')[0]) !== undefined;
  if (isFile && !SYSTEMS.some(({ id }) => id === word)) return { file: word };
  const looksLikeName = /^[\w@-]+(\/[\w-]+)?$/.test(word) && !existsSync(word.split('/')[0]);
  return namesSystem || looksLikeName ? { name: word } : { file: word };
}

export function readKeys(words: readonly string[]): Record<string, string> {
  const entries = words.map((word): [string, string] => {
    const equals = word.indexOf('=');
    if (equals < 1) throw new InputError(`Expected key=value after the target, not ${quote(word)}.`);
    return [word.slice(0, equals).trim(), word.slice(equals + 1).trim()];
  });
  return Object.fromEntries(entries);
}

/** Of two values for one key the later wins, as scripts that append their overrides expect. */
export function notesOnRepeats(words: readonly string[], seed?: string): string[] {
  const all = [...words, ...(seed === undefined ? [] : [`seed=${seed}`])];
  const last = readKeys(all);
  return all
    .flatMap((word) => Object.entries(readKeys([word])))
    .filter(([key, value]) => value !== last[key])
    .map(([key, value]) => `${key} is given twice. ${quote(last[key])} is used, and not ${quote(value)}.`);
}

type Opened = Opening & { readonly host: DiskHost };

/** Opens TARGET, or a scenario itself, with its overrides. */
export async function openQuietly(
  given: string | object,
  overrides: readonly string[],
  seed?: string,
): Promise<Opened> {
  const [word, target] = typeof given === 'string' ? [given, targetOf(given)] : ['', { scenario: given }];
  const keys = readKeys(overrides);
  const host = diskHost('file' in target ? path.dirname(word) : '.', [word, ...Object.values(keys)]);
  const opening = await openTarget(target, host, { keys, seed }).catch((error: unknown) => {
    const mayBeFile = error instanceof InputError && error.message.startsWith('Unknown system') && 'name' in target;
    throw mayBeFile ? new InputError(`${error.message} There is no file ${word} either.`) : error;
  });
  return { ...opening, notes: [...notesOnRepeats(overrides, seed), ...opening.notes], host };
}

/** The same, with any notes printed on standard error. */
export async function openFromCommandLine(word: string, overrides: readonly string[], seed?: string): Promise<Opened> {
  const opened = await openQuietly(word, overrides, seed);
  for (const note of opened.notes) warn(`Note: ${note}`);
  return opened;
}
