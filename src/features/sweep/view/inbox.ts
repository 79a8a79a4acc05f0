// How the rest of the app hands things to the Explore page.
import { SYSTEMS } from '../../../systems/registry';
import { startOfFile } from '../../../ui/kit/download';
import { isResultsText } from '../formats/results-file';
import { isStudyText } from '../formats/study-file';

export const INBOX_ADDRESS = '#explore/opened';
const SNIFFED_BYTES = 100_000;

/** Files that wait for the page to read them. */
export const inbox: File[] = [];

export async function isStudyFile(file: File): Promise<boolean> {
  const text = await startOfFile(file, SNIFFED_BYTES);
  return isResultsText(text) || isStudyText(text);
}

export async function take(files: readonly File[]): Promise<string | undefined> {
  if (!(await Promise.all(files.map(isStudyFile))).includes(true)) return undefined;
  inbox.splice(0, inbox.length, ...files);
  return INBOX_ADDRESS;
}

export function places(): { label: string; address: string }[] {
  return SYSTEMS.map(({ id, title }) => ({ label: `Explore: ${title}`, address: `#explore/${id}` }));
}
