// Where, along one key, runs stop ending well: for a network's load, its saturation point.
import type { ParamValues } from '../../engine/params';
import { endedWell, FAILED, pointKey, type Axis, type Plan, type Point, type Row } from './plan';
import { groupedBy } from './summary';
import { tidy } from './values';

/** Bisection ends when the bracket is this share of the key's range. */
const PRECISION = 1 / 128;

/** On one line, the last run that ended well and the first that did not. */
export interface Bracket {
  readonly key: string;
  /** The values of the other keys. */
  readonly line: ParamValues;
  readonly below?: Row;
  readonly above?: Row;
}

export function bracketOf(key: string, line: readonly Row[]): Bracket {
  const rising = line.toSorted((a, b) => Number(a.values[key]) - Number(b.values[key]));
  // An ending that was intended is still the limit that is sought.
  const firstBad = rising.findIndex(({ status }) => !endedWell({ status }));
  const others = Object.fromEntries(Object.entries(line[0].values).filter(([other]) => other !== key));
  return { key, line: others, below: firstBad < 0 ? rising.at(-1) : rising[firstBad - 1], above: rising[firstBad] };
}

/** The rows of the first seed, a list for each line. */
export function linesOf(plan: Plan, key: string, rows: readonly Row[]): Row[][] {
  const ofFirstSeed = rows.filter(({ seed }) => seed === plan.seeds[0]);
  return groupedBy(ofFirstSeed, ({ values }) => pointKey(plan, { values: { ...values, [key]: 0 }, seed: 0 }));
}

export function bracketsOf(plan: Plan, rows: readonly Row[]): Bracket[] {
  const { bisect } = plan.study;
  return bisect === undefined ? [] : linesOf(plan, bisect, rows).map((line) => bracketOf(bisect, line));
}

/** The point to run next, or undefined if the bracket is open or tight enough. */
export function middleOf({ values, isWhole }: Axis, { key, below, above }: Bracket): Point | undefined {
  if (!below || !above || above.status === FAILED) return undefined;
  const [low, high] = [Number(below.values[key]), Number(above.values[key])];
  const sorted = Float64Array.from(values, Number).sort();
  if (high - low <= Math.max(isWhole ? 1 : 0, PRECISION * (sorted[sorted.length - 1] - sorted[0]))) return undefined;
  const middle = isWhole ? Math.floor((low + high) / 2) : tidy((low + high) / 2);
  return { values: { ...below.values, [key]: middle }, seed: below.seed };
}
