// Subramanian, Seshadri, Kim, Jaiyen and Mutlu, "MISE: Providing Performance Predictability and Improving Fairness in
// Shared Main Memory Systems", simplified. In each epoch, a lottery gives one core top priority.
import { nextWeighted } from '../../../../engine/random';
import { sumOf } from '../../../../lib/numbers';
import { blankReadings, byStanding, estimateSlowdown, lap } from '../meter';
import type { Scheduler } from '../policy';
import type { Reading } from '../state';

const EPOCHS_IN_INTERVAL = 25;
/** No core's share falls below this part of an even one, so that its rate alone can still be measured. */
const LEAST_SHARE = 0.1;

interface Mise {
  readonly epochMarks: Reading[];
  readonly intervalMarks: Reading[];
  /** Over each core's own epochs of this interval: its reads, and the cycles that others did not take from it. */
  readonly ownReads: Float64Array;
  readonly ownCycles: Float64Array;
  readonly slowdowns: Float64Array;
  readonly shares: Float64Array;
  favourite: number;
  epochs: number;
}

/** Share moves from the least slowed cores to the most slowed. A core that won no epoch keeps its last estimate. */
function reshare({ ownReads, ownCycles, slowdowns, shares }: Mise, laps: readonly Reading[]): void {
  laps.forEach((shared, core) => {
    if (ownCycles[core] > 0) slowdowns[core] = estimateSlowdown(ownReads[core] / ownCycles[core], shared);
  });
  const claims = shares.map((share, core) => Math.max(share, LEAST_SHARE / shares.length) * slowdowns[core]);
  const total = sumOf(claims);
  shares.set(claims.map((claim) => claim / total));
  ownReads.fill(0);
  ownCycles.fill(0);
}

const mise: Scheduler<Mise> = {
  name: 'mise',
  label: 'MISE',
  order: 150,
  usesQuantum: true,
  needsSamples: true,
  initial(design) {
    const each = (value: number): Float64Array => new Float64Array(design.tiles.length).fill(value);
    const marks = { epochMarks: blankReadings(design), intervalMarks: blankReadings(design) };
    const shares = each(1 / design.tiles.length);
    return { ...marks, ownReads: each(0), ownCycles: each(0), slowdowns: each(1), shares, favourite: 0, epochs: 0 };
  },
  rank: ({ favourite }, { source }, isHit) => byStanding(source === favourite ? 1 : 0, isHit),
  clock(own, state, { params }) {
    if (state.now * EPOCHS_IN_INTERVAL < (own.epochs + 1) * params.quantum) return false;
    const { reads, cycles, excess } = lap(state, own.epochMarks)[own.favourite];
    own.ownReads[own.favourite] += reads;
    own.ownCycles[own.favourite] += Math.max(1, cycles - excess);
    if (++own.epochs % EPOCHS_IN_INTERVAL === 0) reshare(own, lap(state, own.intervalMarks));
    own.favourite = nextWeighted(state.random, 0, [...own.shares]);
    return true;
  },
  describe: ({ shares, slowdowns, favourite }, core) =>
    `${core === favourite ? 'on top now; ' : ''}share ${Math.round(100 * shares[core])}%, estimated slowdown ${slowdowns[core].toFixed(2)}`,
};

export const records = [mise];
