// A sweep as a Slurm job array, with a merge that waits for it. All that the jobs need is in one folder.
import { spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { pointCount } from '../../analysis/sweep/plan';
import { InputError } from '../../engine/errors';
import { fingerprintOf, headingOf } from '../../formats/results-file';
import { shellLine } from '../../formats/shell';
import { writeStudyFile } from '../../formats/study-file';
import { print, printJson } from '../output';
import { reasonOf, writeOutput } from '../target';
import { earlierResults } from './journal';
import type { Request } from './request';

export interface Submission extends Request {
  readonly tasks: number;
  /** Threads in each task. */
  readonly jobs: number;
  readonly folder?: string;
  readonly plot?: string;
  readonly results?: string;
  readonly sbatch?: readonly string[];
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

/** Only numbers are written unquoted, and no `#SBATCH` line is written at all, so users' text stays text. */
function scriptsOf({ places, tasks, jobs, plot, results }: Submission, folder: string): Record<string, string> {
  const start = `#!/bin/sh\nset -e\n${shellLine(['cd', process.cwd()])}\n`;
  const program = shellLine(['exec', process.execPath, realpathSync(process.argv[1])]);
  const inside = (name: string): string => shellLine([path.join(folder, name)]);
  const common = shellLine(['--jobs', String(jobs), '--inputs', path.resolve(places.beside)]);
  const drawing = plot === undefined ? '' : ` ${shellLine(['--plot', path.resolve(plot)])}`;
  const joined = shellLine([results === undefined ? path.join(folder, 'results.jsonl') : path.resolve(results)]);
  const shard = `--shard "$SLURM_ARRAY_TASK_ID/${tasks}" --results ${inside('shard-')}"$SLURM_ARRAY_TASK_ID"-of-${tasks}.jsonl`;
  return {
    'shard.sh': `${start}${program} sweep ${inside('study.json')} ${shard} ${common} > /dev/null\n`,
    'merge.sh': `${start}${program} merge ${inside('shard-')}*-of-${tasks}.jsonl --results ${joined} ${common}${drawing} > ${inside('table.csv')}\n`,
  };
}

/** Returns the job's number. */
function sbatch(words: readonly string[], folder: string): string {
  const { error, status, stdout, stderr } = spawnSync('sbatch', words, { cwd: folder, encoding: 'utf8' });
  if (error && 'code' in error && error.code === 'ENOENT')
    throw new InputError(`--slurm needs sbatch, which is not on the PATH. The scripts are in ${folder}.`);
  const job = /^\d+/m.exec(stdout ?? '')?.[0];
  if (status !== 0 || job === undefined)
    throw new InputError(`sbatch refused the job: ${(error?.message ?? stderr).trim()}`);
  return job;
}

async function prepareFolder(submission: Submission, folder: string): Promise<void> {
  const { plan, tasks, results } = submission;
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot make the folder ${folder}: ${reasonOf(error)}.`);
  }
  // Another study's jobs may still be waiting to read its files.
  await earlierResults(path.join(folder, `shard-1-of-${tasks}.jsonl`), headingOf(plan));
  await earlierResults(results ?? path.join(folder, 'results.jsonl'), headingOf(plan));
  const files = { 'study.json': writeStudyFile(plan.study), ...scriptsOf(submission, folder) };
  for (const [name, text] of Object.entries(files)) await writeOutput(path.join(folder, name), text);
}

export async function submit(asked: Submission): Promise<void> {
  const submission = { ...asked, tasks: Math.min(asked.tasks, pointCount(asked.plan)) };
  const { plan, tasks, jobs, dryRun, json, sbatch: extra = [] } = submission;
  const folder = path.resolve(submission.folder ?? `sweep-${fingerprintOf(plan).slice(0, 8)}`);
  await prepareFolder(submission, folder);
  const common = ['--parsable', `--cpus-per-task=${jobs}`];
  const array = [
    ...common,
    '--job-name=flitscope',
    '--output=shard-%a.log',
    ...extra,
    `--array=1-${tasks}`,
    'shard.sh',
  ];
  // After any ending, not only a good one: the merge's log then names the shards that are missing.
  const merge = (job: string): string[] => {
    return [
      ...common,
      '--job-name=flitscope-merge',
      '--output=merge.log',
      ...extra,
      `--dependency=afterany:${job}`,
      'merge.sh',
    ];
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
  else print(`Job ${arrayJob} runs the sweep in ${tasks} shards. Job ${mergeJob} then writes ${table}.`);
}
