import type { ThingId } from '../../../../engine/sentence';
import { pick } from '../../../../lib/records';
import { cacheFrame, ownersBySet, type CacheFrame } from '../../../../parts/memory/cache/readings';
import { coreFrame, type CoreFrame } from '../../../../parts/memory/core/readings';
import { NO_MISS, type CoreSpec } from '../../../../parts/memory/core/state';
import { dramFrame, type DramFrame } from '../../../../parts/memory/dram/readings/frame';
import { shaperFrame, type ShaperFrame } from '../../../../parts/memory/shaper/readings';
import { OBJECTIVES } from '../../search/genome';
import { CORE_PERIOD, dramPeriod } from '../clocks';
import type { Design } from '../design';
import { creditPrice } from '../price';
import type { MittsState, Online } from '../state';

export interface MittsScene extends Pick<Design, 'shapers' | 'cache' | 'dram' | 'gatesAfterCache'> {
  readonly tiles: readonly { core: CoreSpec; program: string; isSynthetic: boolean; shaper: number }[];
  readonly throttle: string;
  readonly gateLabel: string;
  /** The metric that the online search estimates, if there is one. */
  readonly onlineObjective?: string;
  /** One of the cores' cycles, in DRAM cycles. */
  readonly dramStep: number;
}

export interface TileFrame {
  readonly core: CoreFrame;
  readonly slowdown: number;
  /** The MSHRs of its misses that wait at a gate after the cache, and of those beyond it, oldest first. */
  readonly gated: readonly number[];
  readonly inMemory: readonly number[];
  /** Of a throttle other than the shaper. */
  readonly throttle?: { readonly text: string; readonly isHolding: boolean };
}

export interface MittsFrame {
  readonly now: number;
  readonly tiles: readonly TileFrame[];
  readonly shapers: readonly ShaperFrame[];
  /** Of each shaper's credits, in cores. */
  readonly prices: readonly number[];
  readonly cache: CacheFrame;
  /** Only when the focus is `cache`. */
  readonly sets?: readonly (readonly number[])[];
  readonly online: Pick<Online, 'history' | 'tried'>;
  /** Only when the focus is `dram`. The phase is how far its present cycle has got. */
  readonly dram?: DramFrame;
  readonly dramPhase: number;
}

export function sceneOf(design: Design): MittsScene {
  const { tiles, dram, params, throttle } = design;
  return {
    ...pick(design, ['shapers', 'cache', 'dram', 'gatesAfterCache']),
    throttle: params.throttle,
    gateLabel: throttle?.shortLabel ?? throttle?.label ?? (params.throttle === 'mitts' ? 'Shapers' : 'No throttle'),
    tiles: tiles.map(({ core, program, shaper }) => ({
      core,
      shaper,
      program: program.name,
      isSynthetic: program.kind === 'synthetic',
    })),
    onlineObjective: design.searchesOnline ? OBJECTIVES[params.objective].metric : undefined,
    dramStep: CORE_PERIOD / dramPeriod(dram),
  };
}

function tileFrame(design: Design, state: MittsState, index: number, slowdown: number): TileFrame {
  const { throttle } = design;
  const core = state.cores[index];
  const gated = state.gated[index].map(({ tag }) => tag);
  const inCache = state.cache.pipeline.filter(({ source }) => source === index).map(({ tag }) => tag);
  const before = [core.offered, ...gated, ...inCache];
  const inMemory = [...core.misses.keys()]
    .filter((mshr) => core.misses[mshr].serial !== NO_MISS && !before.includes(mshr))
    .sort((a, b) => core.misses[a].serial - core.misses[b].serial);
  const isWaiting = design.gatesAfterCache ? gated.length > 0 : core.offered !== NO_MISS;
  return {
    core: coreFrame(core),
    slowdown,
    gated,
    inMemory,
    throttle: throttle && {
      text: throttle.describe(state.throttle, index, design),
      isHolding: isWaiting && !throttle.mayPass(state.throttle, index, state.now),
    },
  };
}

export function frameOf(
  design: Design,
  state: MittsState,
  slowdowns: readonly number[],
  focus: unknown,
  selection?: ThingId,
): MittsFrame {
  return {
    now: state.now,
    tiles: slowdowns.map((slowdown, index) => tileFrame(design, state, index, slowdown)),
    shapers: design.shapers.map((spec, index) => shaperFrame(spec, state.shapers[index])),
    prices: design.shapers.map((spec, index) => creditPrice(design, spec, state.shapers[index])),
    cache: cacheFrame(state.cache),
    sets: focus === 'cache' ? ownersBySet(design.cache, state.cache.tags) : undefined,
    online: { history: state.online.history, tried: state.online.tried },
    dram: focus === 'dram' ? dramFrame(design.dram, state.dram, selection, true) : undefined,
    dramPhase: state.dramPhase / dramPeriod(design.dram),
  };
}
