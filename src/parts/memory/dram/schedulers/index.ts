// The controller's schedulers. Each file of this folder may export `records`.
import { Registry, type Registered } from '../../../../lib/registry';
import type { Ranking } from './ranking';

export interface DramScheduler extends Registered {
  /** Without one, the banks take turns. */
  readonly ranking?: Ranking;
}

export const DRAM_SCHEDULERS = new Registry<DramScheduler>('scheduler', import.meta.glob('./*.ts', { eager: true }));
