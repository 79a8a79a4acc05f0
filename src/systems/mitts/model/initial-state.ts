import { createStreams } from '../../../engine/random';
import { latestOnly } from '../../../lib/memo';
import { copyData } from '../../../lib/plain-data';
import { createCache } from '../../../parts/memory/cache/cache';
import { forgetCounts, install, type Tags } from '../../../parts/memory/cache/tags';
import { createCore, warmOnce } from '../../../parts/memory/core/core';
import { createDram } from '../../../parts/memory/dram/state';
import { createCustomState } from '../../../parts/memory/formats/ranking-function';
import { createShaper } from '../../../parts/memory/shaper/shaper';
import { createOnline } from '../search/online';
import { signatureOf, type Design } from './design';
import { createMeter } from './meter';
import { MEMORY_BYTES } from './programs';
import type { MittsState } from './state';

/** A warm-up makes this many accesses for each line of the shared cache, and no fewer than `LEAST_WARMING`. */
const WARMING_PER_LINE = 3;
const LEAST_WARMING = 8192;

const warmed = latestOnly<{ shared: Tags; own: Tags[] }>(12);

/** Stand-ins run other stretches of the same programs, in step by instructions, so the real ones start unmoved. */
function warmTags({ tiles, cache }: Design, seed: number): { shared: Tags; own: Tags[] } {
  const shared = createCache(cache).tags;
  const standIns = tiles.map(({ core, program }, owner) => {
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
  const { tiles, params } = design;
  const warm = params.warm ? copyData(warmed(signatureOf(design, seed), () => warmTags(design, seed))) : undefined;
  const cache = createCache(design.cache);
  return {
    seed,
    now: 0,
    cores: tiles.map(({ core, program }, index) => ({
      ...createCore(core, program, seed),
      ...(warm && { l1: warm.own[index] }),
    })),
    shapers: design.shapers.map((spec, index) => createShaper(spec, design.allowances[index])),
    cache: { ...cache, tags: warm?.shared ?? cache.tags },
    turn: 0,
    gateTurn: 0,
    gated: tiles.map(() => []),
    toMemory: [],
    readsInside: 0,
    dramPhase: 0,
    dram: createDram(design.dram),
    meter: createMeter(design),
    random: createStreams(seed, 'scheduler'),
    scheduler: design.scheduler.initial?.(design) ?? null,
    throttle: design.throttle?.initial(design) ?? null,
    custom: createCustomState(tiles.length),
    online: createOnline(design),
    paid: 0,
    pricedAt: 0,
  };
}
