// A link or a file holds the other futures, but no figures. Each is run again for its curves, first in its thread.
import type { Readings } from '../../session/protocol';
import type { Simulation } from '../player/player';
import { useFutures, type Future } from './futures';
import { callWithFiles } from './named-files';
import { WorkerLink } from './worker-link';

const POLL_MS = 50;

let latest: WorkerLink<Simulation> | undefined;

async function readingsAt(worker: WorkerLink<Simulation>, tick: number): Promise<Readings | undefined> {
  const request = { goal: tick, readings: true, events: false, hash: true };
  while (worker === latest) {
    const snapshot = await worker.call((simulation) => simulation.snapshot(request));
    if (snapshot?.position.arrived ?? true) return snapshot?.readings;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return undefined;
}

async function rerun(worker: WorkerLink<Simulation>, future: Future): Promise<Readings | undefined> {
  const { scenario, tick, horizon = 0 } = future;
  if (scenario === undefined || tick === undefined) return undefined;
  const { outcome } = await callWithFiles(worker, (simulation) => simulation.open({ scenario }));
  if (!outcome || 'problem' in outcome) return undefined;
  await readingsAt(worker, horizon);
  return readingsAt(worker, tick);
}

/** Ends any earlier call. A future that cannot be run stays without figures, and says why when it is taken up. */
export async function rerunFutures(): Promise<void> {
  latest?.stop();
  latest = undefined;
  for (const wanted of useFutures.getState().futures) {
    const worker = (latest = new WorkerLink<Simulation>('simulation'));
    const readings = await rerun(worker, wanted).catch(() => undefined);
    worker.stop();
    if (worker !== latest) return;
    if (!readings) continue;
    const { futures } = useFutures.getState();
    useFutures.setState({ futures: futures.map((future) => (future === wanted ? { ...future, readings } : future)) });
  }
}
