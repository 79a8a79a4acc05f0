import { plural } from '../../../../engine/sentence';
import { sumOf } from '../../../../lib/numbers';
import type { Fifo } from '../fifo';
import { Holds, MISHAPS } from '../scoreboard';
import type { FifoSpec } from '../spec';

/** Where mishaps are expected, it checks only that the scoreboard accounts for every word. */
export function auditFifo(spec: FifoSpec, { scoreboard }: Fifo, expectsMishaps = false): string[] {
  const { counts, written, unread, holds } = scoreboard;
  const fates = expectsMishaps ? [] : MISHAPS.filter((fate) => counts[fate] > 0);
  const problems = fates.map((fate) => `${plural(counts[fate], 'word')} ${fate}.`);
  const stored = sumOf(holds, (held) => Number(held === Holds.unread));
  const accounted = counts.delivered + counts.reordered + counts.lost + stored;
  if (accounted !== written || stored !== unread)
    problems.push(`${plural(written, 'word')} went in, but ${accounted} are accounted for.`);
  return problems.map((problem) => (spec.path ? `${spec.path}: ${problem}` : problem));
}
