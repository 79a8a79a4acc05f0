import type { Host, InputFiles } from '../../../engine/system';
import { createCacheSpec } from '../../../parts/memory/cache/cache';
import { createCoreSpec } from '../../../parts/memory/core/state';
import { channelOptions } from '../../../parts/memory/dram/params';
import { createDramSpec } from '../../../parts/memory/dram/spec';
import { loadRankingFunction, RANKING_KEY } from '../../../parts/memory/formats/ranking-function';
import { createShaperSpec, type Charging } from '../../../parts/memory/shaper/shaper';
import type { Design } from './design';
import type { MittsParams } from './params';
import type { Tile } from './policy';
import { notesOnTraces, PARTITION_BYTES, programNamed } from './programs';
import { SCHEDULERS } from './schedulers';
import { throttleNamed } from './throttles';
import { readAllowances, readPrograms, readRates, shaperOfCores } from './workload';

const KB = 1024;

function designOf(params: MittsParams, tiles: readonly Tile[]): Design {
  const { bins, binWidth, period, placement, speculation, queue, rowHitCap } = params;
  const throttle = throttleNamed(params.throttle);
  const gatesAfterCache = throttle ? throttle.isAfterCache : placement === 'llc';
  const charging: Charging = !throttle && placement === 'hybrid' ? `assume-${speculation}` : 'at-once';
  const shapers = [...new Set(tiles.map(({ shaper }) => shaper))].map((index) => {
    const { identity } = (tiles.find(({ shaper }) => shaper === index) as Tile).core;
    const names = { path: `shaper${index}`, name: `shaper ${index}`, identity };
    return createShaperSpec({ ...names, bins, binWidth, period, charging, tags: tiles.length * params.mshrs });
  });
  const isShaped = params.throttle === 'mitts';
  return {
    params,
    tiles,
    shapers,
    throttle,
    gatesAfterCache,
    allowances: isShaped ? readAllowances(params.credits, shapers.length, bins) : [],
    rates: params.throttle === 'static' ? readRates(params.rates, tiles.length) : [],
    cache: createCacheSpec({ bytes: params.llcSize * KB, latency: params.llcLatency, owners: tiles.length }, 'llcSize'),
    dram: createDramSpec({
      ...channelOptions(params),
      path: 'dram',
      scheduler: 'fr-fcfs',
      rowHitCap,
      readQueue: queue,
      bankQueue: queue,
      sources: tiles.length,
      firstIdentity: 1,
    }),
    scheduler: SCHEDULERS.get(params.scheduler),
    searchesOnline: isShaped && params.search !== 'off',
  };
}

export async function prepareDesign(params: MittsParams, inputs: InputFiles, host: Host): Promise<Design> {
  const { width, window, mshrs } = params;
  const shapers = shaperOfCores(params.programs, params.shareCredits);
  const names = readPrograms(params.programs).flatMap(({ name, threads }) => new Array<string>(threads).fill(name));
  const tiles = names.map((name, index): Tile => {
    const own = { path: `core${index}`, name: `core ${index}`, identity: index + 1, base: index * PARTITION_BYTES };
    const core = createCoreSpec({ ...own, width, window, mshrs, l1Bytes: params.l1Size * KB }, 'l1Size');
    return { core, program: programNamed(name, inputs), shaper: shapers[index] };
  });
  const design = { ...designOf(params, tiles), traceNotes: notesOnTraces(names, inputs) };
  if (params.scheduler !== 'custom') return design;
  return { ...design, rankingFunction: await loadRankingFunction(inputs[RANKING_KEY], host) };
}

/** One core with the whole machine to itself, unthrottled, under FR-FCFS. It meets the same instructions. */
export function aloneDesign({ params, tiles }: Design, core: number): Design {
  const plain: MittsParams = { ...params, scheduler: 'fr-fcfs', throttle: 'none', placement: 'l1' };
  return designOf(plain, [{ ...tiles[core], shaper: 0 }]);
}
