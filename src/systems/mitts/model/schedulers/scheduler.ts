import type { Dram, Request } from '../../../../parts/memory/dram/state';
import type { Design } from '../design';
import type { MittsState } from '../state';

/** An order on requests that may depend on who sent them. `Own` is its slice of the state. */
export interface Scheduler<Own = unknown> {
  /** Whether it reads the meter's samples of the queues, which take time to keep. */
  readonly needsSamples?: boolean;
  initial?(design: Design): Own;
  /** The higher goes first, and the older of equals. */
  rank(own: Own, request: Request, isHit: boolean, dram: Dram, design: Design): number;
  /** Just before each READ or WRITE, and in each DRAM cycle. They return whether ranks have changed. */
  onAccess?(own: Own, request: Request, state: MittsState, design: Design): boolean;
  clock?(own: Own, state: MittsState, design: Design): boolean;
  /** How it regards a core, in a few words. */
  describe?(own: Own, core: number): string;
}

/** By the core's standing, then row hits. */
export function byStanding(standing: number, isHit: boolean): number {
  return 2 * standing + (isHit ? 1 : 0);
}
