import type { Setup } from '../../src/engine/claims';
import { labOf } from '../../src/features/claims/lab';
import { MissingFileError } from '../../src/lib/errors';
import { writeFragment } from '../../src/session/formats/link';
import { scenarioOfSetup } from '../../src/session/setup';
import { entryOf, SYSTEMS } from '../../src/systems/registry';

/** Every preset, as [system, preset]. */
export const PRESETS = SYSTEMS.flatMap((entry) => entry.presets.map((preset) => [entry.id, preset.id] as const));

export const build = (system: string, setup: Setup = {}) => labOf(entryOf(system)).build(setup);
export const run = (system: string, setup: Setup = {}, ticks?: number) => labOf(entryOf(system)).run(setup, ticks);

/** The part of a link from "#" on. */
export async function fragment(system: string, setup: Setup = {}, moment = {}) {
  return writeFragment(await scenarioOfSetup(entryOf(system), setup), moment);
}

/** A host that has just these files. */
export function hostWith(files: Record<string, string | Uint8Array>) {
  return {
    async readFile(name: string) {
      if (!(name in files)) throw new MissingFileError(name, `${name} is missing.`);
      const content = files[name];
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
  };
}
