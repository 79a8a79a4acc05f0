// All that never changes in one machine.
import type { CacheSpec } from '../../../parts/memory/cache/cache';
import type { Program } from '../../../parts/memory/core/program';
import type { RankingFunction } from '../../../parts/memory/formats/ranking-function';
import type { ShaperSpec } from '../../../parts/memory/shaper/shaper';
import type { MittsParams } from './params';
import type { PolicyDesign, Scheduler, Throttle } from './policy';
import type { Allowances } from './workload';

export interface Design extends PolicyDesign {
  readonly params: MittsParams;
  readonly shapers: readonly ShaperSpec[];
  readonly allowances: Allowances;
  readonly cache: CacheSpec;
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
