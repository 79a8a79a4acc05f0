// The lessons that come with flitscope. A system has one by keeping a file in its `lessons` folder.
import type { InputFile } from '../../lib/input-file';
import { readCover, type LessonCover } from './formats/read-lesson';

const FILES = import.meta.glob<string>('../../systems/*/lessons/*.md', {
  eager: true,
  query: '?raw',
  import: 'default',
});

export interface BuiltInLesson {
  /** The system and the file's name, as in `noc/credits`. It is the lesson's address. */
  readonly path: string;
  readonly system: string;
  readonly file: InputFile;
}

export const BUILT_IN_LESSONS: readonly BuiltInLesson[] = Object.entries(FILES).map(([place, text]) => {
  const [system, , name] = place.split('/').slice(-3);
  return { path: `${system}/${name.replace(/\.md$/, '')}`, system, file: { name, text } };
});

/** In the order of the course. */
export function readCourse(): (BuiltInLesson & { readonly lesson: LessonCover })[] {
  return BUILT_IN_LESSONS.map((found) => ({ ...found, lesson: readCover(found.file) })).sort(
    (a, b) => a.lesson.order - b.lesson.order,
  );
}
