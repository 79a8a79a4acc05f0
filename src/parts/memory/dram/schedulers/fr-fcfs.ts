import type { Ranking } from './ranking';

/** First ready, then first come: row hits go before all else. Rixner and others, "Memory Access Scheduling". */
export const frFcfs: Ranking = { rank: (_, isHit) => (isHit ? 1 : 0) };
