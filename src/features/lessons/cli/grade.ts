// What `flitscope grade` does.
import { print, warn } from '../../../cli/output';
import { checkOutputs, writeOutput } from '../../../cli/output-files';
import { Progress } from '../../../cli/progress';
import { NodeThread } from '../../../cli/thread';
import { plural } from '../../../engine/sentence';
import { InputError } from '../../../lib/errors';
import { gradescopeResults, gradescopeUnmarked, writeMarkCsv, type MarkedWork } from '../formats/mark-sheet';
import { markAll, readAssignment, type Assignment, type Marker, type SubmittedFile } from '../marking';
import { loadLessonFile } from './lesson-file';
import { readLimits, type GradeOptions } from './options';
import { claimsToBeSubmission, findSubmissions } from './submitted-files';

const HEAP_MB = 2048;

function markingThread(): Marker {
  return new NodeThread('./marking-thread.js', { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
}

async function mark(
  assignment: Assignment,
  files: readonly SubmittedFile[],
  options: GradeOptions,
): Promise<MarkedWork[]> {
  const { jobs, secondsForAnswer } = readLimits(options);
  const progress = new Progress('submissions');
  const markers = Array.from({ length: jobs }, markingThread);
  let marked = 0;
  const onMarked = (): Promise<void> => progress.update(++marked, files.length);
  const works = await markAll(assignment, files, { markers, secondsForAnswer, student: options.student, onMarked });
  for (const marker of markers) marker.stop();
  progress.stop();
  const troubled = works.filter(({ problems }) => problems.length > 0);
  for (const { file, problems } of troubled) warn(`${file}: ${problems.join(' ')}`);
  warn(
    `Marked ${plural(works.length, 'submission')}${troubled.length > 0 ? `; ${troubled.length} to look into` : ''}.`,
  );
  return works;
}

function writeMarks(marks: string | object, { output, json }: GradeOptions): void {
  const text = typeof marks === 'string' ? marks.trimEnd() : JSON.stringify(marks, null, 2);
  if (output !== undefined) writeOutput(output, `${text}\n`);
  if (output === undefined || json) print(text);
}

/** A student may upload other files with the submission, or none. */
async function markUpload(
  assignment: Assignment,
  files: readonly SubmittedFile[],
  options: GradeOptions,
): Promise<object> {
  const likely: SubmittedFile[] = [];
  for (const file of files) if (files.length === 1 || (await claimsToBeSubmission(file))) likely.push(file);
  if (likely.length === 1) return gradescopeResults((await mark(assignment, likely, options))[0]);
  const count = likely.length === 0 ? 'no submission' : plural(likely.length, 'submission');
  const problem = `The upload holds ${count}. Hand in the one file that the assignment saved.`;
  warn(problem);
  return gradescopeUnmarked(problem);
}

/** Without results, Gradescope tells the student only that the autograder failed. */
async function gradeForGradescope(word: string, files: readonly SubmittedFile[], options: GradeOptions): Promise<void> {
  // The error itself could quote an answer, so only the teacher's log has it.
  let results = gradescopeUnmarked('Nothing was marked: the autograder is not set up correctly. Tell your teacher.');
  try {
    results = await markUpload(readAssignment(await loadLessonFile(word)), files, options);
  } finally {
    writeMarks(results, options);
  }
}

export async function grade(word: string, words: readonly string[], options: GradeOptions): Promise<void> {
  const files = await findSubmissions(words, word, options.output);
  checkOutputs({ '--output': options.output }, [word, ...files.map(({ name }) => name)]);
  if (options.gradescope) return gradeForGradescope(word, files, options);
  const assignment = readAssignment(await loadLessonFile(word));
  if (files.length === 0) throw new InputError(`There is no submission in ${words.join(', ')}.`);
  if (options.student !== undefined && files.length > 1)
    throw new InputError(`--student takes one submission, not ${files.length}.`);
  const works = await mark(assignment, files, options);
  writeMarks(options.json ? works : writeMarkCsv(assignment.lesson, works), options);
}
