// Nesbit, Aggarwal, Laudon and Smith, "Fair Queuing Memory Systems", simplified. Each core has an equal share.
import { NONE, type Dram, type Request } from '../../../../parts/memory/dram/state';
import { ACTIVATE, BURST_CYCLES } from '../../../../parts/memory/dram/timing';
import type { PolicyDesign, Scheduler } from '../policy';

/** Above any virtual time. */
const HIT_PRIORITY = 2 ** 44;

/** When the request would finish in a memory of its core's own, as much slower as there are cores. */
function finishOf(clocks: Float64Array, request: Request, { banks }: Dram, { dram, tiles }: PolicyDesign): number {
  const { timing } = dram;
  const { openRow, accesses } = banks[request.bank];
  const isHit = openRow === request.row && accesses > 0;
  const service = BURST_CYCLES + (isHit ? 0 : timing.tRCD + timing.CL + (openRow === NONE ? 0 : timing.tRP));
  return Math.max(request.acceptedAt, clocks[request.source * banks.length + request.bank]) + service * tiles.length;
}

/** Its state is a virtual clock for each core and bank. */
const fairQueueing: Scheduler<Float64Array> = {
  name: 'fair-queueing',
  label: 'Fair queueing',
  order: 110,
  initial: ({ tiles, dram }) => new Float64Array(tiles.length * dram.banks),
  rank(clocks, request, isHit, dram, design) {
    const isFresh = dram.now - dram.banks[request.bank].issuedAt[ACTIVATE] < design.dram.timing.tRAS;
    return (isHit && isFresh ? HIT_PRIORITY : 0) - finishOf(clocks, request, dram, design);
  },
  onAccess(clocks, request, { dram }, design) {
    clocks[request.source * dram.banks.length + request.bank] = finishOf(clocks, request, dram, design);
    return false;
  },
};

export const records = [fairQueueing];
