import type { SingleBar } from 'cli-progress';

const QUIET_MS = 1000;

/** A bar on standard error that appears only once the work has lasted a second. */
export class Progress {
  private readonly startedAt = performance.now();
  private bar: SingleBar | undefined;
  private isStopped = false;

  constructor(private readonly unit: string) {}

  async update(done: number, total: number): Promise<void> {
    if (performance.now() - this.startedAt < QUIET_MS) return;
    const { SingleBar } = await import('cli-progress');
    // A running bar keeps the process alive, so a late update must not start one.
    if (this.isStopped) return;
    if (!this.bar) {
      const format = `{bar} {percentage}%  {value} of about {total} ${this.unit}`;
      const look = { format, barCompleteChar: '█', barIncompleteChar: '░', clearOnComplete: true };
      this.bar = new SingleBar({ ...look, noTTYOutput: true, notTTYSchedule: 5000, linewrap: true });
      this.bar.start(total, done);
    }
    this.bar.setTotal(Math.max(done, total));
    this.bar.update(done);
    // The bar redraws from a timer.
    await new Promise(setImmediate);
  }

  stop(): void {
    this.isStopped = true;
    this.bar?.stop();
  }
}
