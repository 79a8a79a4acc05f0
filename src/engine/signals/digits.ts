// Values that no number holds: those with x or z bits, and those of very wide buses. They go as binary digits.
import { InputError } from '../../lib/errors';
import type { Radix, Signal, SignalInfo } from '../signals';

export const EXACT_BITS = 53;

/** Why a tool that works on numbers cannot take this signal, if it cannot. */
export function whyTooWide({ name, bits = 1 }: SignalInfo): string | undefined {
  if (bits <= EXACT_BITS) return undefined;
  return `${name} has ${bits} bits, and a number holds ${EXACT_BITS}. Name a slice of it, such as [31:0].`;
}

export function checkWidth(signal: Signal): void {
  const problem = signal.codeOf && whyTooWide(signal);
  if (problem) throw new InputError(problem);
}

/** A signal's digits, if its value is not a number just now. */
export function digitsIn(signal: Signal, state: unknown): string | undefined {
  const code = signal.codeOf?.(state) ?? 0;
  return code < 0 ? signal.digitsOf?.(code) : undefined;
}

/** As Verilog prints a digit: x or z if all its bits are, and X or Z if some are. */
function unknownDigit(bits: string): string | undefined {
  const letter = ['x', 'z'].find((each) => bits.includes(each));
  return letter && (bits === letter.repeat(bits.length) ? letter : letter.toUpperCase());
}

export function formatDigits(digits: string, radix: Radix): string {
  if (radix === 'binary') return digits;
  if (radix === 'decimal') return unknownDigit(digits) ?? String(BigInt(`0b${digits}`));
  let hex = '';
  for (let end = digits.length; end > 0; end -= 4) {
    const bits = digits.slice(Math.max(0, end - 4), end);
    hex = (unknownDigit(bits) ?? parseInt(bits, 2).toString(16).toUpperCase()) + hex;
  }
  return hex;
}

/** For a sentence or a table: `x`, `z`, or hex after 0x. */
export function digitsAsText(digits: string): string {
  return /^(x+|z+)$/.test(digits) ? digits[0] : `0x${formatDigits(digits, 'hex')}`;
}
