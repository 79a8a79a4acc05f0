// The workers that make runs. The first few start early, since a start takes as long as a short run.
import type { StudyDocument } from '../formats/study-file';
import type { Thread } from '../pool';
import { SweepWorker } from './sweep-worker';

export const THREADS = Math.min(16, navigator.hardwareConcurrency || 2);
/** Until there is a point to show, one core is left to the page and the compiler. */
export const FIRST_THREADS = Math.max(1, THREADS - 1);
const MOST_SPARES = 2;

const spares: SweepWorker[] = [];

export function startThread(files: () => readonly File[]): Thread {
  const worker = spares.pop() ?? new SweepWorker();
  return { run: (request) => worker.call(({ sweeps }) => sweeps.run(request), files()), stop: () => worker.stop() };
}

export function wakeSpares(): void {
  while (spares.length < Math.min(FIRST_THREADS, MOST_SPARES)) spares.push(new SweepWorker());
  for (const spare of spares) spare.wake();
}

/** Lets them load the model while the study is being planned. */
export function preloadSpares(document: StudyDocument): void {
  for (const spare of spares) void spare.consult(({ sweeps }) => sweeps.preload(document));
}
