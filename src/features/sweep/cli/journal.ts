// A result file on disk, to which each row is added as it comes.
import { appendFileSync, createReadStream, existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { reasonOf, writeError } from '../../../cli/file-errors';
import { writeOutput } from '../../../cli/output-files';
import { decodeText } from '../../../engine/scenario/inputs';
import { InputError } from '../../../lib/errors';
import { readResults, ResultsReader, type Heading, type Results } from '../formats/results-file';
import type { Row } from '../plan';

/** A larger file is read a line at a time, and must be as it was written: plain UTF-8. */
const MOST_BYTES_AT_ONCE = 64 * 2 ** 20;

export async function loadResults(file: string): Promise<Results> {
  try {
    if (statSync(file).size <= MOST_BYTES_AT_ONCE) return readResults(file, decodeText(file, await readFile(file)));
    const reader = new ResultsReader(file);
    for await (const line of createInterface(createReadStream(file))) reader.take(line);
    return reader.finish();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`Cannot read ${file}: ${reasonOf(error)}.`);
  }
}

function asLine(value: object): string {
  return `${JSON.stringify(value)}\n`;
}

/** In pieces, since all the rows together may be too long for a string. */
export function replaceJournal(file: string, heading: Heading, rows: readonly Row[]): void {
  writeOutput(file, Buffer.concat([heading, ...rows].map((value) => Buffer.from(asLine(value)))));
}

export function addToJournal(file: string, row: Row): void {
  try {
    appendFileSync(file, asLine(row));
  } catch (error) {
    throw writeError(file, error);
  }
}

/** What the file holds, if anything. A file of other results, or of anything else, is refused and left as it is. */
export async function earlierResults(
  file: string,
  { fingerprint, modelVersion, plugins }: Heading,
): Promise<Results | undefined> {
  if (!existsSync(file)) return undefined;
  if (!statSync(file).isFile()) throw new InputError(`Cannot keep results in ${file}: it is not a plain file.`);
  if (statSync(file).size === 0) return undefined;
  const results = await loadResults(file);
  if (results.fingerprint === fingerprint) return results;
  let other = 'another study';
  if (plugins && results.plugins && results.plugins !== plugins) other = 'other plug-in code';
  if (results.modelVersion !== modelVersion) other = `version ${results.modelVersion} of the model`;
  throw new InputError(`${file} holds the results of ${other}. Name another file, or remove that one.`);
}
