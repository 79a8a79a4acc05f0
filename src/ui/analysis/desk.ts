import type { Remote } from 'comlink';
import type { Analyst } from '../../session/analyst';
import { WorkerLink } from '../state/worker-link';

/** An analysis worker that does one thing at a time. A new task ends the one under way, whose promise never settles. */
export class Desk<Work = Analyst> {
  private readonly link: WorkerLink<Remote<Work>>;
  private task: object | undefined;

  constructor(role: 'analysis' | 'tutor' = 'analysis') {
    this.link = new WorkerLink(role);
  }

  run<Result>(ask: (analyst: Remote<Work>) => Promise<Result>): Promise<Result> {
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
