// All that never changes in one machine.
import type { Registered } from '../../../lib/registry';
import type { CacheSpec, Probe } from '../../../parts/memory/cache/cache';
import type { Program } from '../../../parts/memory/core/program';
import type { CoreSpec } from '../../../parts/memory/core/state';
import type { DramSpec } from '../../../parts/memory/dram/spec';
import type { Dram, Request } from '../../../parts/memory/dram/state';
import type { RankingFunction } from '../../../parts/memory/formats/ranking-function';
import type { ShaperSpec } from '../../../parts/memory/shaper/shaper';
import type { MittsParams } from './params';
import type { MittsState } from './state';
import type { Allowances } from './workload';

/** A core, with what it runs and the shaper that it passes. */
export interface Tile {
  readonly core: CoreSpec;
  readonly program: Program;
  readonly shaper: number;
}

interface Policy extends Registered {
  /** Whether it reads the key `quantum`. */
  readonly usesQuantum?: boolean;
  /** Whether it reads the meter's samples of the queues, which take time to keep. */
  readonly needsSamples?: boolean;
}

/** An order on requests that may depend on who sent them. `Own` is its slice of the state. */
export interface Scheduler<Own = unknown> extends Policy {
  initial?(design: Design): Own;
  /** The higher goes first, and the older of equals. */
  rank(own: Own, request: Request, isHit: boolean, dram: Dram, design: Design): number;
  /** Just before each READ or WRITE, and in each DRAM cycle. They return whether ranks have changed. */
  onAccess?(own: Own, request: Request, state: MittsState, design: Design): boolean;
  clock?(own: Own, state: MittsState, design: Design): boolean;
  /** How it regards a core, in a few words. */
  describe?(own: Own, core: number): string;
}

/** A rival of the shaper: it holds a core's requests back at the source. `Own` is its slice of the state. */
export interface Throttle<Own = unknown> extends Policy {
  /** For the drawing, if its label is too long. */
  readonly shortLabel?: string;
  /** Whether it stands after the shared cache, and so sees only misses. */
  readonly isAfterCache: boolean;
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

export interface Design {
  readonly params: MittsParams;
  readonly tiles: readonly Tile[];
  readonly shapers: readonly ShaperSpec[];
  readonly allowances: Allowances;
  /** In GB/s, by core. */
  readonly rates: readonly number[];
  readonly cache: CacheSpec;
  readonly dram: DramSpec;
  readonly scheduler: Scheduler;
  readonly throttle?: Throttle;
  readonly rankingFunction?: RankingFunction;
  /** Whether requests meet the shaper, and any other throttle, only once they have missed the shared cache. */
  readonly gatesAfterCache: boolean;
  readonly searchesOnline: boolean;
  readonly traceNotes?: readonly string[];
}

const programNumbers = new WeakMap<Program, number>();
let programCount = 0;

/** Equal for designs whose cores, programs and shared cache are. */
export function signatureOf({ tiles, cache }: Design, seed: number): string {
  for (const { program } of tiles) if (!programNumbers.has(program)) programNumbers.set(program, programCount++);
  return JSON.stringify([seed, cache, tiles.map(({ core, program }) => [core, programNumbers.get(program)])]);
}
