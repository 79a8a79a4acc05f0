import { runInNewContext } from 'node:vm';
import { WATCHDOG_MS, watchdogError, type SandboxJob } from '../engine/sandbox/job';

/** Node cannot restart its watchdog in the middle of a call, so each result adds a little to one deadline. */
const MS_PER_RESULT = 100;

/** `vm` is not the sandbox: it is here only because its timeout can stop WebAssembly. */
export async function runWithWatchdog(job: SandboxJob): Promise<string[]> {
  const work = await (await import('../engine/sandbox/sandbox')).prepareSandbox(job);
  try {
    return runInNewContext('work()', { work }, { timeout: WATCHDOG_MS + MS_PER_RESULT * job.results }) as string[];
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? watchdogError(job) : error;
  }
}
