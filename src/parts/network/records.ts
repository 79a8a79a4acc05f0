// What the records of topologies, routings, selections, allocators and traffic patterns have in common.
import { choice, type Param, type ParamInfo, type ParamTable } from '../../engine/params';
import type { Registered, Registry } from '../../lib/registry';

export interface NetworkRecord extends Registered {
  readonly label: string;
  /** A sentence for the help of the key that chooses it. */
  readonly help?: string;
  /** The keys that it reads, of those that only some records do. The form hides the others. */
  readonly keys?: readonly string[];
  /** Keys that it brings with it. */
  readonly params?: ParamTable;
}

export function keysOf({ keys = [], params = {} }: NetworkRecord): string[] {
  return [...keys, ...Object.keys(params)];
}

/** The parameter that picks one of the records that are registered by now. */
export function choiceOf(registry: Registry<NetworkRecord>, info: ParamInfo<string>): Param<string> {
  const records = registry.all();
  return choice({
    ...info,
    help: [info.help, ...records.flatMap(({ help }) => help ?? [])].join(' '),
    options: Object.fromEntries(records.map(({ name, label }) => [name, label])),
  });
}
