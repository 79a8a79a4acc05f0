import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Marker } from '../marking';
import type { MarkingJob, MarkingReply } from '../service';

/** An entry of the command line's build. */
const PROGRAM = './marking-thread.js';
const HEAP_MB = 2048;

export class ThreadMarker implements Marker {
  private worker: Worker | undefined;

  async mark(job: MarkingJob): Promise<MarkingReply> {
    const worker = (this.worker ??= this.start());
    worker.postMessage(job);
    const [{ reply, problem }] = (await once(worker, 'message')) as [{ reply?: MarkingReply; problem?: string }];
    if (!reply) throw new Error(problem);
    return reply;
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB };
    const worker = new Worker(new URL(PROGRAM, import.meta.url), { resourceLimits });
    return worker.on('error', () => this.worker === worker && this.stop());
  }
}
