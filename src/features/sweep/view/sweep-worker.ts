import type { Outcome } from '../../../session/protocol';
import { WorkerLink, type Awaiting } from '../../../ui/state/worker-link';
import type { Comparison } from '../compare/comparison';
import type { SweepService } from '../service';

export interface Service {
  readonly sweeps: Awaiting<SweepService>;
  readonly comparison: Awaiting<Comparison>;
}

export class SweepWorker extends WorkerLink<Service> {
  constructor() {
    super('sweep');
  }

  /** `files` take the place of all that the worker had, so calls that read files must not overlap. */
  override call<Result>(ask: (service: Service) => Promise<Result>, files?: readonly File[]): Promise<Result> {
    if (files) void this.wake().service.sweeps.setFiles(files);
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
export const planningWorker = new SweepWorker();
