import { lstat, readdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { reasonOf } from '../../../cli/file-errors';
import { warn } from '../../../cli/output';
import { identityOf } from '../../../cli/output-files';
import { STDERR, STDOUT } from '../../../cli/standard-streams';
import { decodeText } from '../../../engine/scenario/inputs';
import { InputError } from '../../../lib/errors';
import { isMarkSheet } from '../formats/mark-sheet';
import { checkSubmissionSize, SUBMISSION_FIELD } from '../formats/submission';
import type { SubmittedFile } from '../marking';

/** A link that came out of a student's archive could lead to any file on this machine, so none is followed. */
function submittedFile(name: string): SubmittedFile {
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

function textOf(file: SubmittedFile): Promise<string | undefined> {
  return file
    .read()
    .then((bytes) => decodeText(file.name, bytes))
    .catch(() => undefined);
}

/** True of a damaged one too. */
export async function claimsToBeSubmission(file: SubmittedFile): Promise<boolean> {
  return (await textOf(file))?.includes(`"${SUBMISSION_FIELD}"`) === true;
}

/**
 * A folder stands for every file under it but hidden ones. The assignment is left out, and so are marks, from this
 * command or an earlier one. A submission that `output` names by mistake stays, so that the output is refused.
 */
export async function findSubmissions(
  words: readonly string[],
  assignment: string,
  output: string | undefined,
): Promise<SubmittedFile[]> {
  const names = new Map<string, string>();
  for (const word of words) {
    const isFolder = (await stat(word).catch(() => undefined))?.isDirectory();
    for (const name of isFolder ? await filesUnder(word) : [word]) names.set(path.resolve(name), name);
  }
  const identities = (files: (string | number)[]): string[] => files.flatMap((file) => identityOf(file) ?? []);
  const [own, written] = [identities([assignment]), identities([STDOUT, STDERR, output ?? ''])];
  const found: SubmittedFile[] = [];
  for (const name of names.values()) {
    const [file, identity = ''] = [submittedFile(name), identityOf(name)];
    const text = await textOf(file);
    const isLink = (await lstat(name).catch(() => undefined))?.isSymbolicLink();
    if (own.includes(identity) && !isLink) continue;
    if (written.includes(identity)) {
      const isMarks = text === '' || isMarkSheet(text ?? '');
      if (!isMarks && (words.includes(name) || (await claimsToBeSubmission(file)))) found.push(file);
    } else if (isMarkSheet(text ?? '')) warn(`Note: ${name} holds marks, and is not marked.`);
    else found.push(file);
  }
  return found;
}
