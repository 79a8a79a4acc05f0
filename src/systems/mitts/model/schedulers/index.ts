// The DRAM part's rankings, and those that know the cores. Each file of this folder may export `records`.
import { Registry } from '../../../../lib/registry';
import { DRAM_SCHEDULERS } from '../../../../parts/memory/dram/schedulers';
import type { Scheduler } from '../policy';

export const SCHEDULERS = new Registry<Scheduler>('scheduler', import.meta.glob('./*.ts', { eager: true }));

for (const { ranking, ...record } of DRAM_SCHEDULERS.all())
  if (ranking) SCHEDULERS.add({ ...record, rank: (_, request, isHit, dram) => ranking.rank(request, isHit, dram) });
// The user's function takes the place of its ranks.
SCHEDULERS.add({ name: 'custom', label: 'Your own function', rank: () => 0 });
