// Marks a set of submissions. Whatever goes wrong with one of them, or with one answer, stays with it.
import { InputError, quote } from '../../lib/errors';
import type { InputFile } from '../../lib/input-file';
import { fingerprintsOf } from './formats/identity';
import { totalMarks, type Lesson } from './formats/lesson';
import { markedSteps, type MarkedWork, type QuestionMark } from './formats/mark-sheet';
import { readLesson } from './formats/read-lesson';
import { readAnswer, readSubmission, type Submission } from './formats/submission';
import { tidyStudentId } from './formats/variables';
import type { MarkingJob, MarkingReply } from './service';

export interface SubmittedFile {
  readonly name: string;
  read(): Promise<Uint8Array>;
}

/** A thread that judges one answer at a time. After `stop`, it starts afresh. */
export interface Marker {
  run(job: MarkingJob): Promise<MarkingReply>;
  stop(): void;
}

export interface Assignment {
  readonly file: InputFile;
  readonly lesson: Lesson;
}

export interface MarkingOptions {
  readonly markers: readonly Marker[];
  readonly secondsForAnswer: number;
  /** In place of the id that a submission claims. */
  readonly student?: string;
  /** Abandons the marking. */
  readonly signal?: AbortSignal;
  readonly onMarked?: (work: MarkedWork) => void | Promise<void>;
}

export function readAssignment(file: InputFile): Assignment {
  const lesson = readLesson(file);
  if (lesson.isHandout)
    throw new InputError(`${file.name} is the students' copy, which has no answers. Mark with the original.`);
  if (totalMarks(lesson) === 0) throw new InputError(`${file.name} is not an assignment: no question has "marks".`);
  return { file, lesson };
}

async function markInTime(
  marker: Marker,
  job: MarkingJob,
  { secondsForAnswer, signal }: MarkingOptions,
): Promise<MarkingReply> {
  signal?.throwIfAborted();
  let stop = (): void => {};
  const stopped = new Promise<never>((_, reject) => {
    stop = () => {
      reject(new Error(`It was stopped: the limit on running an answer is ${secondsForAnswer} s.`));
      marker.stop();
    };
  });
  const timer = setTimeout(stop, 1000 * secondsForAnswer);
  signal?.addEventListener('abort', stop);
  return Promise.race([marker.run(job), stopped]).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  });
}

async function markAnswers(
  { file, lesson }: Assignment,
  { student, answers }: Submission,
  judge: (job: MarkingJob) => Promise<MarkingReply>,
): Promise<Pick<MarkedWork, 'questions' | 'problems'>> {
  const questions: QuestionMark[] = [];
  const stray = Object.keys(answers).find((id) => !lesson.steps.some((step) => step.id === id));
  const problems = stray === undefined ? [] : [`It answers ${quote(stray)}, which the assignment does not have.`];
  for (const { id, title, question } of markedSteps(lesson)) {
    let reply = { isRight: false, note: 'Not answered.' };
    try {
      if (Object.hasOwn(answers, id))
        reply = await judge({
          instance: { file, student: student.id },
          step: id,
          answer: readAnswer(answers[id], question.kind),
        });
    } catch (error) {
      reply.note = (error as Error).message;
      problems.push(`${title}: ${reply.note}`);
    }
    const outOf = question.marks;
    questions.push({ question: id, title, marks: reply.isRight ? outOf : 0, outOf, note: reply.note });
  }
  return { questions, problems };
}

/** Two assignments may share a title, and one may be changed after it was given out. The answers are marked all the same. */
function otherQuestions({ file }: Assignment, { student, answers, asked }: Submission): string[] {
  if (!asked) return [];
  const lesson = readLesson(file, student.id);
  const now = fingerprintsOf(lesson);
  const changed = markedSteps(lesson).filter(({ id }) => Object.hasOwn(answers, id) && asked[id] !== now[id]);
  const titles = changed.map(({ title }) => quote(title)).join(', ');
  return changed.length > 0 ? [`It answers another version of ${titles}.`] : [];
}

async function markWork(
  assignment: Assignment,
  submitted: SubmittedFile,
  marker: Marker,
  options: MarkingOptions,
): Promise<MarkedWork> {
  const { lesson } = assignment;
  let work: MarkedWork = {
    file: submitted.name,
    student: '',
    name: '',
    total: 0,
    outOf: totalMarks(lesson),
    questions: [],
    problems: [],
  };
  try {
    const submission = readSubmission(await submitted.read());
    const student = { ...submission.student, id: options.student ?? submission.student.id };
    work = { ...work, student: student.id, name: student.name };
    if (submission.assignment !== lesson.id)
      throw new InputError(`It is for the assignment ${quote(submission.assignment)}, not ${quote(lesson.id)}.`);
    const marked = await markAnswers(assignment, { ...submission, student }, (job) => markInTime(marker, job, options));
    const total = marked.questions.reduce((sum, { marks }) => sum + marks, 0);
    return { ...work, ...marked, total, problems: [...otherQuestions(assignment, submission), ...marked.problems] };
  } catch (error) {
    return { ...work, problems: [(error as Error).message] };
  }
}

function withSharedIds(works: readonly MarkedWork[]): MarkedWork[] {
  const counts = new Map<string, number>();
  for (const { student } of works) counts.set(tidyStudentId(student), (counts.get(tidyStudentId(student)) ?? 0) + 1);
  return works.map((work) => {
    const count = work.student === '' ? 1 : (counts.get(tidyStudentId(work.student)) ?? 1);
    return count > 1 ? { ...work, problems: [...work.problems, `${count} files have this student id.`] } : work;
  });
}

/** The results are in the order of the files. */
export async function markAll(
  assignment: Assignment,
  files: readonly SubmittedFile[],
  options: MarkingOptions,
): Promise<MarkedWork[]> {
  const works: MarkedWork[] = [];
  const waiting = files.entries();
  const drain = async (marker: Marker): Promise<void> => {
    for (const [i, submitted] of waiting) {
      works[i] = await markWork(assignment, submitted, marker, options);
      if (options.signal?.aborted) return;
      await options.onMarked?.(works[i]);
    }
  };
  await Promise.all(options.markers.map(drain));
  return withSharedIds(works);
}
