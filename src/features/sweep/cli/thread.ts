// The program of each thread of a sweep.
import { workerData } from 'node:worker_threads';
import { diskHost, type FileLookup } from '../../../cli/target';
import { answerRequests } from '../../../cli/thread';
import { runJob } from '../point';
import type { RunRequest } from '../pool';

const host = diskHost(workerData as FileLookup);

await answerRequests(({ job, ...moving }: RunRequest) => runJob(job, host, moving));
