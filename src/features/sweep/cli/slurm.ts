// A sweep as a Slurm job array, with a merge that waits for it. All that the jobs need is in one folder.
import { mkdirSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { reasonOf } from '../../../cli/file-errors';
import { print, printJson, warn } from '../../../cli/output';
import { checkOutputs, identityOf, writeOutput } from '../../../cli/output-files';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { shellLine } from '../../../lib/shell';
import { pluginFiles } from '../../plugins/cli/load';
import { fingerprintOf, headingOf } from '../formats/results-file';
import { writeStudyFile } from '../formats/study-file';
import { pointCount } from '../plan';
import { earlierResults } from './journal';
import type { Planned } from './plan-target';
import type { RunOptions } from './run-and-report';
import { MOST_TASKS, readSbatchOptions, sbatch } from './sbatch';

export interface SlurmOptions {
  readonly folder?: string;
  readonly sbatch?: readonly string[];
  readonly dryRun?: boolean;
}

interface Submission extends Planned, RunOptions, SlurmOptions {
  readonly shards: number;
  /** Threads in each task. */
  readonly jobs: number;
  readonly filesRead: readonly string[];
}

/** Only numbers are written unquoted, and no `#SBATCH` line is written at all, so users' text stays text. */
function scriptsOf({ host, shards, jobs, plot, results }: Submission, folder: string): Record<string, string> {
  const script = (...lines: string[]): string =>
    ['#!/bin/sh', 'set -e', shellLine(['cd', process.cwd()]), ...lines, ''].join('\n');
  const program = shellLine([
    process.execPath,
    realpathSync(process.argv[1]),
    ...pluginFiles().flatMap((file) => ['--plugin', file]),
  ]);
  const inside = (name: string): string => shellLine([path.join(folder, name)]);
  const common = shellLine(['--jobs', String(jobs), '--inputs', path.resolve(host.lookup.beside)]);
  const drawing = plot === undefined ? '' : ` ${shellLine(['--plot', path.resolve(plot)])}`;
  const joined = shellLine([results === undefined ? path.join(folder, 'results.jsonl') : path.resolve(results)]);
  const shard = `--shard "$shard/${shards}" --results ${inside('shard-')}"$shard"-of-${shards}.jsonl`;
  const draft = inside('.table.csv.part');
  return {
    'shard.sh': script(
      `for shard in $(seq "$SLURM_ARRAY_TASK_ID" ${MOST_TASKS} ${shards}); do`,
      `  ${program} sweep ${inside('study.json')} ${shard} ${common} > /dev/null`,
      'done',
    ),
    'merge.sh': script(
      `${program} merge ${inside('shard-')}*-of-${shards}.jsonl --results ${joined} ${common}${drawing} > ${draft}`,
      `mv ${draft} ${inside('table.csv')}`,
    ),
  };
}

async function prepareFolder(submission: Submission, folder: string): Promise<void> {
  const { plan, shards, plot, filesRead } = submission;
  const inside = (name: string): string => path.join(folder, name);
  const results = submission.results ?? inside('results.jsonl');
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot make the folder ${folder}: ${reasonOf(error)}.`);
  }
  // The folder's own study may be the target, when the same sweep is submitted again.
  const files = Object.entries({ 'study.json': writeStudyFile(plan.study), ...scriptsOf(submission, folder) }).filter(
    ([name, text]) => !identityOf(inside(name)) || readFileSync(inside(name), 'utf8') !== text,
  );
  const written = [...files.map(([name]) => name), 'table.csv', 'merge.log'];
  const outputs = Object.fromEntries(written.map((name) => [`The ${name} of --folder`, inside(name)]));
  checkOutputs({ '--results': results, '--plot': plot, ...outputs }, filesRead);
  // Another study's jobs may still be waiting to read its files.
  await earlierResults(inside(`shard-1-of-${shards}.jsonl`), headingOf(plan));
  await earlierResults(results, headingOf(plan));
  for (const [name, text] of files) writeOutput(inside(name), text);
}

export async function submit(asked: Submission): Promise<void> {
  const submission = { ...asked, shards: Math.min(asked.shards, pointCount(asked.plan)) };
  const { plan, shards, jobs, dryRun, json } = submission;
  const tasks = Math.min(shards, MOST_TASKS);
  const { shared, throttle } = readSbatchOptions(asked.sbatch ?? [], [asked.shards, shards, tasks]);
  const folder = path.resolve(submission.folder ?? `sweep-${fingerprintOf(plan).slice(0, 8)}`);
  await prepareFolder(submission, folder);
  if (tasks < shards)
    warn(
      `Note: Slurm's default limit on an array is ${formatCount(tasks)} tasks, so each runs up to ${Math.ceil(shards / tasks)} of the ${formatCount(shards)} shards in turn.`,
    );
  const options = (name: string, log: string): string[] => {
    return ['--parsable', `--cpus-per-task=${jobs}`, `--job-name=${name}`, `--output=${log}`, ...shared];
  };
  const array = [...options('flitscope', 'shard-%a.log'), `--array=1-${tasks}${throttle}`, 'shard.sh'];
  // After any ending, not only a good one: the merge's log then names the shards that are missing.
  const merge = (job: string): string[] => {
    return [...options('flitscope-merge', 'merge.log'), `--dependency=afterany:${job}`, 'merge.sh'];
  };
  if (dryRun) {
    const commands = [
      ['cd', folder],
      ['sbatch', ...array],
      ['sbatch', ...merge('ARRAY_JOB')],
    ].map(shellLine);
    return json ? printJson({ folder, commands }) : print(commands.join('\n'));
  }
  const arrayJob = sbatch(array, folder);
  const mergeJob = sbatch(merge(arrayJob), folder);
  const table = path.join(folder, 'table.csv');
  if (json) printJson({ folder, arrayJob, mergeJob, table });
  else print(`Job ${arrayJob} runs the sweep in ${shards} shards. Job ${mergeJob} then writes ${table}.`);
}
