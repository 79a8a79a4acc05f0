// Files that were opened or dropped: lessons, and homework to mark.
import { startOfFile } from '../../../ui/kit/download';
import { useWorkbench } from '../../../ui/state/store';
import { isLessonText } from '../formats/lesson';
import { SUBMISSION_FIELD } from '../formats/submission';
import { linkPath, lessonAddress, MARKING, WRITING } from './address';
import { readLessonFile } from './lesson-file';
import { startDraft } from './saved-lessons';

const SNIFFED_BYTES = 8000;

async function kindOf(file: File): Promise<'lesson' | 'submission' | 'markdown' | undefined> {
  const start = await startOfFile(file, SNIFFED_BYTES);
  if (isLessonText(start)) return 'lesson';
  if (start.includes(`"${SUBMISSION_FIELD}"`)) return 'submission';
  return /\.(md|markdown)$/i.test(file.name) ? 'markdown' : undefined;
}

export async function take(files: readonly File[]): Promise<string | undefined> {
  const kinds = await Promise.all(files.map(kindOf));
  const ofKind = (wanted: string): File[] => files.filter((_, i) => kinds[i] === wanted);
  // Other Markdown may be a lesson with a mistake in its head.
  const lessons = [...ofKind('lesson'), ...ofKind('markdown')];
  const lesson = lessons.at(0);
  const isMarking = kinds.includes('submission') || location.hash === MARKING;
  // A scenario may come with a README.
  if (!isMarking && (!lesson || kinds.includes(undefined))) return undefined;
  try {
    if (lesson && !isMarking) {
      const file = await readLessonFile(lesson);
      return location.hash.startsWith(WRITING) ? await startDraft(file) : lessonAddress(linkPath(file));
    }
    const { addForMarking } = await import('./marking/store');
    await addForMarking(
      lessons,
      files.filter((file) => !lessons.includes(file)),
    );
    return MARKING;
  } catch (error) {
    useWorkbench.setState({ notice: { tone: 'fault', message: (error as Error).message } });
    return location.hash || '#';
  }
}
