import type { Genome, Trial } from '../../../engine/genetic';
import type { Streams } from '../../../engine/random';
import type { Cache, Probe } from '../../../parts/memory/cache/cache';
import type { Core } from '../../../parts/memory/core/state';
import type { Dram } from '../../../parts/memory/dram/state';
import type { CustomState } from '../../../parts/memory/formats/ranking-function';
import type { Shaper } from '../../../parts/memory/shaper/shaper';

/** Running totals, by core. Times are in the cores' cycles. */
export interface Meter {
  /** READs and WRITEs, and those that would have hit if the core had had the banks to itself. */
  readonly served: Float64Array;
  readonly shadowHits: Float64Array;
  readonly shadowRows: Int32Array;
  /** Reads answered. */
  readonly reads: Float64Array;
  /** Time with a read in some bank's queue, and the same summed over banks. */
  readonly busy: Float64Array;
  readonly bankTime: Float64Array;
  /** Time stalled while another core held its oldest read back; and the same by victim, then culprit. */
  readonly excess: Float64Array;
  readonly blame: Float64Array;
  /** The core whose eviction caused a miss that is still out, or `NONE`; and that miss's MSHR. */
  readonly pollutedBy: Int32Array;
  readonly pollutedMshr: Int32Array;
  lastServed: number;
  lastServedAt: number;
}

const METERED = ['reads', 'served', 'shadowHits', 'busy', 'bankTime', 'excess'] as const;
export const READING_KEYS = ['cycles', 'retired', 'stalled', ...METERED] as const;

/** One core's totals at some moment. The difference of two describes the time between. */
export type Reading = Readonly<Record<(typeof READING_KEYS)[number], number>>;

export interface Online {
  /** When the present step ends. */
  nextAt: number;
  phase: number;
  generation: number;
  /** Counts through a generation: the cores, then the children, then breeding. `NONE` while the best setting runs. */
  step: number;
  favourite: number;
  isBreeding: boolean;
  readonly marks: Reading[];
  /** Reads per cycle on top, as a mean over this phase's generations. */
  readonly aloneRates: Float64Array;
  parents: Trial[];
  children: Genome[];
  scores: number[];
  history: { readonly best: number; readonly median: number }[];
  tried: { readonly cost: number; readonly ipc: number }[];
}

export interface MittsState {
  readonly seed: number;
  /** In the cores' cycles. */
  now: number;
  readonly cores: Core[];
  readonly shapers: Shaper[];
  readonly cache: Cache;
  /** The core that is asked first, at the shared cache and at a gate after it. */
  turn: number;
  gateTurn: number;
  /** Misses of the shared cache: by core, those that have yet to pass a gate after it; then those that await the controller. */
  readonly gated: Probe[][];
  toMemory: Probe[];
  readsInside: number;
  /** The time since the DRAM's last edge, in the unit of `CORE_PERIOD`. */
  dramPhase: number;
  readonly dram: Dram;
  readonly meter: Meter;
  readonly random: Streams;
  /** Each policy's own. */
  readonly scheduler: unknown;
  readonly throttle: unknown;
  readonly custom: CustomState;
  readonly online: Online;
  /** Price times cycles, up to the latest change of credits. */
  paid: number;
  pricedAt: number;
}
