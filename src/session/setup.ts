import type { Setup } from '../engine/claims';
import type { Host, SystemEntry } from '../engine/contract';
import { defaultScenario, editScenario, scenarioOfPreset } from '../engine/scenario/edit';
import type { Scenario } from '../engine/scenario/scenario';
import { MissingFileError } from '../lib/errors';

/** For scenarios that carry all their inputs. */
export const NO_FILES: Host = {
  readFile: (name) => Promise.reject(new MissingFileError(name, `The file ${name} is needed.`)),
};

export async function scenarioOfSetup(entry: SystemEntry, setup: Setup): Promise<Scenario> {
  const system = await entry.load();
  const preset = entry.presets.find(({ id }) => id === setup.preset);
  if (setup.preset !== undefined && !preset) throw new Error(`${entry.id} has no preset ${setup.preset}.`);
  return editScenario(system, preset ? scenarioOfPreset(system, preset) : defaultScenario(system), setup);
}
