import { existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Host } from '../engine/contract';
import { checkInputSize } from '../engine/limits';
import type { ParamValue, ParamValues } from '../engine/params';
import { InputError, quote } from '../lib/errors';
import { scenarioAroundUnknown } from '../session/design-file';
import { isLink } from '../session/formats/link';
import { openTarget, type Opening, type Target } from '../session/open';
import { findEntry, SYSTEMS } from '../systems/registry';
import { openDiskFile } from './disk-file';
import { readError } from './file-errors';
import { warn } from './output';
import { withTaskBar } from './progress';
import { runWithWatchdog } from './sandbox';

/** Files that the user named are looked for in the working folder first; those that a file names, beside it first. */
export interface FileLookup {
  readonly beside: string;
  readonly typedNames: readonly string[];
}

export interface DiskHost extends Host {
  readonly lookup: FileLookup;
  /** The paths read so far, which no output may replace. */
  readonly filesRead: ReadonlySet<string>;
}

export function diskHost(lookup: FileLookup): DiskHost {
  const { beside, typedNames } = lookup;
  const filesRead = new Set<string>();
  const placeOf = (name: string, sought = name): string => {
    const folders = typedNames.includes(sought) ? ['.', beside] : [beside, '.'];
    const folder = folders.find((each) => existsSync(path.resolve(each, sought))) ?? folders[0];
    const place = path.resolve(folder, name);
    filesRead.add(place);
    return place;
  };
  return {
    lookup,
    filesRead,
    sandbox: runWithWatchdog,
    openFile: (name) => openDiskFile(placeOf(name), name),
    async readFile(name, namedBy) {
      const place = placeOf(name, namedBy || name);
      try {
        checkInputSize(name, statSync(place).size);
        return await readFile(place);
      } catch (error) {
        throw error instanceof InputError ? error : readError(name, error);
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

/** The DUMP of `diagnose`: a TARGET in which any file but a scenario is taken for a dump. */
export function dumpTargetOf(word: string): string | object {
  return ('file' in targetOf(word) && scenarioAroundUnknown(word)) || word;
}

/** The overrides of a TARGET. */
export interface GivenKeys {
  readonly keys: ParamValues;
  readonly seed?: ParamValue;
  readonly notes: readonly string[];
}

/** Of two values for one key the later wins, as scripts that append their overrides expect. */
export function givenKeys(entries: readonly (readonly [string, ParamValue])[], seed?: ParamValue): GivenKeys {
  const keys = Object.fromEntries(entries);
  const used: ParamValues = { ...keys, seed: seed ?? keys.seed };
  const notes = entries
    .filter(([key, value]) => value !== used[key])
    .map(([key, value]) => `${key} is given twice. ${quote(used[key])} is used, and not ${quote(value)}.`);
  return { keys, seed, notes };
}

export function readKeys(words: readonly string[], seed?: string): GivenKeys {
  const entries = words.map((word): [string, string] => {
    const equals = word.indexOf('=');
    if (equals < 1) throw new InputError(`Expected key=value after the target, not ${quote(word)}.`);
    return [word.slice(0, equals).trim(), word.slice(equals + 1).trim()];
  });
  return givenKeys(entries, seed);
}

type Opened = Opening & { readonly host: DiskHost };

/** Opens TARGET, or a scenario itself, with its overrides. */
export async function openQuietly(
  named: string | object,
  given: GivenKeys,
  progress?: Host['progress'],
): Promise<Opened> {
  const [word, target] = typeof named === 'string' ? [named, targetOf(named)] : ['', { scenario: named }];
  const typedNames = [word, ...Object.values(given.keys).map(String)];
  const host = diskHost({ beside: 'file' in target ? path.dirname(word) : '.', typedNames });
  const opening = await openTarget(target, { ...host, progress }, given).catch((error: unknown) => {
    const mayBeFile = error instanceof InputError && error.message.startsWith('Unknown system') && 'name' in target;
    throw mayBeFile ? new InputError(`${error.message} There is no file ${word} either.`) : error;
  });
  return { ...opening, notes: [...given.notes, ...opening.notes], host };
}

/** The same, with its progress and any notes on standard error. */
export async function openFromCommandLine(
  word: string | object,
  overrides: readonly string[],
  seed?: string,
): Promise<Opened> {
  const opened = await withTaskBar((progress) => openQuietly(word, readKeys(overrides, seed), progress));
  for (const note of opened.notes) warn(`Note: ${note}`);
  return opened;
}
