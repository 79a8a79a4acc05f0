import type { Ranking } from './ranking';

/** First come, first served: all rank alike, so each bank takes its oldest request. */
export const fcfs: Ranking = { rank: () => 0 };
