// Files that were opened or dropped: lessons, and homework to mark.
import type { InputFile } from '../../engine/contract';
import { InputError } from '../../engine/errors';
import { decodeText } from '../../engine/inputs';
import { isLessonText } from '../../formats/lesson/lesson';
import { LARGEST_LESSON } from '../../formats/lesson/outline';
import { SUBMISSION_FIELD } from '../../formats/lesson/submission';
import { useWorkbench } from '../state/store';
import { linkPath, lessonAddress, MARKING, WRITING } from './address';
import { startDraft } from './shelf';

const SNIFFED_BYTES = 8000;

async function kindOf(file: File): Promise<'lesson' | 'submission' | undefined> {
  try {
    const start = decodeText(file.name, new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer()));
    if (isLessonText(start) || /\.(md|markdown)$/i.test(file.name)) return 'lesson';
    return start.includes(`"${SUBMISSION_FIELD}"`) ? 'submission' : undefined;
  } catch {
    return undefined;
  }
}

async function textOf(file: File): Promise<InputFile> {
  // A character may take several bytes. The reader has the exact limit.
  if (file.size > 3 * LARGEST_LESSON) throw new InputError(`${file.name} is too long; the limit on a lesson is 1 MB.`);
  return { name: file.name, text: decodeText(file.name, new Uint8Array(await file.arrayBuffer())) };
}

export async function take(files: readonly File[]): Promise<string | undefined> {
  const kinds = await Promise.all(files.map(kindOf));
  const lesson = files.find((_, i) => kinds[i] === 'lesson');
  const isMarking = kinds.includes('submission') || location.hash === MARKING;
  // A scenario may come with a README.
  if (!isMarking && (!lesson || kinds.includes(undefined))) return undefined;
  try {
    const file = lesson && (await textOf(lesson));
    if (file && !isMarking)
      return location.hash.startsWith(WRITING) ? await startDraft(file) : lessonAddress(linkPath(file));
    const { addForMarking } = await import('./marking/pile');
    addForMarking(
      file,
      files.filter((other) => other !== lesson),
    );
    return MARKING;
  } catch (error) {
    useWorkbench.setState({ notice: { tone: 'fault', message: (error as Error).message } });
    return location.hash || '#';
  }
}
