// What a worker that runs a model can do. With one entry the models are built and downloaded once, not once a role.
import { expose } from 'comlink';
import { ClaimsService } from '../src/features/claims/service';
import { LessonService } from '../src/features/lessons/service';
import { Comparison } from '../src/features/sweep/compare/comparison';
import { SweepService } from '../src/features/sweep/service';
import { AnalysisService } from '../src/session/analysis-service';
import { runWithWatchdog } from './sandbox-watchdog';
import { startSession } from './simulation';

const SERVICES = {
  simulation: startSession,
  analysis: () => new AnalysisService(runWithWatchdog),
  lessons: () => new LessonService(runWithWatchdog),
  claims: () => new ClaimsService(),
  sweep() {
    const sweeps = new SweepService(runWithWatchdog);
    return { sweeps, comparison: new Comparison(sweeps.host) };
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
