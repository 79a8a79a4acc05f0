import type { InputFile } from '../../engine/contract';
import { InputError } from '../../engine/errors';
import { decodeText } from '../../engine/inputs';
import { LARGEST_LESSON } from '../../formats/lesson/outline';

export async function readLessonFile(file: File): Promise<InputFile> {
  // A character may take several bytes. The reader has the exact limit.
  if (file.size > 3 * LARGEST_LESSON) throw new InputError(`${file.name} is too long; the limit on a lesson is 1 MB.`);
  return { name: file.name, text: decodeText(file.name, new Uint8Array(await file.arrayBuffer())) };
}
