import { WATCHDOG_MS, watchdogError, type SandboxJob } from '../src/engine/sandbox/job';
import { InputError } from '../src/lib/errors';

/** Does a job in a new worker, which is stopped if it goes quiet for too long. */
export function runWithWatchdog(job: SandboxJob): Promise<string[]> {
  const worker = new Worker(new URL('./sandbox.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<string[]>((resolve, reject) => {
    const restartWatchdog = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => reject(watchdogError(job)), WATCHDOG_MS);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      reject(
        new InputError(`${job.name}: the sandbox stopped: ${event.message || 'it could not be loaded'}.`, job.key),
      );
    };
    worker.onmessage = ({ data: { results, problem } }: MessageEvent<{ results?: string[]; problem?: string }>) => {
      if (results) resolve(results);
      else if (problem !== undefined) reject(new InputError(problem, job.key));
      else restartWatchdog();
    };
    worker.postMessage(job);
    restartWatchdog();
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}
