import { InputError, quote } from '../../../lib/errors';
import { parseDecimal } from '../../../lib/numbers';

export interface WeightedList {
  readonly values: readonly number[];
  readonly weights: readonly number[];
}

/** Reads "1:3, 5" as the values 1 and 5 with the weights 3 and 1. */
export function readWeightedList(key: string, text: string, least: number, most: number): WeightedList {
  const items = text
    .replace(/\s*:\s*/g, ':')
    .split(/[\s,;]+/)
    .filter((item) => item !== '')
    .map((item) => {
      const [value, weight = 1, ...rest] = item.split(':').map(parseDecimal);
      const isInRange = Number.isInteger(value) && value >= least && value <= most;
      if (isInRange && weight > 0 && weight < 1e12 && rest.length === 0) return { value, weight };
      throw new InputError(
        `${key} takes whole numbers from ${least} to ${most}, each with a positive :weight if you like, not ${quote(item)}.`,
        key,
      );
    });
  if (items.length === 0) throw new InputError(`${key} lists nothing: ${quote(text)}.`, key);
  return { values: items.map(({ value }) => value), weights: items.map(({ weight }) => weight) };
}
