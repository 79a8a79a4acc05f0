import type { SingleBar } from 'cli-progress';
import type { Host } from '../engine/contract';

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

const BAR_WIDTH = 30;

/** Lends `work` a bar for each of its tasks, if standard error is a terminal. It is drawn at once, with no timer. */
export async function withTaskBar<Result>(work: (progress: Host['progress']) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(undefined);
  const startedAt = performance.now();
  let drawn = '';
  const draw = (line: string): void => {
    if (line !== drawn) stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    drawn = line;
  };
  let isOver = false;
  const progress = (task: string, share: number): void => {
    if (isOver || performance.now() - startedAt < QUIET_MS) return;
    const bar = '█'.repeat(Math.round(BAR_WIDTH * share)).padEnd(BAR_WIDTH, '░');
    draw(`${bar} ${Math.floor(100 * share)}%  ${task.replace(/\p{Cc}/gu, ' ')}`);
  };
  return work(progress).finally(() => {
    isOver = true;
    draw('');
  });
}
