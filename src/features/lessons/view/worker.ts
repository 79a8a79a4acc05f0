import { TaskWorker } from '../../../ui/state/task-worker';
import type { LessonService } from '../service';

/** A worker of its own, so that a slow lesson never holds up the stage, and can be stopped. */
export function lessonWorker(): TaskWorker<LessonService> {
  return new TaskWorker<LessonService>('lessons');
}
