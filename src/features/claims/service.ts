import type { Scenario } from '../../engine/scenario/scenario';
import { scenarioOfSetup } from '../../session/setup';
import { entryOf, SYSTEMS } from '../../systems/registry';
import { labOf } from './lab';
import { describeClaim, rerunClaim, type ClaimInfo, type Finding } from './rerun';

/** What the Claims page asks of its worker. */
export class ClaimsService {
  /** Every claim, with a scenario that shows it if it has one. */
  async claims(): Promise<(ClaimInfo & { scenario?: Scenario })[]> {
    const found = [];
    for (const entry of SYSTEMS) {
      for (const claim of (await entry.claims?.()) ?? []) {
        const scenario = claim.setup && (await scenarioOfSetup(entry, claim.setup));
        found.push({ ...describeClaim(entry.id, claim), scenario });
      }
    }
    return found;
  }

  async rerun(system: string, id: string): Promise<Finding | undefined> {
    const entry = entryOf(system);
    const claim = (await entry.claims?.())?.find((candidate) => candidate.id === id);
    return claim && rerunClaim(claim, labOf(entry));
  }
}
