// Reruns every claim, and holds its verdict and whatever the manual quotes from it.
import { beforeAll, describe, expect, test } from 'vitest';
import { labOf } from '../../src/features/claims/lab';
import { describeClaim, rerunClaim } from '../../src/features/claims/rerun';
import { SYSTEMS } from '../../src/systems/registry';
import { textOf } from '../support/manual';
import { QUOTES } from './claim-quotes';
import verdicts from './claim-verdicts.json';

const CLAIMING = SYSTEMS.filter((entry) => entry.claims);

describe.each(CLAIMING.map((entry) => [entry.id, entry] as const))('%s', (system, entry) => {
  const reports: Record<string, any> = {};
  beforeAll(async () => {
    for (const claim of await entry.claims!())
      reports[claim.id] = { ...describeClaim(system, claim), ...(await rerunClaim(claim, labOf(entry))) };
  });

  test('each claim has its stored verdict, and a remark unless it is reproduced', () => {
    const all = Object.values(reports);
    expect(Object.fromEntries(all.map(({ id, verdict }) => [id, verdict]))).toEqual(verdicts[system]);
    expect(all.filter(({ verdict, remark, tolerance }) => !tolerance || (verdict !== 'reproduced' && !remark))).toEqual(
      [],
    );
  });

  for (const [page, quotes] of Object.entries(QUOTES[system] ?? {}))
    test(`${page} quotes what was measured`, () => {
      const text = textOf(page);
      expect(quotes(reports).filter((quote) => !text.includes(quote))).toEqual([]);
    });
});

test('the manual counts the verdicts of all systems', () => {
  expect(Object.keys(verdicts).sort()).toEqual(CLAIMING.map(({ id }) => id).sort());
  const all = Object.values(verdicts).flatMap(Object.values);
  for (const verdict of new Set(all)) {
    const count = Number(
      new RegExp(`\\| \`${verdict}\` \\|[^|]*\\| (\\d+) \\|`).exec(textOf('docs/validation.md'))?.[1],
    );
    expect(count, verdict).toBe(all.filter((each) => each === verdict).length);
  }
});
