// Where, along one key, runs stop ending well: for a network's load, its saturation point.
import type { ParamValues } from '../../engine/params';
import { isGoodEnding } from '../../engine/readouts';
import { without } from '../../lib/records';
import { FAILED, isUndecided, pointKey, type Axis, type Plan, type Point, type Row } from './plan';
import { groupedBy } from './summary';
import { tidy } from './values';

/** Bisection ends when the bracket is this share of the key's range. */
const PRECISION = 1 / 128;

/** On one line, the first run that ended badly, and the last before it at whose value every seed was done. */
export interface Bracket {
  readonly key: string;
  /** The values of the other keys. */
  readonly line: ParamValues;
  readonly below?: Row;
  readonly above?: Row;
  /** The runs between the two that showed neither, in rising order. */
  readonly undecided: readonly Row[];
}

export function bracketOf(key: string, line: readonly Row[]): Bracket {
  const at = (row: Row): number => Number(row.values[key]);
  const rising = line.toSorted((a, b) => at(a) - at(b) || a.seed - b.seed);
  // An ending that was intended is still the limit that is sought.
  const above = rising.find((row) => !isGoodEnding(row.status) && !isUndecided(row));
  const lower = rising.filter((row) => !above || at(row) < at(above));
  const doubtful = new Set(lower.filter(isUndecided).map(at));
  const below = lower.findLast((row) => !doubtful.has(at(row)));
  const undecided = lower.filter((row) => isUndecided(row) && (!below || at(row) > at(below)));
  return { key, line: without(line[0].values, [key]), below, above, undecided };
}

/** The rows, in a list for each line. */
export function linesOf(plan: Plan, key: string, rows: readonly Row[]): Row[][] {
  return groupedBy(rows, ({ values }) => pointKey(plan, { values: { ...values, [key]: 0 }, seed: 0 }));
}

export function bracketsOf(plan: Plan, rows: readonly Row[]): Bracket[] {
  const { bisect } = plan.study;
  return bisect === undefined ? [] : linesOf(plan, bisect, rows).map((line) => bracketOf(bisect, line));
}

/** The number with the fewest digits in the middle half, so that a limit has no more digits than it has earned. */
function roundMiddle(low: number, high: number): number {
  const [middle, reach] = [(low + high) / 2, (high - low) / 4];
  for (let step = 10 ** Math.ceil(Math.log10(high - low)); ; step /= 10) {
    const rounded = step * Math.round(middle / step);
    if (Math.abs(rounded - middle) <= reach) return tidy(rounded);
  }
}

/**
 * The values to run next, or undefined if the bracket is open or tight enough. Where runs are undecided, it closes in on
 * them from both sides, but no nearer than they are spread.
 */
export function middleOf({ values, isWhole }: Axis, bracket: Bracket): Point['values'] | undefined {
  const { key, below, above, undecided } = bracket;
  const at = (row: Row | undefined): number => (row && row.status !== FAILED ? Number(row.values[key]) : NaN);
  const [first, last] = [at(undecided.at(0)), at(undecided.at(-1))];
  const gaps =
    undecided.length > 0
      ? [
          [at(below), first],
          [last, at(above)],
        ]
      : [[at(below), at(above)]];
  const sorted = Float64Array.from(values, Number).sort();
  const enough = Math.max(isWhole ? 1 : 0, PRECISION * (sorted[sorted.length - 1] - sorted[0]), last - first || 0);
  const open = gaps.find(([low, high]) => high - low > enough);
  if (!open) return undefined;
  const [low, high] = open;
  const middle = isWhole ? Math.floor((low + high) / 2) : roundMiddle(low, high);
  return middle > low && middle < high ? { ...(below ?? undecided[0]).values, [key]: middle } : undefined;
}
