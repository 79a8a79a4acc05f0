// The sender's credit counter, rebuilt from transfers and returns. All times here are cycles.
import { maxOf } from '../../../lib/numbers';
import { holdsAt, SpanList, type Spans } from './spans';
import { NEVER } from './traffic';

export interface CreditCount {
  readonly limit: number;
  readonly returns: Int32Array;
  readonly changes: Int32Array;
  readonly owed: Int32Array;
  /** No credit is left. The last may end at NEVER. */
  readonly stalls: Spans;
  readonly overdrawn: readonly number[];
  readonly notOwed: readonly number[];
}

/**
 * Credits that come back with none owed break the rules only after a reset, and once the link has been used: before
 * that, the receiver may be granting its first ones, or a dump that starts late may have missed their flits.
 */
export function countCredits(
  sent: Int32Array,
  returns: Int32Array,
  restarts: Int32Array,
  stated: number | undefined,
  resets: Spans,
): CreditCount {
  const room = sent.length + returns.length + restarts.length;
  const [changes, owed] = [new Int32Array(room), new Int32Array(room)];
  const notOwed: number[] = [];
  let [count, flit, credit, restart, debt] = [0, 0, 0, 0, 0];
  let [wasReset, wasUsed] = [false, false];
  while (flit + credit + restart < room) {
    const cycle = Math.min(sent[flit] ?? NEVER, returns[credit] ?? NEVER, restarts[restart] ?? NEVER);
    const before = debt;
    if (restarts[restart] === cycle)
      [restart, debt, wasReset, wasUsed] = [restart + 1, 0, holdsAt(resets, cycle), false];
    if (sent[flit] === cycle) [flit, debt, wasUsed] = [flit + 1, debt + 1, true];
    if (returns[credit] === cycle) {
      credit++;
      if (debt > 0) debt--;
      else if (wasReset && wasUsed) notOwed.push(cycle);
    }
    if (debt !== before) [changes[count], owed[count++]] = [cycle, debt];
  }
  const limit = stated ?? Math.max(1, maxOf(owed));
  const stalls = new SpanList();
  const overdrawn: number[] = [];
  for (let at = 0; at < count; at++) {
    if (owed[at] >= limit) stalls.add(changes[at] + 1, at + 1 < count ? changes[at + 1] + 1 : NEVER);
    if (owed[at] > limit && owed[at] > owed[at - 1]) overdrawn.push(changes[at]);
  }
  const counts = { changes: changes.slice(0, count), owed: owed.slice(0, count) };
  return { limit, returns, ...counts, stalls: stalls.finish(), overdrawn, notOwed };
}
