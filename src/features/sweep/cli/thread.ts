// The program of each thread of a sweep.
import { parentPort, workerData } from 'node:worker_threads';
import { diskHost } from '../../../cli/target';
import { loadGivenPlugins } from '../../plugins/cli/load';
import type { Job } from '../plan';
import { replyTo } from '../point';
import type { Places } from './threads';

await loadGivenPlugins();
const { beside, typedNames } = workerData as Places;
const host = diskHost(beside, typedNames);

// An error that is not the user's ends the thread, and the pool makes a row of it.
parentPort?.on('message', (job: Job) => void replyTo(job, host).then((reply) => parentPort?.postMessage(reply)));
