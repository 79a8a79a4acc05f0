// Which of several lesson files a set of submissions is for.
import { listInWords, plural } from '../../engine/sentence';
import { InputError } from '../../lib/errors';
import { editionOf } from './formats/identity';
import type { Assignment } from './marking';

/** `claimed` has the assignment's id from each submission. Throws `InputError` if they do not settle it. */
export function chooseAssignment(offered: readonly Assignment[], claimed: readonly string[]): Assignment | undefined {
  const distinct = [...new Map(offered.map((assignment) => [editionOf(assignment.file), assignment])).values()];
  if (distinct.length <= 1) return distinct.at(0);
  if (claimed.length === 0) return undefined;
  const countFor = ({ lesson }: Assignment): number => claimed.filter((id) => id === lesson.id).length;
  const wanted = distinct.filter((assignment) => countFor(assignment) > 0);
  const namesOf = (some: readonly Assignment[]): string => listInWords(some.map(({ file }) => file.name));
  if (wanted.length === 1) return wanted[0];
  if (wanted.length === 0)
    throw new InputError(`No submission is for any of ${namesOf(distinct)}. Add the assignment that they answer.`);
  const remedy = 'Remove all but the one to mark with.';
  if (wanted.every(({ lesson }) => lesson.id === wanted[0].lesson.id))
    throw new InputError(`${namesOf(wanted)} have one id, so the submissions could be for any of them. ${remedy}`);
  const counts = wanted.map((assignment) => `${assignment.file.name} (${plural(countFor(assignment), 'file')})`);
  throw new InputError(`The submissions are for several assignments: ${listInWords(counts)}. ${remedy}`);
}
