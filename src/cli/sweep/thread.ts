// The program of each thread of a sweep.
import { parentPort, workerData } from 'node:worker_threads';
import type { Job } from '../../analysis/sweep/plan';
import { replyTo } from '../../session/sweep/point';
import { diskHost } from '../target';
import type { Places } from './threads';

const { beside, typedNames } = workerData as Places;
const host = diskHost(beside, typedNames);

// An error that is not the user's ends the thread, and the pool makes a row of it.
parentPort?.on('message', (job: Job) => void replyTo(job, host).then((reply) => parentPort?.postMessage(reply)));
