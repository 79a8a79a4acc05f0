// A dump that starts late, or has a gap, cuts packets in two, and hides what the blocks held at that moment.
import { bisectLeft, bisectRight } from 'd3-array';
import type { Flits } from './likeness';
import { headTick } from './look-ups';
import type { Ports } from './matcher';
import { Fate, NONE, type LinkTrace } from './traffic';

/** What crosses a link among so many flits after a late start may have been under way then. */
const FLITS_IN_DOUBT = 128;

/** Whether a link's flit, which crosses at this tick, comes that soon after a late start. */
export function isInDoubt({ restarts, lateStarts, transfers }: LinkTrace, flit: number, tick: number): boolean {
  if (lateStarts.length === 0) return false;
  const start = restarts[bisectRight(restarts, tick) - 1] ?? 0;
  return lateStarts.includes(start) && flit - bisectLeft(transfers, start) <= FLITS_IN_DOUBT;
}

export function mayBeCut(flits: Flits, passage: number): boolean {
  const { link, firstFlit } = flits.passages;
  return isInDoubt(flits.links[link[passage]], firstFlit[passage], headTick(flits, passage));
}

function digestsIn({ passages, digests }: Flits, passage: number): Int32Array {
  const head = passages.firstFlit[passage];
  return digests[passages.link[passage]].subarray(head, head + passages.flits[passage]);
}

/** Forgets the cut packets that left a block joined to what it had taken in unseen. */
export function forgetCutPackets(flits: Flits, { inputs, outputs }: Ports, fates: Uint8Array): void {
  const { first, passages } = flits;
  const leftAt = new Map<number, number>();
  for (const output of outputs) {
    for (let passage = first[output]; passage < first[output + 1]; passage++) {
      if (passages.previous[passage] !== NONE || !mayBeCut(flits, passage)) continue;
      const ticks = flits.links[output].transfers.subarray(passages.firstFlit[passage]);
      digestsIn(flits, passage).forEach((digest, flit) =>
        leftAt.set(digest, Math.max(ticks[flit], leftAt.get(digest) ?? 0)),
      );
    }
  }
  for (const input of leftAt.size > 0 ? inputs : []) {
    for (let passage = first[input]; passage < first[input + 1]; passage++) {
      if (passages.next[passage] !== NONE || !mayBeCut(flits, passage)) continue;
      const hasLeft = (digest: number): boolean => (leftAt.get(digest) ?? 0) >= headTick(flits, passage);
      if (digestsIn(flits, passage).some(hasLeft)) fates[passage] = Fate.Unseen;
    }
  }
}
