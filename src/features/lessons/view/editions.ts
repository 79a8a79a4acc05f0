// Each file of a lesson has progress of its own. A corrected file starts with the answers to the questions that it left alone.
import { attempt, InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import type { Amendment } from '../../../ui/state/amendment';
import { editionOf, fingerprintsOf, type Fingerprints } from '../formats/identity';
import type { Lesson } from '../formats/lesson';
import { readLesson } from '../formats/read-lesson';
import { tidyStudentId } from '../formats/variables';
import type { LessonInstance } from '../service';
import {
  amendmentsTo,
  amendProgress,
  fetchAllProgress,
  progressOn,
  removeProgress,
  type Progress,
  type StepProgress,
} from './progress';
import { fetchSavedLesson } from './saved-lessons';

/** What the keys of one student's editions start with. Progress that was stored before editions has just this key. */
function stemOf({ student }: LessonInstance, { id }: Lesson): string {
  return student === undefined ? `own/${id}` : `own/${id}/${tidyStudentId(student)}`;
}

/** Neither kind of id can hold a space. */
export function progressKeyOf(instance: LessonInstance, lesson: Lesson): string {
  return `${stemOf(instance, lesson)} ${editionOf(instance.file)}`;
}

async function fetchEditions(stem: string): Promise<[key: string, progress: Progress][]> {
  return (await fetchAllProgress(stem)).filter(([key]) => key.split(' ')[0] === stem);
}

/** Progress from before editions does not say what was asked, but the saved lessons have the file that was last open with it. */
function questionsOf(file: InputFile | undefined, { student }: LessonInstance): Fingerprints {
  const lesson = file && attempt(() => readLesson(file, student));
  return !lesson || lesson instanceof InputError ? {} : fingerprintsOf(lesson);
}

function hasWork({ answer, entry, draft, typed, code }: StepProgress): boolean {
  return (answer ?? entry ?? draft ?? typed ?? code) !== undefined;
}

/** Sets up the progress of a file that is opened for the first time. Gives the number of answers taken from other files. */
export async function startEdition(instance: LessonInstance, lesson: Lesson): Promise<number> {
  const [stem, key, asked] = [stemOf(instance, lesson), progressKeyOf(instance, lesson), fingerprintsOf(lesson)];
  const editions = await fetchEditions(stem);
  if (editions.some(([other, progress]) => other === key && progress.asked)) return 0;
  const lastOpen = await fetchSavedLesson(`own/${lesson.id}`);
  const lastAsked = questionsOf(lastOpen, instance);
  const unversioned = editions.find(([other]) => other === stem)?.[1];
  // A step that the saved file lacks was answered in some other file of this id, perhaps this one.
  const sources = editions
    .map(([, progress]) => (progress === unversioned ? { ...progress, asked: { ...asked, ...lastAsked } } : progress))
    .sort((a, b) => (b.changedAt ?? 0) - (a.changedAt ?? 0));
  const carried = Object.keys(asked).flatMap((step) => {
    const source = sources.find((other) => other.asked?.[step] === asked[step] && hasWork(progressOn(other, step)));
    // The key may have been corrected, so the answer is judged again.
    return source ? [amendmentsTo(step, { ...progressOn(source, step), isRight: undefined })] : [];
  });
  const isSameFile =
    unversioned && (lastOpen ? editionOf(lastOpen) === editionOf(instance.file) : editions.length === 1);
  const whole: Amendment[] = isSameFile ? [{ path: [], value: unversioned }] : carried.flat();
  await amendProgress(key, [...whole, { path: ['asked'], value: asked }]);
  return isSameFile ? 0 : carried.length;
}

/** Removes all that this student has done in any file of the lesson. */
export async function removeEditions(instance: LessonInstance, lesson: Lesson): Promise<void> {
  await Promise.all((await fetchEditions(stemOf(instance, lesson))).map(([key]) => removeProgress(key)));
}
