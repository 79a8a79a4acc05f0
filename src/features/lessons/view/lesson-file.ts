import { decodeText } from '../../../engine/scenario/inputs';
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { LARGEST_LESSON } from '../formats/outline';

export async function readLessonFile(file: File): Promise<InputFile> {
  // A character may take several bytes. The reader has the exact limit.
  if (file.size > 3 * LARGEST_LESSON) throw new InputError(`${file.name} is too long; the limit on a lesson is 1 MB.`);
  return { name: file.name, text: decodeText(file.name, new Uint8Array(await file.arrayBuffer())) };
}
