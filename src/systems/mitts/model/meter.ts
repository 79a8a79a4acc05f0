// The counters that a controller keeps on each core, from which the policies judge it.
import { recordOf } from '../../../lib/records';
import { RUNNING } from '../../../parts/memory/core/state';
import { NONE, type Request } from '../../../parts/memory/dram/state';
import { BURST_CYCLES } from '../../../parts/memory/dram/timing';
import { CORE_PERIOD, dramPeriod } from './clocks';
import type { PolicyDesign } from './policy';
import { READING_KEYS, type Meter, type MittsState, type Reading } from './state';

/** The queues are looked at once in this many DRAM cycles. A power of two. */
export const SAMPLE_EVERY = 4;

export function createMeter({ tiles: { length: cores }, dram }: PolicyDesign): Meter {
  const totals = (): Float64Array => new Float64Array(cores);
  return {
    served: totals(),
    shadowHits: totals(),
    reads: totals(),
    busy: totals(),
    bankTime: totals(),
    excess: totals(),
    shadowRows: new Int32Array(cores * dram.banks).fill(NONE),
    blame: new Float64Array(cores * cores),
    pollutedBy: new Int32Array(cores).fill(NONE),
    pollutedMshr: new Int32Array(cores),
    lastServed: NONE,
    lastServedAt: 0,
  };
}

export function countAccess(design: PolicyDesign, { meter, dram }: MittsState, { source, bank, row }: Request): void {
  const shadow = source * design.dram.banks + bank;
  meter.served[source]++;
  if (meter.shadowRows[shadow] === row) meter.shadowHits[source]++;
  meter.shadowRows[shadow] = row;
  meter.lastServed = source;
  meter.lastServedAt = dram.now;
}

/** The core that holds the read's bank or, failing that, the bus. It may be the read's own. */
function holderOf({ dram, meter }: MittsState, { bank, row, source }: Request): number {
  const { lastSource, openRow } = dram.banks[bank];
  if (lastSource !== source && lastSource !== NONE) return lastSource;
  return openRow === row && dram.now - meter.lastServedAt <= BURST_CYCLES ? meter.lastServed : source;
}

export function sampleQueues(design: PolicyDesign, state: MittsState): void {
  const { meter, dram, cores } = state;
  const time = (SAMPLE_EVERY * dramPeriod(design.dram)) / CORE_PERIOD;
  for (let core = 0; core < cores.length; core++) {
    if (cores[core].inFlight === 0) continue;
    let oldest: Request | undefined;
    for (const { queue } of dram.banks) {
      let at = 0;
      while (at < queue.length && (queue[at].source !== core || queue[at].isWrite)) at++;
      if (at === queue.length) continue;
      meter.bankTime[core] += time;
      if (!oldest || queue[at].serial < oldest.serial) oldest = queue[at];
    }
    if (oldest) meter.busy[core] += time;
    const culprit = meter.pollutedBy[core] !== NONE ? meter.pollutedBy[core] : oldest ? holderOf(state, oldest) : core;
    if (culprit === core || cores[core].stall === RUNNING) continue;
    meter.excess[core] += time;
    meter.blame[core * cores.length + culprit] += time;
  }
}

export function blankReadings({ tiles }: PolicyDesign): Reading[] {
  return tiles.map(() => recordOf(READING_KEYS, () => 0));
}

/** What each core has done since `marks`, which then move on to the present. */
export function lap({ meter, cores, now }: MittsState, marks: Reading[]): Reading[] {
  return cores.map(({ retired, cycles }, core) => {
    const was = marks[core];
    const is = (marks[core] = {
      cycles: now,
      retired,
      stalled: now - cycles[RUNNING],
      reads: meter.reads[core],
      served: meter.served[core],
      shadowHits: meter.shadowHits[core],
      busy: meter.busy[core],
      bankTime: meter.bankTime[core],
      excess: meter.excess[core],
    });
    const since = { ...is };
    for (const key of READING_KEYS) since[key] -= was[key];
    return since;
  });
}

/** MISE's estimate, from a core's reads per cycle when it has top priority, and from what it did while sharing. */
export function estimateSlowdown(aloneRate: number, { stalled, cycles, reads }: Reading): number {
  const alpha = stalled / cycles;
  return Math.max(1, 1 - alpha + (alpha * aloneRate * cycles) / Math.max(1, reads));
}

/** A rank: by the core's standing, then row hits. */
export function byStanding(standing: number, isHit: boolean): number {
  return 2 * standing + (isHit ? 1 : 0);
}

/** Each core's place in the order, from 0 for the least. Equals keep the order of their numbers. */
export function placesBy(values: readonly number[]): number[] {
  return values.map(
    (own, core) => values.filter((other, rival) => other < own || (other === own && rival < core)).length,
  );
}
