import type { Claim, Figure, Lab, Worded } from '../../engine/claims';
import { textOf, type Value } from '../../engine/tolerances';

const VERDICTS = ['reproduced', 'calibrated', 'same-direction', 'not-reproduced'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface ClaimInfo extends Pick<Claim, 'id' | 'statement' | 'source'> {
  readonly system: string;
  readonly published: number | string;
  readonly tolerance: string;
}

export interface Finding {
  readonly measured: number | string;
  readonly verdict: Verdict;
  readonly remark?: string;
}

export type ClaimReport = ClaimInfo & Finding;

function worded(figure: Figure): Worded & { readonly shown: number | string } {
  const given = typeof figure === 'object' && 'value' in figure ? figure : { value: figure };
  return { shown: typeof given.value === 'number' ? given.value : textOf(given.value), ...given };
}

function verdictOf({ published, tolerance, direction, fitted }: Claim, measured: Value): Verdict {
  const { value } = worded(published);
  if (tolerance?.admits(measured, value)) return fitted ? 'calibrated' : 'reproduced';
  return direction?.admits(measured, value) ? 'same-direction' : 'not-reproduced';
}

export function describeClaim(system: string, claim: Claim): ClaimInfo {
  const { id, statement, source, published, tolerance, direction } = claim;
  const rules = [tolerance?.words, direction && `for the same direction, ${direction.words}`];
  return {
    id,
    system,
    statement,
    source,
    published: worded(published).shown,
    tolerance: rules.filter(Boolean).join('; '),
  };
}

export async function rerunClaim(claim: Claim, lab: Lab): Promise<Finding> {
  const { value, shown, remark, whyNot } = worded(await claim.measure(lab, claim.setup ?? {}));
  const verdict = verdictOf(claim, value);
  const reasons = verdict === 'not-reproduced' ? [claim.whyNot, whyNot] : [];
  const remarks = [remark, claim.remark, claim.fitted, ...reasons].filter(Boolean);
  return { measured: shown, verdict, remark: remarks.join(' ') || undefined };
}

/** "9 of 14 reproduced, 1 calibrated, 4 not reproduced". */
export function tallyOf(findings: readonly Finding[]): string {
  const count = (wanted: Verdict): number => findings.filter(({ verdict }) => verdict === wanted).length;
  const others = VERDICTS.slice(1).filter((verdict) => count(verdict) > 0);
  const rest = others.map((verdict) => `, ${count(verdict)} ${verdict.replace('-', ' ')}`);
  return `${count('reproduced')} of ${findings.length} reproduced${rest.join('')}`;
}
