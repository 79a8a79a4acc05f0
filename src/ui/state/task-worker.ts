import type { Remote } from 'comlink';
import type { Role } from '../../../workers/services';
import type { AnalysisService } from '../../session/analysis-service';
import { WorkerLink } from './worker-link';

/** A worker that does one thing at a time. A new task ends the one under way, whose promise never settles. */
export class TaskWorker<Work = AnalysisService> {
  private readonly link: WorkerLink<Remote<Work>>;
  private task: object | undefined;

  constructor(role: Role = 'analysis') {
    this.link = new WorkerLink(role);
  }

  run<Result>(ask: (analysis: Remote<Work>) => Promise<Result>): Promise<Result> {
    this.cancel();
    const task = (this.task = {});
    const answer = this.link.call(ask);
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
