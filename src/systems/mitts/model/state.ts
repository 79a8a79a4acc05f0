import { createStreams, type Streams } from '../../../engine/random';
import { copyData } from '../../../lib/plain-data';
import { createCache, type Cache, type Probe } from '../../../parts/memory/cache/cache';
import { forgetCounts, install, type Tags } from '../../../parts/memory/cache/tags';
import { createCore, warmOnce } from '../../../parts/memory/core/core';
import type { Core } from '../../../parts/memory/core/state';
import { createDram, type Dram } from '../../../parts/memory/dram/state';
import { createCustomState, type CustomState } from '../../../parts/memory/formats/ranking-function';
import { createShaper, type Shaper } from '../../../parts/memory/shaper/shaper';
import { createOnline, type Online } from '../search/online';
import { signatureOf, type Design } from './design';
import { createMeter, type Meter } from './meter';
import { MEMORY_BYTES } from './programs';
import { Recent } from './recent';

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

/** A warm-up makes this many accesses for each line of the shared cache, and no fewer than `LEAST_WARMING`. */
const WARMING_PER_LINE = 3;
const LEAST_WARMING = 8192;

const warmed = new Recent<{ shared: Tags; own: Tags[] }>(12);

/** Stand-ins run other stretches of the same programs, in step by instructions, so the real ones start unmoved. */
function warmTags({ seats, cache }: Design, seed: number): { shared: Tags; own: Tags[] } {
  const shared = createCache(cache).tags;
  const standIns = seats.map(({ core, program }, owner) => {
    // A trace has only the one stretch, so its stand-in runs where the real one will not.
    const spec = program.kind === 'trace' ? { ...core, base: core.base + MEMORY_BYTES } : core;
    const beyond = (address: number, isDirty: boolean): void => void install(cache, shared, address, isDirty, owner);
    return { spec, program, core: createCore(spec, program, ~seed), beyond };
  });
  for (let left = Math.max(LEAST_WARMING, WARMING_PER_LINE * shared.lines.length); left > 0; left--) {
    const next = standIns.reduce((a, b) => (b.core.cursor.instructions < a.core.cursor.instructions ? b : a));
    warmOnce(next.spec, next.program, next.core, next.beyond);
  }
  const own = standIns.map(({ core }) => core.l1);
  own.forEach(forgetCounts);
  return { shared, own };
}

export function initialState(design: Design, seed: number): MittsState {
  const { seats, params } = design;
  const warm = params.warm ? copyData(warmed.get(signatureOf(design, seed), () => warmTags(design, seed))) : undefined;
  const cache = createCache(design.cache);
  return {
    seed,
    now: 0,
    cores: seats.map(({ core, program }, index) => ({
      ...createCore(core, program, seed),
      ...(warm && { l1: warm.own[index] }),
    })),
    shapers: design.shapers.map((spec, index) => createShaper(spec, design.allowances[index])),
    cache: { ...cache, tags: warm?.shared ?? cache.tags },
    turn: 0,
    gateTurn: 0,
    gated: seats.map(() => []),
    toMemory: [],
    readsInside: 0,
    dramPhase: 0,
    dram: createDram(design.dram),
    meter: createMeter(design),
    random: createStreams(seed, 'scheduler'),
    scheduler: design.scheduler.initial?.(design) ?? null,
    throttle: design.throttle?.initial(design) ?? null,
    custom: createCustomState(seats.length),
    online: createOnline(design),
    paid: 0,
    pricedAt: 0,
  };
}
