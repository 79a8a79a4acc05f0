import type { Dram, Request } from '../state';

/**
 * A scheduler, as an order on requests. It is asked again about a bank's requests whenever that bank's queue or row
 * changes, and after `rerank`.
 */
export interface Ranking {
  /** The higher goes first, and the older of equals. `isHit`: its row is open, and under the cap on hits. */
  rank(request: Request, isHit: boolean, dram: Dram): number;
  /** Told of each command, just before it is issued. */
  onCommand?(request: Request, command: number, dram: Dram): void;
}
