import type { Commands } from '../../../../cli/command';
import { print, printJson, warn } from '../../../../cli/output';
import { checkOutputs, writeOutput } from '../../../../cli/output-files';
import { Progress } from '../../../../cli/progress';
import { runWithWatchdog } from '../../../../cli/sandbox';
import { InputError } from '../../../../lib/errors';
import type { InputFile } from '../../../../lib/input-file';
import type { StepReport } from '../../check-lesson';
import type { RunCache } from '../../run-cache';
import { loadLessonFile } from '../lesson-file';

function describe({ title, figures, text, ask, truth, explanation }: StepReport): string {
  const values = Object.entries(figures).map(([name, value]) => `${name} = ${value}`);
  const parts = [`## ${title}`, values.join(', '), text, ask && `? ${ask}`, truth && `= ${truth}`, explanation];
  return `${parts.filter(Boolean).join('\n\n')}\n`.replace(/\n{3,}/g, '\n\n');
}

async function problemsOfAll(runs: RunCache, file: InputFile): Promise<readonly string[]> {
  const { problemsWith } = await import('../../check-lesson');
  const { checkVariants } = await import('../../variants');
  const progress = new Progress('combinations');
  const { problems, coverage } = await checkVariants(file, async (variables, done, total) => {
    await progress.update(done, total);
    return problemsWith(runs, file, variables);
  }).finally(() => progress.stop());
  if (coverage !== '') warn(coverage);
  return problems;
}

async function lessonCommand(
  word: string,
  options: { student?: string; handout?: string; json?: boolean },
): Promise<void> {
  const { readLesson } = await import('../../formats/read-lesson');
  const { RunCache } = await import('../../run-cache');
  const { checkLesson } = await import('../../check-lesson');
  const file = await loadLessonFile(word);
  checkOutputs({ '--handout': options.handout }, [word]);
  const lesson = readLesson(file, options.student);
  if (lesson.isHandout) throw new InputError(`${file.name} is the students' copy, which has no answers to check.`);
  const runs = new RunCache(runWithWatchdog);
  const { steps, problems: own } = await checkLesson(runs, lesson);
  if (!options.json) print([`# ${lesson.title}\n`, ...steps.map(describe)].join('\n'));
  const isVaried = options.student === undefined && Object.keys(lesson.variables).length > 0;
  const problems = isVaried ? await problemsOfAll(runs, file) : own;
  if (problems.length > 0) throw new InputError(problems.join('\n'));
  if (options.handout !== undefined)
    writeOutput(options.handout, (await import('../../formats/rewrite')).handoutOf(file));
  if (options.json) printJson({ title: lesson.title, variables: lesson.variables, steps });
}

export function register(commands: Commands): void {
  commands
    .plain('lesson', 'check a lesson by playing it, and print it with its figures and answers')
    .argument('<LESSON>', "a lesson's file, or a built-in one such as noc/credits")
    .option('--student <ID>', "with this student's numbers")
    .option('--handout <FILE>', "write the students' copy of an assignment, without its answers")
    .action(lessonCommand);
}
