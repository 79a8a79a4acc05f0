import type { Probe } from '../../../../parts/memory/cache/cache';
import type { Design } from '../design';
import type { MittsState } from '../state';

/** A rival of the shaper: it holds a core's requests back at the source. `Own` is its slice of the state. */
export interface Throttle<Own = unknown> {
  /** Whether it stands after the shared cache, and so sees only misses. */
  readonly isAfterCache: boolean;
  /** Whether it reads the meter's samples of the queues. */
  readonly needsSamples?: boolean;
  initial(design: Design): Own;
  mayPass(own: Own, core: number, now: number): boolean;
  pass(own: Own, core: number, now: number, design: Design): void;
  /** In each of the cores' cycles. */
  clock?(own: Own, state: MittsState, design: Design): void;
  /** After a miss of the shared cache, and after a line has been put there for a core. */
  onMiss?(own: Own, probe: Probe, state: MittsState): void;
  onInstall?(own: Own, core: number, state: MittsState): void;
  /** How it regards a core, in a few words. */
  describe(own: Own, core: number, design: Design): string;
  /** Why a request may not pass, as a sentence. */
  explain(own: Own, core: number, now: number): string;
}
