// Readers of the options of `sweep`.
import { wholeNumber } from '../../../cli/options';
import { InputError, quote } from '../../../lib/errors';
import type { Shard } from '../order';
import { MOST_POINTS } from '../values';

export const readSeeds = wholeNumber('--seeds', 1, MOST_POINTS);

export function readShard(typed: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(typed.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_POINTS) return { index, count };
  throw new InputError(`--shard must be i/n, with i from 1 to n, as in 2/8; not ${quote(typed)}.`);
}

/** Adds one `--vary` to those before it. */
export function readVary(typed: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, key = '', values] = /^\s*(.*?)\s*=(.*)/s.exec(typed) ?? [];
  if (key === '') throw new InputError(`--vary takes key=a,b,c or key=from:to:step, not ${quote(typed)}.`);
  if (Object.hasOwn(earlier, key)) throw new InputError(`${key} is varied twice.`);
  return { ...earlier, [key]: values };
}
