// The few best of a dump's names for what a user typed, in one pass over all of them.
import { bisectRight } from 'd3-array';
import { distance } from 'fastest-levenshtein';
import { memoize } from '../../../lib/memo';
import type { Variable } from './dump';

const MOST_NEAR = 3;
/** Only so many last letters are compared, since the time grows with their square. */
const TAIL = 64;

/** The `most` of least cost, the earlier first among equals. A cost of Infinity leaves one out. */
function cheapest(variables: readonly Variable[], most: number, costOf: (name: string) => number): Variable[] {
  const [best, costs]: [Variable[], number[]] = [[], []];
  for (const variable of variables) {
    const cost = costOf(variable.name.toLowerCase());
    if (!(cost < (costs[most - 1] ?? Infinity))) continue;
    const place = bisectRight(costs, cost);
    best.splice(place, 0, variable);
    costs.splice(place, 0, cost);
    if (best.length > most) best.length = costs.length = most;
  }
  return best;
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** A name is better if it ends with the last word, or has that in its own part; and then if it is shorter. */
export function searchNames(variables: readonly Variable[], query: string, most: number): Variable[] {
  const words = query.toLowerCase().replaceAll('\\', '').trim().split(/\s+/);
  const last = words[words.length - 1];
  const lastPartOfQuery = `.${last}`;
  return cheapest(variables, most, (name) => {
    if (!words.every((word) => name.includes(word))) return Infinity;
    const signs = [name === last, name.endsWith(lastPartOfQuery), name.endsWith(last), lastPart(name).includes(last)];
    return (signs.includes(true) ? signs.indexOf(true) : signs.length) * 1e6 + name.length;
  });
}

/** Names that end nearly as `name` does, or as `vector`, which is the name without its bits. */
export function nearNames(variables: readonly Variable[], name: string, vector: string): Variable[] {
  const typed = [...new Set([name, vector])].map((each) => each.toLowerCase().slice(-1000));
  const ownParts = typed.map(lastPart);
  const slipsAllowed = Math.max(2, ownParts[ownParts.length - 1].length / 3);
  const isNear = memoize((part: string) => ownParts.some((own) => distance(own, part) <= slipsAllowed));
  const belowTop = (full: string): string => full.slice(full.indexOf('.') + 1);
  const costBetween = (given: string, known: string): number => {
    const isUnderAnotherTop = `.${known}`.endsWith(`.${given}`) || given.endsWith(`.${known}`);
    const slips = isUnderAnotherTop ? 0 : distance(belowTop(given).slice(-TAIL), belowTop(known).slice(-TAIL)) + 0.5;
    return slips + Math.abs(given.length - known.length) / 1000;
  };
  const costOf = (known: string): number =>
    isNear(lastPart(known)) ? Math.min(...typed.map((given) => costBetween(given, known))) : Infinity;
  const near = cheapest(variables, MOST_NEAR, costOf);
  const slipsOf = (variable: Variable): number => Math.floor(2 * costOf(variable.name.toLowerCase()));
  return near.filter((variable) => slipsOf(variable) === slipsOf(near[0]));
}
