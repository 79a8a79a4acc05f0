// Threads that run jobs. The page gives it workers, and the command line gives it Node's threads.
import type { Moved, Moving } from '../../engine/history/batch-run';
import { MissingFileError } from '../../lib/errors';
import { FAILED, type Job, type Outcome } from './plan';

export interface RunRequest extends Moving {
  readonly job: Job;
}

/** A missing file says nothing of the design, so it is no outcome. */
export type Reply = Outcome | { readonly missingFile: string; readonly message: string } | Moved;

export interface Thread {
  /** Rejects if the thread dies or its code throws. */
  run(request: RunRequest): Promise<Reply>;
  stop(): void;
}

interface PendingJob {
  readonly job: Job;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: Error) => void;
}

const INTERRUPTED = 'The simulator stopped: ';

/** Its thread died, as for want of memory, so another try may end otherwise. */
export function wasInterrupted({ status, detail }: Outcome): boolean {
  return status === FAILED && detail?.startsWith(INTERRUPTED) === true;
}

/** What the jobs of a stopped pool are rejected with. */
export class Stopped extends Error {}

export class Pool {
  private readonly waiting: PendingJob[] = [];
  private readonly idle: Thread[] = [];
  private readonly busy = new Map<Thread, PendingJob>();
  private isStopped = false;

  /** Threads start when they are needed, up to `size`. */
  constructor(
    readonly size: number,
    private readonly startThread: () => Thread,
  ) {}

  /** Jobs start in the order given. */
  run(job: Job): Promise<Outcome> {
    if (this.isStopped) return Promise.reject(new Stopped());
    return new Promise((resolve, reject) => {
      this.waiting.push({ job, resolve, reject });
      this.dispatch();
    });
  }

  /** Ends every thread at once, in mid-run if need be. */
  stop(): void {
    this.isStopped = true;
    for (const thread of [...this.idle.splice(0), ...this.busy.keys()]) thread.stop();
    for (const { reject } of [...this.waiting.splice(0), ...this.busy.values()]) reject(new Stopped());
    this.busy.clear();
  }

  private dispatch(): void {
    while (this.busy.size < this.size && this.waiting.length > 0) {
      void this.serve(this.idle.pop() ?? this.startThread(), this.waiting.shift() as PendingJob, { mayMove: true });
    }
  }

  private async serve(thread: Thread, pending: PendingJob, moving: Moving): Promise<void> {
    this.busy.set(thread, pending);
    const reply = await thread
      .run({ job: pending.job, ...moving })
      .catch((error: Error): Outcome => ({ status: FAILED, metrics: {}, detail: INTERRUPTED + error.message }));
    if (!this.busy.delete(thread)) return;
    if ('from' in reply || ('status' in reply && wasInterrupted(reply))) thread.stop();
    else this.idle.push(thread);
    if ('from' in reply) return this.serve(this.startThread(), pending, reply);
    if ('missingFile' in reply) pending.reject(new MissingFileError(reply.missingFile, reply.message));
    else pending.resolve(reply);
    this.dispatch();
  }
}
