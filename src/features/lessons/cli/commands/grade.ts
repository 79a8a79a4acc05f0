import type { Commands } from '../../../../cli/command';
import { JOBS, TIMEOUT, type GradeOptions } from '../options';

export function register(commands: Commands): void {
  commands
    .plain('grade', "rerun students' work, and print their marks as CSV")
    .argument('<ASSIGNMENT>', 'a lesson with marks')
    .argument('<SUBMISSION...>', 'the files that were handed in, or folders of them')
    .option('--output <FILE>', 'write the marks to this file')
    .option('--gradescope', "give Gradescope's results.json, for one student's upload")
    .option('--student <ID>', "mark one submission with this student's numbers, whatever id it claims")
    .option('--timeout <SECONDS>', `the longest that one answer may run (default: ${TIMEOUT.default})`)
    .option('--jobs <N>', `threads (default: one for each core, up to ${JOBS.default})`)
    .action(async (word: string, words: string[], options: GradeOptions) =>
      (await import('../grade')).grade(word, words, options),
    );
}
