// How the rest of the app hands things to the Explore page.
import { decodeText } from '../../../engine/scenario/inputs';
import { SYSTEMS } from '../../../systems/registry';
import { isResultsText } from '../formats/results-file';
import { isStudyText } from '../formats/study-file';

export const INBOX_ADDRESS = '#explore/opened';
const SNIFFED_BYTES = 100_000;

/** Files that wait for the page to read them. */
export const inbox: File[] = [];

export async function isStudyFile(file: File): Promise<boolean> {
  try {
    const text = decodeText(file.name, new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer()));
    return isResultsText(text) || isStudyText(text);
  } catch {
    return false;
  }
}

export async function take(files: readonly File[]): Promise<string | undefined> {
  if (!(await Promise.all(files.map(isStudyFile))).includes(true)) return undefined;
  inbox.splice(0, inbox.length, ...files);
  return INBOX_ADDRESS;
}

export function places(): { label: string; address: string }[] {
  return SYSTEMS.map(({ id, title }) => ({ label: `Explore: ${title}`, address: `#explore/${id}` }));
}
