// Marks, and the forms in which they leave.
import { writeCsv } from '../../../lib/tables/csv';
import { totalMarks, type Lesson, type Question, type Step } from './lesson';

export interface QuestionMark {
  /** The step's id. */
  readonly question: string;
  readonly title: string;
  readonly marks: number;
  readonly outOf: number;
  /** Why marks were lost. It never gives the answer away. */
  readonly note: string;
}

export interface MarkedWork {
  readonly file: string;
  readonly student: string;
  readonly name: string;
  readonly total: number;
  readonly outOf: number;
  readonly questions: readonly QuestionMark[];
  /** What a marker should look into: a file that could not be read, an answer that could not be run, a shared id. */
  readonly problems: readonly string[];
}

export function markedSteps({ steps }: Lesson): (Step & { readonly question: Question })[] {
  return steps.flatMap((step) => (step.question?.marks ? [{ ...step, question: step.question }] : []));
}

export function writeMarkCsv(lesson: Lesson, works: readonly MarkedWork[]): string {
  const ids = markedSteps(lesson).map(({ id }) => id);
  const rows = works.map(({ file, student, name, total, questions, problems }) => [
    ...[student, name, file, total, totalMarks(lesson)],
    ...ids.map((_, i) => questions.at(i)?.marks ?? 0),
    problems.join(' '),
  ]);
  return writeCsv([['student', 'name', 'file', 'total', 'outOf', ...ids.map((id) => `q:${id}`), 'problems'], ...rows]);
}

/** The start of the CSV, even as a spreadsheet saves it; of the list that `--json` gives; and of Gradescope's results. */
const MARK_SHEET =
  /^(\W*student\W+name\W+file\W+total\W+outOf\W|\[\s*{\s*"file":.*\s*"student":|{\s*"score":[\s\d.,]*"output":)/;

export function isMarkSheet(text: string): boolean {
  return MARK_SHEET.test(text.slice(0, 10_000));
}

/** A student who saw a verdict could upload one guess after another. */
const VISIBILITY = 'after_published';

/** Gradescope's results.json for an upload that was not marked. The text is plain, since it may quote a student. */
export function gradescopeUnmarked(reason: string): object {
  return { score: 0, output: reason, output_format: 'text', visibility: VISIBILITY, tests: [] };
}

export function gradescopeResults({ student, total, questions, problems }: MarkedWork): object {
  // The text at the top is not under a test's visibility, so it says nothing of any answer.
  const general = problems.filter((problem) => !questions.some(({ title }) => problem.startsWith(`${title}: `)));
  const numbers = student === '' ? [] : [`Marked with the numbers of student ${student}.`];
  return {
    ...gradescopeUnmarked([...numbers, ...general].join('\n')),
    score: total,
    tests: questions.map(({ title, marks, outOf, note }) => ({
      name: title,
      name_format: 'text',
      score: marks,
      max_score: outOf,
      status: marks === outOf ? 'passed' : 'failed',
      output: note,
      output_format: 'text',
      visibility: VISIBILITY,
    })),
  };
}
