// The scheduler as the DRAM part sees it.
import { rerank } from '../../../parts/memory/dram/choice';
import type { Ranking } from '../../../parts/memory/dram/schedulers/ranking';
import { READ, WRITE } from '../../../parts/memory/dram/timing';
import { customRanking } from '../../../parts/memory/formats/ranking-function';
import type { Design } from './design';
import { countAccess } from './meter';
import type { MittsState } from './state';

/** Above any scheduler's rank. The online search gives it to the core whose rate alone it measures. */
const TOP_PRIORITY = 2 ** 50;

export function rankingFor(design: Design, state: MittsState): Ranking {
  const { scheduler, rankingFunction } = design;
  const custom = rankingFunction && customRanking(rankingFunction, state.custom);
  return {
    rank(request, isHit, dram) {
      const rank = custom
        ? custom.rank(request, isHit, dram)
        : scheduler.rank(state.scheduler, request, isHit, dram, design);
      return request.source === state.online.favourite ? TOP_PRIORITY + rank : rank;
    },
    onCommand(request, command, dram) {
      custom?.onCommand?.(request, command, dram);
      if (command !== READ && command !== WRITE) return;
      countAccess(design, state, request);
      if (scheduler.onAccess?.(state.scheduler, request, state, design)) rerank(dram);
    },
  };
}
