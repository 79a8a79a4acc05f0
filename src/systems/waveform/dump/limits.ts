// What a dump may hold, whatever its format. Each is far above real use.
import { LIMITS as ENGINE_LIMITS } from '../../../engine/limits';
import { InputError } from '../../../lib/errors';
import { formatBytes, formatCount } from '../../../lib/numbers';

const MOST_DUMP_BYTES = ENGINE_LIMITS.streamedBytes;

export const LIMITS = {
  variables: 4_000_000,
  'levels of scopes': 256,
  'characters in a name': 4096,
  'bits in a signal': 2 ** 24,
  'bits in all its signals': 2 ** 30,
} as const;

export function checkLimit(name: string, what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  const problem = `${name} passes the limit of ${formatCount(LIMITS[what])} ${what}.`;
  throw new InputError(`${problem} Dump only a part of the design.`, 'dump');
}

export function checkDumpSize(name: string, bytes: number): void {
  if (bytes <= MOST_DUMP_BYTES) return;
  throw new InputError(`${name} passes the limit of ${formatBytes(MOST_DUMP_BYTES)}. Dump a shorter time.`, 'dump');
}
