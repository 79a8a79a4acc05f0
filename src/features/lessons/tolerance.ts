// How near a predicted number must be, and how the right one is shown.
import { formatNumber } from '../../lib/numbers';
import { parseFigure } from './formats/figure';
import type { Tolerance } from './formats/lesson';

const ROUNDING = 1e-9;
/** The page shows no figure with fewer. */
const USUAL_DIGITS = 3;
const MOST_DIGITS = 17;

function marginOf(truth: number, within: Tolerance | undefined): number {
  if (within) return within.isShare ? within.size * Math.abs(truth) : within.size;
  if (Math.abs(truth - Math.round(truth)) <= ROUNDING) return 0;
  const exponent = Number(truth.toExponential().split('e')[1]);
  return Number(`5e${exponent - USUAL_DIGITS}`);
}

/** With no tolerance stated, a whole number must be exact, and any other right to three significant digits. */
export function isNearEnough(answer: number, truth: number, within: Tolerance | undefined): boolean {
  return Math.abs(answer - truth) <= marginOf(truth, within) + ROUNDING;
}

/** It has enough digits to be a right answer itself, so it never reads the same as a wrong one. */
export function shownTruth(truth: number, within: Tolerance | undefined): string {
  let shown = formatNumber(truth);
  for (let digits = USUAL_DIGITS; digits <= MOST_DIGITS && !isNearEnough(parseFigure(shown), truth, within); digits++)
    shown = truth.toLocaleString('en-US', { maximumSignificantDigits: digits });
  return shown;
}
