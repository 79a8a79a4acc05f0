import { parseDecimal } from '../../../lib/numbers';

const THOUSANDS = /^\s*[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?\s*$/;

/** A number as a student types it, or as the page shows it, with commas between thousands. NaN for anything else. */
export function parseFigure(text: string, unit = ''): number {
  const bare = text.replace(unit, '');
  return parseDecimal(THOUSANDS.test(bare) ? bare.replaceAll(',', '') : bare);
}
