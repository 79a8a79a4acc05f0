// Named fields of a word of any width.
import type { ThingId } from '../../../engine/sentence';

export type Radix = 'hex' | 'decimal' | 'binary';

export interface BitField {
  readonly name: string;
  /** Its most and least significant bits, both included. */
  readonly high: number;
  readonly low: number;
  readonly radix?: Radix;
  /** Names for some of its values. */
  readonly names?: Readonly<Partial<Record<number, string>>>;
  readonly help?: string;
  readonly thing?: ThingId;
}

export function bitsOf({ high, low }: BitField): number {
  return high - low + 1;
}

export function rangeOf({ high, low }: BitField): string {
  return high === low ? `${high}` : `${high}:${low}`;
}

export function fieldOf(word: number | bigint, field: BitField): bigint {
  return BigInt.asUintN(bitsOf(field), BigInt(word) >> BigInt(field.low));
}

export function withField(word: number | bigint, field: BitField, value: bigint): bigint {
  return BigInt(word) ^ ((fieldOf(word, field) ^ BigInt.asUintN(bitsOf(field), value)) << BigInt(field.low));
}

/** With leading zeros, except in decimal. */
export function formatBits(value: number | bigint, bits: number, radix: Radix): string {
  const unsigned = BigInt.asUintN(bits, BigInt(value));
  if (radix === 'decimal') return unsigned.toString();
  if (radix === 'binary') return unsigned.toString(2).padStart(bits, '0');
  return unsigned
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(bits / 4), '0');
}

/** The value's name if it has one, or its digits. */
export function formatField(word: number | bigint, field: BitField): string {
  const value = fieldOf(word, field);
  return field.names?.[Number(value)] ?? formatBits(value, bitsOf(field), field.radix ?? 'hex');
}

const NUMERALS: Readonly<Record<Radix, { readonly prefix: string; readonly digits: RegExp }>> = {
  hex: { prefix: '0x', digits: /^[0-9a-f]+$/ },
  decimal: { prefix: '', digits: /^\d+$/ },
  binary: { prefix: '0b', digits: /^[01]+$/ },
};

/** Reads a value's name, or digits in the field's radix. `0x` always means hex, and `0b` binary except in hex. */
export function parseField(text: string, field: BitField): { value: bigint } | { problem: string } {
  const typed = text.trim().toLowerCase();
  const named = Object.entries(field.names ?? {}).find(([, name]) => name?.toLowerCase() === typed);
  if (named) return { value: BigInt(named[0]) };
  const own = field.radix ?? 'hex';
  const marked = typed.startsWith('0x') ? 'hex' : typed.startsWith('0b') && own !== 'hex' ? 'binary' : undefined;
  const radix = marked ?? own;
  const digits = typed.slice(marked ? 2 : 0).replace(/[_ ]/g, '');
  if (!NUMERALS[radix].digits.test(digits)) return { problem: `${field.name} must be a ${radix} number.` };
  const value = BigInt(NUMERALS[radix].prefix + digits);
  const bits = bitsOf(field);
  if (value >> BigInt(bits) === 0n) return { value };
  const most = formatBits(-1, bits, radix);
  return { problem: `${field.name} has ${bits} ${bits === 1 ? 'bit' : 'bits'}, so it is at most ${most}.` };
}
