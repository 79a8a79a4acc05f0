// What a worker that runs a model can do. With one entry the models are built and downloaded once, not once a role.
import { expose } from 'comlink';
import { Analyst } from '../src/session/analyst';
import { Tutor } from '../src/session/lessons/tutor';
import { Clerk } from '../src/session/sweep/clerk';
import { Comparison } from '../src/session/sweep/comparison';
import { runWithWatchdog } from './sandbox-watchdog';
import { startSession } from './simulation';

const SERVICES = {
  simulation: startSession,
  analysis: () => new Analyst(runWithWatchdog),
  tutor: () => new Tutor(runWithWatchdog),
  sweep() {
    const clerk = new Clerk(runWithWatchdog);
    return { clerk, comparison: new Comparison(clerk.host) };
  },
};

/** A worker's name says what it does. */
export type Role = keyof typeof SERVICES;

/** The page learns of this worker's death by getting the lock. Some origins have no locks. */
function holdLockForLife(): void {
  const lock = `worker ${crypto.getRandomValues(new Uint32Array(4)).join()}`;
  const hold = (): Promise<never> => new Promise(() => self.postMessage({ lock }));
  if (isSecureContext) navigator.locks.request(lock, hold).catch(() => {});
}

expose(SERVICES[self.name as Role]());
holdLockForLife();
