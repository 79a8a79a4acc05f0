import type { Outcome } from '../../session/protocol';
import type { Clerk } from '../../session/sweep/clerk';
import type { Comparison } from '../../session/sweep/comparison';
import { WorkerLink, type Awaiting } from '../state/worker-link';

export interface Service {
  readonly clerk: Awaiting<Clerk>;
  readonly comparison: Awaiting<Comparison>;
}

export class SweepWorker extends WorkerLink<Service> {
  constructor() {
    super('sweep');
  }

  /** `files` take the place of all that the worker had, so calls that read files must not overlap. */
  override call<Result>(ask: (service: Service) => Promise<Result>, files?: readonly File[]): Promise<Result> {
    if (files) void this.wake().service.clerk.setFiles(files);
    return super.call(ask);
  }

  /** A death is a problem like any other. */
  consult<Value>(ask: (service: Service) => Promise<Outcome<Value>>, files?: readonly File[]): Promise<Outcome<Value>> {
    return this.call(ask, files).catch((error: Error) => ({
      problem: { message: `The simulator stopped: ${error.message}.` },
    }));
  }
}

/** The worker that plans and checks. It makes no runs, so it always answers. */
export const office = new SweepWorker();
