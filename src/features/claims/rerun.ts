import type { Claim, Finding, Lab } from '../../engine/claims';
import type { SystemEntry } from '../../engine/contract';
import { LEAN_HISTORY } from '../../engine/history/checkpoints';
import { Timeline } from '../../engine/history/timeline';
import { LIMITS } from '../../engine/limits';
import { buildMachine } from '../../engine/machine';
import { NO_FILES, scenarioOfSetup } from '../../session/setup';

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
