// The program of each thread that judges answers. It has no way to read a file.
import { parentPort } from 'node:worker_threads';
import { runWithWatchdog } from '../../../cli/sandbox';
import { loadGivenPlugins } from '../../plugins/cli/load';
import { LessonService, type MarkingJob } from '../service';

await loadGivenPlugins();
const lessons = new LessonService(runWithWatchdog);

parentPort?.on('message', (job: MarkingJob) => {
  lessons.mark(job).then(
    (reply) => parentPort?.postMessage({ reply }),
    (error: Error) => parentPort?.postMessage({ problem: error.message }),
  );
});
