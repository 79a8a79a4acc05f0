// The controller's schedulers. Each file of this folder may export `records`.
import { Registry, type Registered } from '../../../../lib/registry';
import type { Ranking } from './ranking';

export interface DramScheduler extends Registered {
  /** Without one, the banks take turns. */
  readonly ranking?: Ranking;
}

export const DRAM_SCHEDULERS = new Registry<DramScheduler>('scheduler', import.meta.glob('./*.ts', { eager: true }));

let latest: DramScheduler | undefined;

/** It is asked in every cycle, where a look-up by name would cost a tenth of the speed. */
export function rankingOf(scheduler: string): Ranking | undefined {
  if (latest?.name !== scheduler) latest = DRAM_SCHEDULERS.get(scheduler);
  return latest.ranking;
}
