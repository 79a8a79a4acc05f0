// What a scheduler and a throttle are written against.
import type { Registered } from '../../../lib/registry';
import type { Probe } from '../../../parts/memory/cache/cache';
import type { Program } from '../../../parts/memory/core/program';
import type { CoreSpec } from '../../../parts/memory/core/state';
import type { DramSpec } from '../../../parts/memory/dram/spec';
import type { Dram, Request } from '../../../parts/memory/dram/state';
import type { MittsState } from './state';

/** A core, with what it runs and the shaper that it passes. */
export interface Tile {
  readonly core: CoreSpec;
  readonly program: Program;
  readonly shaper: number;
}

/** What a scheduler or a throttle may know of the machine. */
export interface PolicyDesign {
  readonly params: { readonly quantum: number; readonly mshrs: number };
  readonly tiles: readonly Tile[];
  /** In GB/s, by core. */
  readonly rates: readonly number[];
  readonly dram: DramSpec;
}

interface Policy extends Registered {
  /** Whether it reads the key `quantum`. */
  readonly usesQuantum?: boolean;
  /** Whether it reads the meter's samples of the queues, which take time to keep. */
  readonly needsSamples?: boolean;
}

/** An order on requests that may depend on who sent them. `Own` is its slice of the state. */
export interface Scheduler<Own = unknown> extends Policy {
  initial?(design: PolicyDesign): Own;
  /** The higher goes first, and the older of equals. */
  rank(own: Own, request: Request, isHit: boolean, dram: Dram, design: PolicyDesign): number;
  /** Just before each READ or WRITE, and in each DRAM cycle. They return whether ranks have changed. */
  onAccess?(own: Own, request: Request, state: MittsState, design: PolicyDesign): boolean;
  clock?(own: Own, state: MittsState, design: PolicyDesign): boolean;
  /** How it regards a core, in a few words. */
  describe?(own: Own, core: number): string;
}

/** A rival of the shaper: it holds a core's requests back at the source. `Own` is its slice of the state. */
export interface Throttle<Own = unknown> extends Policy {
  /** For the drawing, if its label is too long. */
  readonly shortLabel?: string;
  /** Whether it stands after the shared cache, and so sees only misses. */
  readonly isAfterCache: boolean;
  initial(design: PolicyDesign): Own;
  mayPass(own: Own, core: number, now: number): boolean;
  pass(own: Own, core: number, now: number, design: PolicyDesign): void;
  /** In each of the cores' cycles. */
  clock?(own: Own, state: MittsState, design: PolicyDesign): void;
  /** After a miss of the shared cache, and after a line has been put there for a core. */
  onMiss?(own: Own, probe: Probe, state: MittsState): void;
  onInstall?(own: Own, core: number, state: MittsState): void;
  /** How it regards a core, in a few words. */
  describe(own: Own, core: number, design: PolicyDesign): string;
  /** Why a request may not pass, as a sentence. */
  explain(own: Own, core: number, now: number): string;
}
