import { InputError } from './errors';

const MB = 2 ** 20;

export const LIMITS = {
  routers: 65_536,
  stateBytes: 2048 * MB,
  inputBytes: 512 * MB,
  linkBytes: 16 * MB,
  nesting: 64,
  historyBytes: 256 * MB,
  /** Models keep time in 32-bit registers. */
  ticks: 2_000_000_000,
} as const;

/** Making a format costs far more than using one, so each is made once, at its first use. */
function formatter(options: Intl.NumberFormatOptions): (value: number) => string {
  let format: Intl.NumberFormat | undefined;
  return (value) => (format ??= new Intl.NumberFormat('en-US', options)).format(value);
}

/** With commas, and up to three decimals. */
export const formatCount = formatter({});
const formatLarge = formatter({ maximumFractionDigits: 1 });
const formatMiddling = formatter({ maximumSignificantDigits: 4 });
const formatSmall = formatter({ maximumSignificantDigits: 3 });

/** Whole numbers in full; others to about four digits. */
export function formatNumber(value: number): string {
  if (Math.abs(value) >= 100) return formatLarge(value);
  return Math.abs(value) >= 1 ? formatMiddling(value) : formatSmall(value);
}

export function formatBytes(bytes: number): string {
  return bytes >= 1024 * MB ? `${+(bytes / (1024 * MB)).toFixed(1)} GiB` : `${+(bytes / MB).toFixed(1)} MB`;
}

export function checkInputSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.inputBytes) return;
  const limit = formatBytes(LIMITS.inputBytes);
  throw new InputError(`${name} is ${formatBytes(bytes)}; the limit on an input file is ${limit}.`);
}

export function checkStateSize(bytes: number, remedy: string, key?: string): void {
  if (bytes <= LIMITS.stateBytes) return;
  const limit = formatBytes(LIMITS.stateBytes);
  throw new InputError(`This design needs ${formatBytes(bytes)}; the limit on model state is ${limit}. ${remedy}`, key);
}
