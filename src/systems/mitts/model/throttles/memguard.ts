// Yun, Yao, Pellizzoni, Caccamo and Sha, "MemGuard: Memory Bandwidth Reservation System for Efficient Performance
// Isolation in Multi-core Platforms", simplified. The cores reserve equal parts of the DRAM's worst-case rate.
import { plural } from '../../../../engine/sentence';
import { CORE_PERIOD, dramPeriod } from '../clocks';
import type { PolicyDesign, Throttle } from '../policy';

const HISTORY_WEIGHT = 0.5;

interface MemGuard {
  /** Requests in a period, for each core and for all. */
  readonly reserved: number;
  readonly guaranteed: number;
  readonly predicted: Float64Array;
  readonly budget: Int32Array;
  readonly used: Int32Array;
  pool: number;
  usedInAll: number;
  periodEnd: number;
}

/** The worst case is a new row of one bank for every request. */
function reservationOf({ params, dram, tiles }: PolicyDesign): number {
  return Math.max(1, Math.floor((params.quantum * CORE_PERIOD) / (dram.timing.tRC * dramPeriod(dram) * tiles.length)));
}

const memguard: Throttle<MemGuard> = {
  name: 'memguard',
  label: 'MemGuard',
  order: 30,
  usesQuantum: true,
  isAfterCache: true,
  initial(design) {
    const [reserved, cores] = [reservationOf(design), design.tiles.length];
    const [predicted, budget] = [new Float64Array(cores).fill(reserved), new Int32Array(cores).fill(reserved)];
    const fresh = { used: new Int32Array(cores), pool: 0, usedInAll: 0, periodEnd: design.params.quantum };
    return { reserved, guaranteed: reserved * cores, predicted, budget, ...fresh };
  },
  // A core that gave away more than it could spare may still use all that it reserved.
  mayPass: ({ used, reserved, pool, usedInAll, guaranteed }, core) =>
    used[core] < reserved || pool > 0 || usedInAll >= guaranteed,
  pass(own, core) {
    if (own.used[core]++ >= own.budget[core] && own.pool > 0) own.pool--;
    own.usedInAll++;
  },
  clock(own, { now }, { params }) {
    if (now < own.periodEnd) return;
    own.predicted.set(own.predicted.map((past, core) => HISTORY_WEIGHT * past + (1 - HISTORY_WEIGHT) * own.used[core]));
    own.budget.set(own.predicted.map((use) => Math.min(own.reserved, Math.ceil(use))));
    own.pool = own.budget.reduce((rest, kept) => rest - kept, own.guaranteed);
    own.used.fill(0);
    own.usedInAll = 0;
    own.periodEnd += params.quantum;
  },
  describe: ({ used, budget, usedInAll, guaranteed }, core) =>
    usedInAll >= guaranteed ? 'running free' : `used ${used[core]} of ${budget[core]}`,
  explain: ({ guaranteed, usedInAll, periodEnd }, _, now) =>
    `Its core's reservation and the pool are used up. It goes once others have made ${plural(guaranteed - usedInAll, 'more request')}, or in ${plural(periodEnd - now, 'cycle')}.`,
};

export const records = [memguard];
