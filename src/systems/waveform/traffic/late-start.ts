// A dump that starts late, or has a gap, cuts packets in two, and hides what the blocks held at that moment.
import { bisectLeft, bisectRight } from 'd3-array';
import { MOST_SKIPPED } from './framing';
import { Fate } from './holding';
import { headTick, type Flits } from './likeness';
import type { Ports } from './matcher';
import { holdsAt } from './spans';
import { NONE } from './traffic';

/** Whether it comes so soon after such a start that it may be only part of a packet. */
function mayBeCut(flits: Flits, passage: number): boolean {
  const { restarts, resets, transfers, signals } = flits.links[flits.passages.link[passage]];
  const start = restarts[bisectRight(restarts, headTick(flits, passage)) - 1] ?? 0;
  const before = flits.passages.firstFlit[passage] - bisectLeft(transfers, start);
  return !holdsAt(resets, start) && before <= (signals.length ? MOST_SKIPPED : 0);
}

function digestsIn({ passages, digests }: Flits, passage: number): Int32Array {
  const head = passages.firstFlit[passage];
  return digests[passages.link[passage]].subarray(head, head + passages.flits[passage]);
}

/** Marks what left a block that had entered unseen, and forgets the cut packets that left as part of it. */
export function allowForLateStart(
  flits: Flits,
  { inputs, outputs }: Ports,
  inherited: Uint8Array,
  fates: Uint8Array,
): void {
  const { first, passages } = flits;
  const leftAt = new Map<number, number>();
  for (const output of outputs) {
    for (let passage = first[output]; passage < first[output + 1]; passage++) {
      if (passages.previous[passage] !== NONE) continue;
      if (!mayBeCut(flits, passage) && !(passage > first[output] && inherited[passage - 1])) continue;
      inherited[passage] = 1;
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
