// A tolerance gives its own words and judges a measurement, so the one that is shown is the one that is checked.
// Each takes `what`, which names the quantity. A list of numbers must keep a tolerance in every one.
import { formatNumber } from '../lib/numbers';

export type Value = number | string | readonly Value[] | Parts;
type Parts = { readonly [name: string]: Value };

export interface Tolerance {
  readonly words: string;
  admits(measured: Value, published: Value): boolean;
}

function tolerance(rule: string, what: string | undefined, admits: Tolerance['admits']): Tolerance {
  return { words: what ? `${rule} (${what})` : rule, admits };
}

function isParts(value: Value): value is Parts {
  return typeof value === 'object' && !Array.isArray(value);
}

/** What is not a number, or is an empty list, becomes NaN, which keeps no tolerance. */
function numbersIn(value: Value): number[] {
  if (Array.isArray(value) && value.length > 0) return value.flatMap(numbersIn);
  return [typeof value === 'number' ? value : NaN];
}

/** "hitRate" is "hit rate". */
function spaced(name: string): string {
  return name.replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`);
}

export function textOf(value: Value): string {
  if (typeof value !== 'object') return typeof value === 'number' ? formatNumber(value) : value;
  if (!isParts(value)) return value.map(textOf).join(', ');
  return textOf(Object.entries(value).map(([name, part]) => `${textOf(part)} ${spaced(name)}`));
}

/** Equal to the published value. */
export function exact(what?: string): Tolerance {
  return tolerance('exact', what, (measured, published) => JSON.stringify(measured) === JSON.stringify(published));
}

export function exactly(wanted: Value, what?: string): Tolerance {
  return tolerance(`exactly ${textOf(wanted)}`, what, (measured) => exact().admits(measured, wanted));
}

/** One published number stands for all that are measured; several are taken in turn. */
function near(rule: string, marginOf: (published: number, index: number) => number, what?: string): Tolerance {
  return tolerance(rule, what, (measured, published) => {
    const ours = numbersIn(measured);
    const theirs = typeof published === 'number' ? ours.map(() => published) : numbersIn(published);
    return ours.length === theirs.length && theirs.every((each, i) => Math.abs(ours[i] - each) <= marginOf(each, i));
  });
}

/** Of the published value. A list has a margin for each number. */
export function within(margin: number | readonly number[], what?: string): Tolerance {
  const rule = `within ${numbersIn(margin).join(' and ')}`;
  return near(rule, (_, i) => (typeof margin === 'number' ? margin : margin[i]), what);
}

export function withinPercent(percent: number, what?: string): Tolerance {
  return near(`within ${percent}%`, (published) => (Math.abs(published) * percent) / 100, what);
}

function bound(words: string, holds: (measured: number, limit: number) => boolean) {
  return (limit: number, what?: string): Tolerance =>
    tolerance(`${words} ${textOf(limit)}`, what, (measured) => numbersIn(measured).every((each) => holds(each, limit)));
}

export const atLeast = bound('at least', (measured, limit) => measured >= limit);
export const atMost = bound('at most', (measured, limit) => measured <= limit);
export const above = bound('above', (measured, limit) => measured > limit);
export const below = bound('below', (measured, limit) => measured < limit);

function ordering(words: string, follows: (earlier: number, later: number) => boolean) {
  return (what?: string): Tolerance =>
    tolerance(words, what, (measured) => {
      const numbers = numbersIn(measured);
      return numbers.length > 1 && numbers.slice(1).every((later, i) => follows(numbers[i], later));
    });
}

export const rising = ordering('rising', (earlier, later) => later > earlier);
export const falling = ordering('falling', (earlier, later) => later < earlier);
export const firstLower = ordering('the first is lower', (first, second) => first < second);
export const firstHigher = ordering('the first is higher', (first, second) => first > second);

export function both(first: Tolerance, second: Tolerance, what?: string): Tolerance {
  const rule = `${first.words} and ${second.words}`;
  return tolerance(rule, what, (...values) => first.admits(...values) && second.admits(...values));
}

export function between(least: number, most: number, what?: string): Tolerance {
  return both(atLeast(least), atMost(most), what);
}

/** A tolerance for each named part of a measurement. The published value has the same parts, or stands for all. */
export function byPart(parts: Readonly<Record<string, Tolerance>>, what?: string): Tolerance {
  const rule = textOf(Object.entries(parts).map(([name, { words }]) => `${spaced(name)} ${words}`));
  return tolerance(rule, what, (measured, published) =>
    Object.entries(parts).every(([name, part]) => {
      if (!isParts(measured) || !(name in measured)) throw new Error(`The measurement has no part "${name}".`);
      return part.admits(measured[name], isParts(published) ? published[name] : published);
    }),
  );
}
