import type { Session } from '../../session/session';
import { WorkerLink, type Awaiting } from './worker-link';

export type Simulation = Awaiting<Session>;

export const simulationWorker = new WorkerLink<Simulation>('simulation');

export const simulator = {
  /** Resolves to undefined if the worker dies or throws, which counts as a crash. */
  call<Result>(ask: (simulation: Simulation) => Promise<Result>): Promise<Result | undefined> {
    const life = simulationWorker.wake();
    return simulationWorker.call(ask).catch((error: Error) => void simulationWorker.stop(error.message, life));
  },
  stop: (): void => simulationWorker.stop(),
};
