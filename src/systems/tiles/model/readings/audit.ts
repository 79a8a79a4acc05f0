import type { Design } from '../design';
import { EMPTY_LINE } from '../proxies';
import { lengthOf, messagesIn } from '../queues';
import type { TilesState } from '../state';
import { FIRST_INPUT, PROXY, SLOT_BITS, SLOTS, T2, T3 } from '../tasks';
import { queueMention } from './names';

/** No message is lost or doubled, no queue overflows, and no head is forgotten by its router. */
export function audit(design: Design, { queues, caches, ledger, totals }: TilesState): string[] {
  const problems: string[] = [];
  let [queued, forT1] = [0, 0];
  for (let queue = 0; queue < design.grid.tiles * SLOTS; queue++) {
    const [tile, slot, length] = [queue >> SLOT_BITS, queue % SLOTS, lengthOf(queues.fields, queue)];
    const complain = (problem: string): void =>
      void problems.push(`The ${queueMention(design, queue).text} ${problem}.`);
    if (length > design.capacity[slot]) complain(`holds ${length} messages, and has room for ${design.capacity[slot]}`);
    if (messagesIn(queues, queue, length + 1).length !== length) complain('has lost count');
    const watchers = ((queues.awake[tile] >> slot) & 1) + ((queues.asleep[tile] >> slot) & 1);
    if (slot < FIRST_INPUT && watchers !== Math.min(1, length)) complain('is not watched as it should be');
    queued += length;
    if (slot === FIRST_INPUT) forT1 += length;
  }
  if (queued !== queues.pool.live) problems.push(`${queues.pool.live} messages live, but ${queued} are in queues.`);
  const ran = totals.tasks[T2] + totals.tasks[T3] + totals.tasks[PROXY];
  if (ran + queued - forT1 > ledger.latest) problems.push('More messages have run or wait than were sent.');
  const held = design.writesBack ? caches.tag.reduce((count, tag) => count + Number(tag !== EMPTY_LINE), 0) : 0;
  if (held !== caches.allDirtyLines)
    problems.push(`${held} P-cache lines are held, but ${caches.allDirtyLines} are counted.`);
  return problems;
}
