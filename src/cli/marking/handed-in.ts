import { lstat, readdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../engine/errors';
import { checkSubmissionSize } from '../../formats/lesson/submission';
import type { HandedIn } from '../../session/lessons/marking';
import { reasonOf } from '../target';

/** A link that came out of a student's archive could lead to any file on this machine, so none is followed. */
function handedIn(name: string): HandedIn {
  const refuse = (error: unknown): never => {
    throw new InputError(`It cannot be read: ${reasonOf(error)}.`);
  };
  return {
    name,
    async read() {
      const found = await lstat(name).catch(refuse);
      if (!found.isFile()) throw new InputError('It is a link or a device, not a plain file.');
      checkSubmissionSize(found.size);
      return readFile(name).catch(refuse);
    },
  };
}

async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => undefined);
  if (!entries) return [folder];
  const names: string[] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    const name = path.join(folder, entry.name);
    if (!/^\.|^__MACOSX$/.test(entry.name)) names.push(...(entry.isDirectory() ? await filesUnder(name) : [name]));
  }
  return names;
}

/** A folder stands for every file under it, but for hidden ones and the assignment itself. */
export async function findSubmissions(words: readonly string[], assignment: string): Promise<HandedIn[]> {
  const names = new Set<string>();
  for (const word of words) {
    const isFolder = (await stat(word).catch(() => undefined))?.isDirectory();
    for (const name of isFolder ? await filesUnder(word) : [word])
      if (path.resolve(name) !== path.resolve(assignment)) names.add(name);
  }
  if (names.size === 0) throw new InputError(`There is no submission in ${words.join(', ')}.`);
  return [...names].map(handedIn);
}
