// Joins the passages that were matched into packets.
import { groupBy } from '../../../lib/digraph';
import type { Flits } from './likeness';
import { headTick } from './look-ups';
import { cyclesBetween, type Ticks } from './ticks';
import { Fate, NEVER, NONE, type Packets, type Passages } from './traffic';

/** Equal flits on a ring of blocks that take no time can be matched all the way round. Such a ring is cut. */
function firstPassages({ previous, next }: Passages): number[] {
  const isReached = new Uint8Array(next.length);
  const firsts: number[] = [];
  const start = (first: number): void => {
    firsts.push(first);
    for (let passage = first; passage !== NONE; passage = next[passage]) isReached[passage] = 1;
  };
  for (let passage = 0; passage < next.length; passage++) if (previous[passage] === NONE) start(passage);
  for (let passage = 0; passage < next.length; passage++) {
    if (isReached[passage]) continue;
    next[previous[passage]] = NONE;
    previous[passage] = NONE;
    start(passage);
  }
  return firsts;
}

/** Numbers the packets, and sets `packet` of every passage. `isSource` says if a first passage is where it was made. */
export function packetsOf(
  flits: Flits,
  ticks: Ticks,
  fates: Uint8Array,
  isSource: (passage: number) => boolean,
): Packets {
  const { passages, links } = flits;
  const firsts = firstPassages(passages);
  const births = firsts.map((first) => Math.min(headTick(flits, first), ticks.lastTick + 1));
  const firstPassage = groupBy(ticks.lastTick + 2, births, firsts).targets;
  const lastPassage = new Int32Array(firsts.length);
  const delivered = new Int32Array(firsts.length).fill(NEVER);
  const latency = new Float64Array(firsts.length).fill(NaN);
  firstPassage.forEach((first, packet) => {
    let last = first;
    for (let passage = first; passage !== NONE; passage = passages.next[passage])
      passages.packet[(last = passage)] = packet;
    lastPassage[packet] = last;
    if (fates[last] !== Fate.Consumed || passages.isWhole[last] === 0) return;
    delivered[packet] = links[passages.link[last]].transfers[passages.firstFlit[last] + passages.flits[last] - 1];
    const clock = ticks.clocks[links[passages.link[first]].clock];
    if (isSource(first)) latency[packet] = cyclesBetween(clock, headTick(flits, first), delivered[packet]);
  });
  return { firstPassage, lastPassage, delivered, latency };
}
