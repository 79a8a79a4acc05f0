// Marks, and the forms in which they leave.
import { writeCsv } from '../csv';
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

/** Gradescope's results.json. Every text is declared plain, since a student wrote parts of it. */
export function gradescopeResults({ student, total, questions, problems }: MarkedWork): object {
  return {
    score: total,
    output: [student && `Marked with the numbers of student ${student}.`, ...problems].filter(Boolean).join('\n'),
    output_format: 'text',
    tests: questions.map(({ title, marks, outOf, note }) => ({
      name: title,
      name_format: 'text',
      score: marks,
      max_score: outOf,
      status: marks === outOf ? 'passed' : 'failed',
      output: note,
      output_format: 'text',
    })),
  };
}
