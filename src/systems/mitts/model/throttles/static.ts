// A fixed least interval between a core's requests, with no saving up.
import { plural } from '../../../../engine/sentence';
import { intervalAt } from '../clocks';
import type { Throttle } from '../policy';

/** Its state is when each core may next send, between cycles. */
const staticBandwidth: Throttle<Float64Array> = {
  name: 'static',
  label: 'Static bandwidth',
  shortLabel: 'Static limit',
  order: 10,
  isAfterCache: true,
  initial: ({ tiles }) => new Float64Array(tiles.length),
  mayPass: (freeAt, core, now) => now >= freeAt[core],
  pass(freeAt, core, now, { rates }) {
    // The part of a cycle that was lost to rounding is given back.
    freeAt[core] = (now - freeAt[core] < 1 ? freeAt[core] : now) + intervalAt(rates[core]);
  },
  describe: (_, core, { rates }) => `${rates[core]} GB/s`,
  explain: (freeAt, core, now) =>
    `Its core's fixed rate allows the next request in ${plural(Math.ceil(freeAt[core] - now), 'cycle')}.`,
};

export const records = [staticBandwidth];
