import { LEAN_HISTORY } from '../engine/checkpoints';
import type { Claim, Finding, Lab, Setup } from '../engine/claims';
import type { Host, SystemEntry } from '../engine/contract';
import { MissingFileError } from '../engine/errors';
import { LIMITS } from '../engine/limits';
import { buildMachine } from '../engine/machine';
import { defaultScenario, editScenario, scenarioOfPreset, type Scenario } from '../engine/scenario';
import { Timeline } from '../engine/timeline';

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

export function labOf(entry: SystemEntry, full = false): Lab {
  const lab: Lab = {
    full,
    build: async (setup) => buildMachine(await entry.load(), await scenarioOfSetup(entry, setup), NO_FILES),
    async run(setup, ticks = LIMITS.ticks) {
      const { model, scenario } = await lab.build(setup);
      const timeline = new Timeline(model, scenario, LEAN_HISTORY);
      timeline.seek(ticks);
      return { status: timeline.status().word, metrics: model.metrics(timeline.run.state), timeline };
    },
  };
  return lab;
}

export type ClaimInfo = Omit<Claim, 'measure' | 'setup'> & { readonly system: string };
export type ClaimReport = ClaimInfo & Finding;

export function describeClaim(entry: SystemEntry, { id, statement, source, published, tolerance }: Claim): ClaimInfo {
  return { id, system: entry.id, statement, source, published, tolerance };
}

export async function rerunClaim(entry: SystemEntry, claim: Claim, full: boolean): Promise<ClaimReport> {
  return { ...describeClaim(entry, claim), ...(await claim.measure(labOf(entry, full))) };
}
