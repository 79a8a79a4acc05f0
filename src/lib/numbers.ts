// Numbers as people write and read them.
import { InputError, quote } from './errors';

export const MB = 2 ** 20;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A decimal number as typed, or NaN. Unlike `Number`, it takes neither an empty string nor hex. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

/** In decimal, or in hex after `0x`. `key` is the parameter or box beside which a refusal stands. */
export function readWhole(text: string, what: string, least: number, most: number, key?: string): number {
  const value = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${quote(text)}.`, key);
}

/** Making a format costs far more than using one, so each is made once, at its first use. */
function formatter(options: Intl.NumberFormatOptions): (value: number) => string {
  let format: Intl.NumberFormat | undefined;
  return (value) => (format ??= new Intl.NumberFormat('en-US', options)).format(value);
}

/** With commas, and up to three decimals. */
export const formatCount = formatter({});
const formatLarge = formatter({ maximumFractionDigits: 1 });
const formatMiddling = formatter({ maximumSignificantDigits: 4 });
const formatSmall = formatter({ maximumSignificantDigits: 3 });

/** Whole numbers in full; others to about four digits. */
export function formatNumber(value: number): string {
  if (Math.abs(value) >= 100) return formatLarge(value);
  return Math.abs(value) >= 1 ? formatMiddling(value) : formatSmall(value);
}

export function formatBytes(bytes: number): string {
  return bytes >= 1024 * MB ? `${+(bytes / (1024 * MB)).toFixed(1)} GiB` : `${+(bytes / MB).toFixed(1)} MB`;
}

export function sumOf(values: ArrayLike<number>): number;
export function sumOf<Item>(items: ArrayLike<Item>, valueOf: (item: Item, index: number) => number): number;
export function sumOf<Item>(items: ArrayLike<Item>, valueOf: (item: Item, index: number) => number = Number): number {
  let sum = 0;
  for (let index = 0; index < items.length; index++) sum += valueOf(items[index], index);
  return sum;
}

/** The largest of some values that are not negative, or 0. Unlike `Math.max`, it takes any number of them. */
export function maxOf(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}

/** `count` whole numbers, from `first` up. */
export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}
