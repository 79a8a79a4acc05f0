import type { Outcome } from '../../session/protocol';
import type { Clerk } from '../../session/sweep/clerk';
import type { Comparison } from '../../session/sweep/comparison';
import { WorkerLink, type Awaiting } from '../state/worker-link';

export interface Service {
  readonly clerk: Awaiting<Clerk>;
  readonly comparison: Awaiting<Comparison>;
}

/** The files that the user has given to this page, by name. Every worker gets them. */
export const givenFiles = new Map<string, File>();

export function give(files: readonly File[]): void {
  for (const file of files) givenFiles.set(file.name, file);
}

export class SweepWorker extends WorkerLink<Service> {
  /** The files that the living worker has been given. */
  private readonly files = new Set<File>();
  override onDeath = (): void => this.files.clear();

  constructor() {
    super('sweep');
  }

  override call<Result>(ask: (service: Service) => Promise<Result>): Promise<Result> {
    const unseen = [...givenFiles.values()].filter((file) => !this.files.has(file));
    for (const file of unseen) this.files.add(file);
    if (unseen.length > 0) void this.wake().service.clerk.addFiles(unseen);
    return super.call(ask);
  }

  /** A death is a problem like any other. */
  consult<Value>(ask: (service: Service) => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
    return this.call(ask).catch((error: Error) => ({
      problem: { message: `The simulator stopped: ${error.message}.` },
    }));
  }
}

/** The worker that plans and checks. It makes no runs, so it always answers. */
export const office = new SweepWorker();
