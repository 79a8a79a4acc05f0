// Values and times as the time tools write and read them.
import { plural } from '../../../engine/sentence';
import { shownTime, type Radix, type SignalInfo, type TimeUnit } from '../../../engine/signals';
import { formatDigits } from '../../../engine/signals/digits';
import { formatCount, formatNumber } from '../../../lib/numbers';

const MOST_BINARY_BITS = 5;

export function formatTime(time: number, unit: TimeUnit | undefined): string {
  return unit === 'ps' ? `${formatCount(shownTime(time, unit))} ns` : formatCount(time);
}

export function formatDuration(time: number, unit: TimeUnit | undefined): string {
  return unit === 'ps' ? formatTime(time, unit) : plural(time, 'tick');
}

/** Undefined where a state's name is shown. */
export function usualRadix({ radix, states, bits = 1 }: SignalInfo): Radix | undefined {
  return states ? undefined : (radix ?? (bits > MOST_BINARY_BITS ? 'hex' : 'binary'));
}

/** `digits` are those for which the value is a code, if it is one. */
export function formatValue(signal: SignalInfo, value: number, chosen?: Radix, digits?: string): string {
  if (digits !== undefined) return formatDigits(digits, chosen ?? usualRadix(signal) ?? 'hex');
  if (!Number.isFinite(value)) return '–';
  if (signal.kind === 'clock') return value === 1 ? 'rises' : '';
  if (signal.kind !== 'bus') return formatNumber(value);
  const { bits = 1, states } = signal;
  const radix = chosen ?? usualRadix(signal);
  const unsigned = value < 0 ? value + 2 ** bits : value;
  if (radix === 'binary') return unsigned.toString(2).padStart(bits, '0');
  if (radix === 'hex')
    return unsigned
      .toString(16)
      .toUpperCase()
      .padStart(Math.ceil(bits / 4), '0');
  return (radix === undefined ? states?.[value] : undefined) ?? String(value);
}

/** A number in decimal, or after 0x or 0b, or the name of one of the signal's states. NaN for anything else. */
export function readValue(signal: SignalInfo | undefined, typed: string): number {
  const text = typed.trim().toLowerCase();
  const state = signal?.states?.findIndex((name) => name.toLowerCase() === text) ?? -1;
  if (state >= 0) return state;
  return text === '' ? NaN : Number(text.replace(/_|,(?=\d{3}\b)/g, ''));
}

/** A whole number as typed, with or without separators. Undefined for anything else. */
export function readTick(typed: string): number | undefined {
  const digits = typed.replace(/[\s,_]/g, '');
  return /^\d+$/.test(digits) ? Number(digits) : undefined;
}
