// A link or a file holds the other futures, but no figures. A second simulator runs each again for its curves.
import type { Readings } from '../../session/protocol';
import { useFutures, type Future } from './futures';
import { callWithFiles } from './named-files';
import type { Simulation } from './simulator';
import { WorkerLink } from './worker-link';

const POLL_MS = 50;

const worker = new WorkerLink<Simulation>('simulation');

async function readingsAt(tick: number): Promise<Readings | undefined> {
  const request = { goal: tick, readings: true, events: false, hash: true };
  for (;;) {
    const snapshot = await worker.call((simulation) => simulation.snapshot(request));
    if (snapshot?.arrived ?? true) return snapshot?.readings;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

async function rerun({ scenario, tick, horizon = 0 }: Future): Promise<Readings | undefined> {
  if (scenario === undefined || tick === undefined) return undefined;
  const { outcome } = await callWithFiles(worker, (simulation) => simulation.open({ scenario }));
  if (!outcome || 'problem' in outcome) return undefined;
  await readingsAt(horizon);
  return readingsAt(tick);
}

/** Ends any earlier call. A future that cannot be run stays without figures, and says why when it is taken up. */
export async function rerunFutures(): Promise<void> {
  worker.stop();
  try {
    for (const wanted of useFutures.getState().futures) {
      const readings = await rerun(wanted);
      useFutures.setState(({ futures }) => ({
        futures: futures.map((future) => (future === wanted ? { ...future, readings } : future)),
      }));
    }
    worker.stop();
  } catch {
    // Another scenario has been opened.
  }
}
