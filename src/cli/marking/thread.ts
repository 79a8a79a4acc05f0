// The program of each thread that judges answers. It has no way to read a file.
import { parentPort } from 'node:worker_threads';
import { Tutor, type MarkingJob } from '../../session/lessons/tutor';
import { runWithWatchdog } from '../sandbox';

const tutor = new Tutor(runWithWatchdog);

parentPort?.on('message', (job: MarkingJob) => {
  tutor.mark(job).then(
    (reply) => parentPort?.postMessage({ reply }),
    (error: Error) => parentPort?.postMessage({ problem: error.message }),
  );
});
