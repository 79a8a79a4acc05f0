import { fcfs } from '../../../../parts/memory/dram/schedulers/fcfs';
import { frFcfs } from '../../../../parts/memory/dram/schedulers/fr-fcfs';
import type { Ranking } from '../../../../parts/memory/dram/schedulers/ranking';
import type { Scheduler } from '../design';
import type { MittsParams } from '../params';
import { atlas } from './atlas';
import { bliss } from './bliss';
import { fairQueueing } from './fair-queueing';
import { mise } from './mise';
import { tcm } from './tcm';

function blindToCores(ranking: Ranking): Scheduler {
  return { rank: (_, request, isHit, dram) => ranking.rank(request, isHit, dram) };
}

export const SCHEDULERS: Readonly<Record<MittsParams['scheduler'], Scheduler>> = {
  'fr-fcfs': blindToCores(frFcfs),
  fcfs: blindToCores(fcfs),
  'fair-queueing': fairQueueing,
  tcm,
  atlas,
  bliss,
  mise,
  // The user's function takes its place.
  custom: blindToCores(fcfs),
};
