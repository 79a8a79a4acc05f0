import type { Preset, SystemEntry } from '../engine/contract';
import { InputError, unknownName } from '../lib/errors';

/** A system is a folder here: `entry.ts` says what it is, and `view/index.tsx` draws it. */
export const SYSTEMS: readonly SystemEntry[] = Object.values(
  import.meta.glob<SystemEntry>('./*/entry.ts', { eager: true, import: 'entry' }),
).sort((a, b) => a.rank - b.rank);

export function entryOf(id: string): SystemEntry {
  const entry = SYSTEMS.find((system) => system.id === id.toLowerCase());
  if (entry) return entry;
  const known = SYSTEMS.map((system) => system.id);
  throw new InputError(unknownName('system', id, known));
}

/** The preset whose title a scenario bears. */
export function presetOf({ system, title }: { system: string; title?: string }): Preset | undefined {
  return entryOf(system).presets.find((preset) => preset.title === title);
}
