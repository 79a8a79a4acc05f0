// Slurm's `sbatch`: its options, and calling it.
import { spawnSync } from 'node:child_process';
import { InputError, quote } from '../../../lib/errors';

/** By default, MaxArraySize is 1001, and an index must be below it. */
export const MOST_TASKS = 1000;

/** `sbatch` takes any start of an option's name that is no other's. */
const ARRAY_OPTION = /^(?:-a|--ar(?:r|ra|ray)?(?:=|\s|$))(.*)$/s;

export interface SbatchOptions {
  /** For the array and the merge alike. */
  readonly shared: readonly string[];
  /** `%N`, the most tasks that run at once; or nothing. */
  readonly throttle: string;
}

/** Takes a user's `--array` out, since on the merge it would make an array of merges. */
export function readSbatchOptions(words: readonly string[], shardCounts: readonly number[]): SbatchOptions {
  const shared: string[] = [];
  let throttle = '';
  for (let i = 0; i < words.length; i++) {
    const attached = ARRAY_OPTION.exec(words[i])?.[1];
    if (attached === undefined) {
      shared.push(words[i]);
      continue;
    }
    const value = (attached || (words[++i] ?? '')).trim();
    const [whole, last, limit = ''] = /^(?:1-(\d+))?(%\d+)?$/.exec(value) ?? [];
    if (!whole || (last !== undefined && !shardCounts.includes(Number(last))))
      throw new InputError(
        `--slurm numbers the array's tasks itself, so --array cannot be ${quote(value)}. To run at most 4 at once, give --sbatch=--array=%4.`,
      );
    throttle = limit;
  }
  return { shared, throttle };
}

/** Returns the job's number. */
export function sbatch(words: readonly string[], folder: string): string {
  // That variable is one more way to say --array.
  const env = { ...process.env, SBATCH_ARRAY_INX: undefined };
  const { error, status, stdout, stderr } = spawnSync('sbatch', words, { cwd: folder, encoding: 'utf8', env });
  if (error && 'code' in error && error.code === 'ENOENT')
    throw new InputError(`--slurm needs sbatch, which is not on the PATH. The scripts are in ${folder}.`);
  const job = /^\d+/m.exec(stdout ?? '')?.[0];
  if (status !== 0 || job === undefined)
    throw new InputError(`sbatch refused the job: ${(error?.message ?? stderr).trim()}`);
  return job;
}
