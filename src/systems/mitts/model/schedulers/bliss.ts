// Subramanian, Lee, Seshadri, Rastogi and Mutlu, "The Blacklisting Memory Scheduler".
import { NONE } from '../../../../parts/memory/dram/state';
import { byStanding } from '../meter';
import type { Scheduler } from '../policy';

/** A core that is served more often than this in a row is blacklisted, until the list is cleared. */
const LONGEST_STREAK = 4;
/** In the controller's cycles, as in Ramulator 2. */
const CLEARING_CYCLES = 10_000;

interface Bliss {
  readonly isListed: Uint8Array;
  lastCore: number;
  streak: number;
  clearAt: number;
}

const bliss: Scheduler<Bliss> = {
  name: 'bliss',
  label: 'BLISS',
  order: 140,
  initial: ({ tiles }) => ({
    isListed: new Uint8Array(tiles.length),
    lastCore: NONE,
    streak: 0,
    clearAt: CLEARING_CYCLES,
  }),
  rank: ({ isListed }, { source }, isHit) => byStanding(1 - isListed[source], isHit),
  onAccess(own, { source }) {
    own.streak = source === own.lastCore ? own.streak + 1 : 1;
    own.lastCore = source;
    if (own.streak <= LONGEST_STREAK || own.isListed[source]) return false;
    own.isListed[source] = 1;
    return true;
  },
  clock(own, { dram }) {
    if (dram.now < own.clearAt) return false;
    own.isListed.fill(0);
    own.streak = 0;
    own.clearAt += CLEARING_CYCLES;
    return true;
  },
  describe: ({ isListed }, core) => (isListed[core] ? 'blacklisted' : 'not blacklisted'),
};

export const records = [bliss];
