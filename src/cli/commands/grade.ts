import { availableParallelism } from 'node:os';
import { InputError } from '../../engine/errors';
import { integer, readParam, real } from '../../engine/params';
import { plural } from '../../engine/sentence';
import type { Commands } from '../command';
import { loadLessonFile } from '../lesson-file';
import { print, warn } from '../output';
import { Progress } from '../progress';
import { checkWritable, writeOutput } from '../target';

interface Options {
  readonly output?: string;
  readonly gradescope?: boolean;
  readonly student?: string;
  readonly timeout?: string;
  readonly jobs?: string;
  readonly json?: boolean;
}

const jobsParam = integer({ label: 'Jobs', help: 'Threads that judge answers.', default: 4, min: 1, max: 256 });
const timeoutParam = real({
  label: 'Timeout',
  help: 'For each answer.',
  unit: 's',
  default: 30,
  min: 0.1,
  max: 86_400,
});

async function gradeCommand(word: string, words: readonly string[], options: Options): Promise<void> {
  const { gradescopeResults, writeMarkCsv } = await import('../../formats/lesson/mark-sheet');
  const { markAll, readAssignment, USUAL_SECONDS_FOR_ANSWER } = await import('../../session/lessons/marking');
  const { findSubmissions } = await import('../marking/handed-in');
  const { ThreadMarker } = await import('../marking/marker');
  const jobs = readParam('--jobs', jobsParam, options.jobs ?? Math.min(jobsParam.default, availableParallelism()));
  const secondsForAnswer = readParam('--timeout', timeoutParam, options.timeout ?? USUAL_SECONDS_FOR_ANSWER);
  const assignment = readAssignment(await loadLessonFile(word));
  const files = await findSubmissions(words, word);
  const single = options.gradescope ? '--gradescope' : options.student !== undefined && '--student';
  if (single && files.length > 1) throw new InputError(`${single} takes one submission, not ${files.length}.`);
  // A place that cannot be written must not be found out only after the marking.
  if (options.output !== undefined) await checkWritable(options.output);

  const progress = new Progress('submissions');
  const markers = Array.from({ length: jobs }, () => new ThreadMarker());
  let marked = 0;
  const onMarked = (): Promise<void> => progress.update(++marked, files.length);
  const works = await markAll(assignment, files, { markers, secondsForAnswer, student: options.student, onMarked });
  for (const marker of markers) marker.stop();
  progress.stop();

  const json = options.gradescope ? gradescopeResults(works[0]) : options.json && works;
  const text = json ? JSON.stringify(json, null, 2) : writeMarkCsv(assignment.lesson, works).trimEnd();
  if (options.output !== undefined) await writeOutput(options.output, `${text}\n`);
  if (options.output === undefined || options.json) print(text);
  const troubled = works.filter(({ problems }) => problems.length > 0);
  for (const { file, problems } of troubled) warn(`${file}: ${problems.join(' ')}`);
  warn(
    `Marked ${plural(works.length, 'submission')}${troubled.length > 0 ? `; ${troubled.length} to look into` : ''}.`,
  );
}

export function register(commands: Commands): void {
  commands
    .plain('grade', "rerun students' work, and print their marks as CSV")
    .argument('<ASSIGNMENT>', 'a lesson with marks')
    .argument('<SUBMISSION...>', 'the files that were handed in, or folders of them')
    .option('--output <FILE>', 'write the marks to this file')
    .option('--gradescope', "give Gradescope's results.json, for one submission")
    .option('--student <ID>', "mark one submission with this student's numbers, whatever id it claims")
    .option('--timeout <SECONDS>', `the longest that one answer may run (default: ${timeoutParam.default})`)
    .option('--jobs <N>', `threads (default: one for each core, up to ${jobsParam.default})`)
    .action(gradeCommand);
}
