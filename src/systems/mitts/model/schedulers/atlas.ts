// Kim, Han, Mutlu and Harchol-Balter, "ATLAS: A Scalable and High-Performance Scheduling Algorithm for Multiple Memory
// Controllers", simplified. The core that has had the least service goes first.
import { BURST_CYCLES } from '../../../../parts/memory/dram/timing';
import { CORE_PERIOD, dramPeriod } from '../clocks';
import { byStanding, placesBy } from '../meter';
import type { Scheduler } from '../policy';

const HISTORY_WEIGHT = 0.875;
/** In the cores' cycles. A request that has waited longer passes all others. */
const PATIENCE = 100_000;

interface Atlas {
  /** The DRAM cycles for which banks worked for each core: in this quantum, and as a fading mean. */
  readonly service: Float64Array;
  readonly attained: Float64Array;
  readonly standing: Int32Array;
  rankAt: number;
}

const atlas: Scheduler<Atlas> = {
  name: 'atlas',
  label: 'ATLAS',
  order: 130,
  usesQuantum: true,
  initial: ({ tiles: { length }, params }) => ({
    service: new Float64Array(length),
    attained: new Float64Array(length),
    standing: new Int32Array(length),
    rankAt: params.quantum,
  }),
  rank({ standing }, { source, acceptedAt }, isHit, dram, design) {
    const isStarving = (dram.now - acceptedAt) * dramPeriod(design.dram) > PATIENCE * CORE_PERIOD;
    return byStanding(isStarving ? standing.length + 1 : standing[source], isHit);
  },
  onAccess({ service }, { source, bank }, { dram }, { dram: { timing } }) {
    service[source] += BURST_CYCLES + (dram.banks[bank].accesses > 0 ? 0 : timing.tRP + timing.tRCD);
    return false;
  },
  clock(own, { now }, { params }) {
    if (now < own.rankAt) return false;
    const { service, attained, standing } = own;
    attained.set(attained.map((past, core) => HISTORY_WEIGHT * past + (1 - HISTORY_WEIGHT) * service[core]));
    standing.set(placesBy([...attained]).map((place) => standing.length - place));
    service.fill(0);
    own.rankAt += params.quantum;
    return true;
  },
  describe: ({ standing }, core) =>
    standing[core] === 0 ? 'not yet ranked' : `ranked ${standing.length + 1 - standing[core]} of ${standing.length}`,
};

export const records = [atlas];
