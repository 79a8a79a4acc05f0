// What a worker that runs a model can do. With one entry the models are built and downloaded once, not once a role.
import { expose, type Endpoint } from 'comlink';
import { ClaimsService } from '../src/features/claims/service';
import { LessonService } from '../src/features/lessons/service';
import { addressOfBundle, type PluginBundle } from '../src/features/plugins/bundle';
import { Comparison } from '../src/features/sweep/compare/comparison';
import { SweepService } from '../src/features/sweep/service';
import { AnalysisService } from '../src/session/analysis-service';
import { runWithWatchdog } from './sandbox-watchdog';
import { startSession } from './simulation';

const SERVICES = {
  simulation: startSession,
  // The two sides of a comparison share the memory that one run may take.
  side: () => startSession(0.5),
  analysis: () => new AnalysisService(runWithWatchdog),
  lessons: () => new LessonService(runWithWatchdog),
  claims: () => new ClaimsService(),
  sweep() {
    const sweeps = new SweepService(runWithWatchdog);
    return { sweeps, comparison: new Comparison(sweeps.host) };
  },
};

/** A worker's name says what it does, and then which plug-ins it needs. */
export type Role = keyof typeof SERVICES;

/** The page learns of this worker's death by getting the lock. Some origins have no locks. */
function holdLockForLife(): void {
  const lock = `worker ${crypto.getRandomValues(new Uint32Array(4)).join()}`;
  const hold = (): Promise<never> => new Promise(() => self.postMessage({ lock }));
  if (isSecureContext) navigator.locks.request(lock, hold).catch(() => {});
}

/** Calls wait until the page's plug-ins are loaded here too. */
function afterPlugins(digest: string): Endpoint {
  const loaded = Promise.all([
    import('../src/features/plugins/install'),
    import(/* @vite-ignore */ addressOfBundle(digest)),
  ]).then(([{ installPlugins }]) => installPlugins(flitscopePlugins as PluginBundle));
  loaded.catch((error: Error) =>
    reportError(new Error(`its plug-ins could not be loaded (${error.message}). Reload the page`)),
  );
  return {
    postMessage: (message, transfer) => self.postMessage(message, { transfer }),
    addEventListener: (type, listen) =>
      self.addEventListener(type, (event) => void loaded.then(() => (listen as EventListener)(event))),
    removeEventListener: () => {},
  };
}

const [role, pluginDigest] = self.name.split(' ');
expose(SERVICES[role as Role](), pluginDigest ? afterPlugins(pluginDigest) : undefined);
holdLockForLife();
