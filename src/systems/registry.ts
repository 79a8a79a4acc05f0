import type { Preset, SystemEntry } from '../engine/contract';
import { checkPluginLoaded, fullName } from '../engine/plugins';
import { InputError, quote, unknownName } from '../lib/errors';

/** A system is a folder here: `entry.ts` says what it is, and `view/index.tsx` draws it. */
const entries = Object.values(import.meta.glob<SystemEntry>('./*/entry.ts', { eager: true, import: 'entry' })).sort(
  (a, b) => a.rank - b.rank,
);

export const SYSTEMS: readonly SystemEntry[] = entries;

/** A plug-in's, before anything is opened. */
export function addSystem(entry: SystemEntry): void {
  if (entries.some(({ id }) => id === entry.id)) throw new InputError(`Two systems are named ${quote(entry.id)}.`);
  entries.push(entry);
}

export function findEntry(id: string): SystemEntry | undefined {
  const known = SYSTEMS.map((system) => system.id);
  return SYSTEMS[known.indexOf(fullName(id.toLowerCase(), known))];
}

export function entryOf(id: string): SystemEntry {
  const entry = findEntry(id);
  if (entry) return entry;
  checkPluginLoaded(id);
  const known = SYSTEMS.map((system) => system.id);
  throw new InputError(unknownName('system', id, known));
}

/** The preset whose title a scenario bears. */
export function presetOf({ system, title }: { system: string; title?: string }): Preset | undefined {
  return entryOf(system).presets.find((preset) => preset.title === title);
}
