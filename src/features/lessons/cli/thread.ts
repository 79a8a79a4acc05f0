// The program of each thread that judges answers. It has no way to read a file.
import { runWithWatchdog } from '../../../cli/sandbox';
import { answerRequests } from '../../../cli/thread';
import { LessonService, type MarkingJob } from '../service';

const lessons = new LessonService(runWithWatchdog);

await answerRequests((job: MarkingJob) => lessons.mark(job));
