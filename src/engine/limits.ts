import { InputError } from '../lib/errors';
import { formatBytes, MB } from '../lib/numbers';

export const LIMITS = {
  routers: 65_536,
  stateBytes: 2048 * MB,
  inputBytes: 512 * MB,
  streamedBytes: 256 * 1024 * MB,
  linkBytes: 16 * MB,
  nesting: 64,
  historyBytes: 256 * MB,
  /** Models keep time in 32-bit registers. */
  ticks: 2_000_000_000,
} as const;

export function checkInputSize(name: string, bytes: number, most: number = LIMITS.inputBytes): void {
  if (bytes <= most) return;
  const limit = formatBytes(most);
  throw new InputError(`${name} is ${formatBytes(bytes)}; the limit on an input file is ${limit}.`);
}

export function checkStateSize(bytes: number, remedy: string, key?: string): void {
  if (bytes <= LIMITS.stateBytes) return;
  const limit = formatBytes(LIMITS.stateBytes);
  throw new InputError(`This design needs ${formatBytes(bytes)}; the limit on model state is ${limit}. ${remedy}`, key);
}
