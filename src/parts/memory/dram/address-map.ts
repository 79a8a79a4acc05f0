// Which bits of an address pick the row, the bank and the column. Addresses are divided, never shifted: they may have
// up to 53 bits.
import { bitsFor } from '../../../lib/bits';

export const LINE_BYTES = 64;

/** Each name lists its fields from the highest bits down. */
export const ADDRESS_MAPS = {
  'row-bank-column': 'Row, bank, column',
  'row-column-bank': 'Row, column, bank',
  'bank-row-column': 'Bank, row, column',
  xor: 'Row, XORed bank, column',
} as const;

export type AddressMap = keyof typeof ADDRESS_MAPS;
export type FieldName = 'row' | 'bank' | 'column';
export type Location = Record<FieldName, number>;

export interface AddressField {
  readonly low: number;
  readonly bits: number;
  /** Two to the power of `low`, and of `bits`. */
  readonly unit: number;
  readonly count: number;
}

export type AddressLayout = Readonly<Record<FieldName, AddressField>> & { readonly mixesRowIntoBank: boolean };

export function layoutOf(map: AddressMap, counts: Location): AddressLayout {
  const order = (map === 'xor' ? 'row-bank-column' : map).split('-').reverse() as FieldName[];
  const fieldOf = (name: FieldName): AddressField => {
    const below = order.slice(0, order.indexOf(name)).map((other) => counts[other]);
    return {
      low: below.reduce((sum, count) => sum + bitsFor(count), bitsFor(LINE_BYTES)),
      bits: bitsFor(counts[name]),
      unit: below.reduce((product, count) => product * count, LINE_BYTES),
      count: counts[name],
    };
  };
  return { row: fieldOf('row'), bank: fieldOf('bank'), column: fieldOf('column'), mixesRowIntoBank: map === 'xor' };
}

export function valueOf({ unit, count }: AddressField, address: number): number {
  // A bitwise operator keeps the low 32 bits of any whole number.
  return Math.floor(address / unit) & (count - 1);
}

export function bankOf(layout: AddressLayout, address: number): number {
  const bank = valueOf(layout.bank, address);
  return layout.mixesRowIntoBank ? bank ^ (valueOf(layout.row, address) & (layout.bank.count - 1)) : bank;
}

/** Bits above the channel's capacity pick nothing. */
export function locate(layout: AddressLayout, address: number): Location {
  return { row: valueOf(layout.row, address), bank: bankOf(layout, address), column: valueOf(layout.column, address) };
}

export function hexAddress(address: number): string {
  return `0x${address.toString(16).toUpperCase().padStart(8, '0')}`;
}
