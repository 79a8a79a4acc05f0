// The page's end of a worker: its start, the calls in flight, and its death.
import { wrap } from 'comlink';
import type { Role } from '../../../workers/services';
import { loadedPlugins } from '../../engine/plugins';
import type { Progress } from '../../session/protocol';

/** Like Comlink's own `Remote`, but it keeps a union of results inside one promise. */
export type Awaiting<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

interface Life<Service> {
  readonly worker: Worker;
  /** One proxy for the worker's whole life: Comlink stops serving once every proxy has been collected. */
  readonly service: Service;
  readonly waiting: Set<(error: Error) => void>;
}

/** If the worker dies, calls in flight are rejected and the next call starts another. */
export class WorkerLink<Service> {
  /** Told of each death, with its reason. There is none if the page stopped it. */
  onDeath: (reason?: string) => void = () => {};
  onProgress: (progress: Progress) => void = () => {};
  private life: Life<Service> | undefined;

  constructor(private readonly role: Role) {}

  /** Starts it ahead of its first call. */
  wake(): Life<Service> {
    return (this.life ??= this.start());
  }

  call<Result>(ask: (service: Service) => Promise<Result>): Promise<Result> {
    const { service, waiting } = this.wake();
    return new Promise<Result>((resolve, reject) => {
      waiting.add(reject);
      void ask(service)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  /** The only way to interrupt a long call. With a `life`, it spares any later worker. */
  stop(reason?: string, life: Life<Service> | undefined = this.life): void {
    if (!life || life !== this.life) return;
    this.life = undefined;
    life.worker.terminate();
    for (const fail of life.waiting) fail(new Error(reason ?? 'it was cancelled'));
    this.onDeath(reason);
  }

  private start(): Life<Service> {
    const worker = new Worker(new URL('../../../workers/main.ts', import.meta.url), {
      type: 'module',
      name: `${this.role} ${loadedPlugins.digest ?? ''}`.trim(),
    });
    const life: Life<Service> = { worker, service: wrap(worker) as Service, waiting: new Set() };
    worker.addEventListener('message', ({ data }: MessageEvent<{ progress?: Progress; lock?: string }>) => {
      if (data.progress) this.onProgress(data.progress);
      // A worker that runs out of memory sends no event, but lets go of its lock.
      if (data.lock) void navigator.locks.request(data.lock, () => this.stop('it was shut down', life));
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.stop(event.message || 'it could not be loaded', life);
    });
    return life;
  }
}
