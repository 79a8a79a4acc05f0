// What the records of topologies, routings, selections, allocators and traffic patterns have in common.
import type { ParamTable } from '../../engine/params';
import type { Registered } from '../../lib/registry';

export interface NetworkRecord extends Registered {
  /** The keys that it reads, of those that only some records do. The form hides the others. */
  readonly keys?: readonly string[];
  /** Keys that it brings with it. */
  readonly params?: ParamTable;
}

export function keysOf({ keys = [], params = {} }: NetworkRecord): string[] {
  return [...keys, ...Object.keys(params)];
}
