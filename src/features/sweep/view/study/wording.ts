import { formatNumber } from '../../../../lib/numbers';
import type { Plan, Point } from '../../plan';
import type { Design } from '../../summary';

export const LETTERS = ['A', 'B'] as const;

/** With its confidence interval, if it has one. */
export function meanOf({ numbers, margins }: Design, key: string): string {
  if (!(key in numbers)) return '–';
  return (
    formatNumber(numbers[key]) + (margins[key] > 0 ? ` ± ${formatNumber(Number(margins[key].toPrecision(2)))}` : '')
  );
}

export function letterAmong(picks: readonly Point[], { axes }: Plan, { values }: Point): string | undefined {
  return LETTERS[picks.findIndex((pick) => axes.every(({ key }) => pick.values[key] === values[key]))];
}
