import type { Remote } from 'comlink';
import type { Role } from '../../../workers/services';
import type { AnalysisService } from '../../session/analysis-service';
import { WorkerLink } from './worker-link';

export type Ask<Work, Result> = (work: Remote<Work>) => Promise<Result>;

/** A worker that does one thing at a time. A new task ends the one under way, whose promise never settles. */
export class TaskWorker<Work = AnalysisService> {
  private readonly link: WorkerLink<Remote<Work>>;
  private task: object | undefined;

  /** @param elsewhere May take a task in its place. Such a task runs to its end, unheard if it is cancelled. */
  constructor(
    role: Role = 'analysis',
    private readonly elsewhere?: <Result>(ask: Ask<Work, Result>) => Promise<Result> | undefined,
  ) {
    this.link = new WorkerLink(role);
  }

  run<Result>(ask: Ask<Work, Result>): Promise<Result> {
    this.cancel();
    const task = (this.task = {});
    const answer = this.elsewhere?.(ask) ?? this.link.call(ask);
    return new Promise((resolve) => {
      const finish = (): void => {
        if (this.task !== task) return;
        this.task = undefined;
        resolve(answer);
      };
      answer.then(finish, finish);
    });
  }

  cancel(): void {
    if (!this.task) return;
    this.task = undefined;
    this.link.stop();
  }
}
