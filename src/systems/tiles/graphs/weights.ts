import { quote } from '../../../lib/errors';
import { parseDecimal } from '../../../lib/numbers';
import { POINTED, type Rows } from '../../../lib/tables/rows';

/** Reads weights, which may have a decimal comma or Fortran's exponent, as in 1.5D+02. */
export class Weights {
  /** The first weight written as 1.250. If another has a decimal comma, its point may mark thousands. */
  private pointed: string | undefined;
  private hasDecimalComma = false;

  constructor(private readonly rows: Rows) {}

  read(column: number): number {
    const { rows } = this;
    if (!rows.has(column)) throw rows.error('the weight is missing. Is the file cut short?');
    if (rows.isPlain()) return rows.number(column);
    const cell = rows.cell(column);
    if (POINTED.test(cell)) this.pointed ??= cell;
    this.hasDecimalComma ||= /^[+-]?\d+,\d+$/.test(cell);
    if (this.pointed && this.hasDecimalComma)
      throw rows.error(
        `weights have decimal commas, so the point in ${quote(this.pointed)} could mark thousands. Write it without one.`,
      );
    const plain = parseDecimal(cell);
    if (Number.isFinite(plain)) return plain;
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell))
      throw rows.error(`the comma in ${quote(cell)} could mark decimals or thousands. Write it without one.`);
    // Fortran drops the letter to make room for an exponent of three digits.
    const weight = parseDecimal(cell.replace(',', '.').replace(/[dq]|(?<=\.\d+)(?=[+-]\d{3}$)/i, 'e'));
    if (Number.isFinite(weight)) return weight;
    throw rows.error(`the weight must be a number, not ${quote(cell)}.`);
  }
}
