import { useEffect, useState } from 'react';
import type { Simulation } from '../player/player';
import { player } from './player';
import { useWorkbench } from './store';

type Ask<Reading> = (simulation: Simulation) => Promise<Reading | undefined>;

/** A replay that is still catching up is shown no more often than this. */
const PROGRESS_EVERY_MS = 80;

/** Keeps one question in flight: always the newest, and again until its answer is complete. */
class Poller<Reading extends { readonly complete: boolean }> {
  private wanted: Ask<Reading> | undefined;
  private isPolling = false;

  constructor(private readonly show: (reading: Reading | undefined) => void) {}

  want(ask: Ask<Reading> | undefined): void {
    this.wanted = ask;
    if (!this.isPolling) void this.poll();
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    for (let shownAt = performance.now(); this.wanted;) {
      const ask = this.wanted;
      const reading = await player.call(ask);
      const isComplete = reading?.complete ?? true;
      if (isComplete && this.wanted === ask) this.wanted = undefined;
      if (!isComplete && performance.now() - shownAt < PROGRESS_EVERY_MS) continue;
      this.show(reading);
      shownAt = performance.now();
    }
    this.isPolling = false;
  }
}

/** The answer to `ask`, kept up with the run. Nothing is asked while the run is on its way, so as not to slow it. */
export function useReplay<Reading extends { readonly complete: boolean }>(ask: Ask<Reading>): Reading | undefined {
  const [reading, setReading] = useState<Reading>();
  const [poller] = useState(() => new Poller<Reading>(setReading));
  const opened = useWorkbench((state) => state.opened);
  const passes = useWorkbench((state) => state.passes);
  const { tick, horizon, arrived } = useWorkbench((state) => state.position);
  useEffect(() => {
    if (arrived) poller.want((simulation) => ask(simulation));
    return () => poller.want(undefined);
  }, [poller, ask, opened, passes, tick, horizon, arrived]);
  return reading;
}
