import { decodeText } from '../../engine/scenario/inputs';

/** Offers text or bytes as a file. The name is made safe, since it may come from a user's title. */
export function download(name: string, extension: string, content: Blob): void {
  const anchor = document.createElement('a');
  const stem = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 60);
  anchor.download = `${stem || 'flitscope'}.${extension}`;
  anchor.href = URL.createObjectURL(content);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/** Asks for files, and calls back only if some are chosen. */
export function pickFiles(multiple: boolean, take: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.addEventListener('change', () => input.files?.length && take([...input.files]));
  input.click();
}

/** Enough of a file to tell its kind by. Empty if it cannot be read as text. */
export async function startOfFile(file: File, bytes: number): Promise<string> {
  try {
    return decodeText(file.name, new Uint8Array(await file.slice(0, bytes).arrayBuffer()));
  } catch {
    return '';
  }
}
