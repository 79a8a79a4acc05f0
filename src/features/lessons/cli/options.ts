import { availableParallelism } from 'node:os';
import { integer, readParam, real } from '../../../engine/params';
import { USUAL_SECONDS_FOR_ANSWER } from '../formats/lesson';

export interface GradeOptions {
  readonly output?: string;
  readonly gradescope?: boolean;
  readonly student?: string;
  readonly timeout?: string;
  readonly jobs?: string;
  readonly json?: boolean;
}

export const JOBS = integer({ label: 'Jobs', help: 'Threads that judge answers.', default: 4, min: 1, max: 256 });
export const TIMEOUT = real({
  label: 'Timeout',
  help: 'For each answer.',
  unit: 's',
  default: USUAL_SECONDS_FOR_ANSWER,
  min: 0.1,
  max: 86_400,
});

export function readLimits({ jobs, timeout }: GradeOptions): { jobs: number; secondsForAnswer: number } {
  return {
    jobs: readParam('--jobs', JOBS, jobs ?? Math.min(JOBS.default, availableParallelism())),
    secondsForAnswer: readParam('--timeout', TIMEOUT, timeout ?? TIMEOUT.default),
  };
}
