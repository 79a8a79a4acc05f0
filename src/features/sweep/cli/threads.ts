import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Pool, type Reply, type Thread } from '../pool';

/** Where files are looked for. */
export interface Places {
  readonly beside: string;
  readonly typedNames: readonly string[];
}

/** The second entry of the command line's build. */
const PROGRAM = './sweep-thread.js';

function startThread(places: Places): Thread {
  const worker = new Worker(new URL(PROGRAM, import.meta.url), { workerData: places });
  return {
    async run(job) {
      worker.postMessage(job);
      const [reply] = (await once(worker, 'message')) as [Reply];
      return reply;
    },
    stop: () => void worker.terminate(),
  };
}

export function threadPool(jobs: number, places: Places): Pool {
  return new Pool(jobs, () => startThread(places));
}
