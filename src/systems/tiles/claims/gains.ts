// The papers' results are ratios on graphs hundreds of times larger than a minute allows, so each is judged as a gain.
import type { Claim, Finding, Lab } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';

export const CLOSE = 0.3;
/** With one graph, a smaller gain could be chance. */
export const LEAST_GAIN = 1.1;
const TOLERANCE = 'within 30% and a gain of at least 1.1; the same direction if only the second holds';

/** A family of machines. Gains are geometric means over its applications. */
export interface Study {
  readonly apps: readonly string[];
  readonly params: ParamValues;
  readonly remark: string;
}

type Cost = 'cycles' | 'wordHops' | 'energy';
/** Claims share machines, and a run is a pure function of its parameters. */
const costs = new Map<string, Record<Cost, number>>();

async function costOf(lab: Lab, params: ParamValues): Promise<Record<Cost, number>> {
  const key = JSON.stringify(Object.entries(params).sort());
  let cost = costs.get(key);
  if (!cost) {
    const { status, metrics, timeline } = await lab.run({ params });
    if (status !== 'done') throw new Error(`A claim's run ended ${status}: ${key}`);
    costs.set(key, (cost = { cycles: timeline.tick, wordHops: metrics.wordHops, energy: metrics.energy }));
  }
  return cost;
}

export async function gainOf(
  lab: Lab,
  { apps, params }: Study,
  before: ParamValues,
  after: ParamValues,
  cost: Cost = 'cycles',
): Promise<number> {
  let product = 1;
  for (const app of apps) {
    const [old, changed] = [
      await costOf(lab, { app, ...params, ...before }),
      await costOf(lab, { app, ...params, ...after }),
    ];
    product *= old[cost] / changed[cost];
  }
  return product ** (1 / apps.length);
}

function judged(gain: number, published: number, remark: string, whyNot: string): Finding {
  const measured = +gain.toPrecision(3);
  if (gain < LEAST_GAIN) return { measured, verdict: 'not-reproduced', remark: `${remark} ${whyNot}`.trim() };
  return { measured, verdict: Math.abs(gain / published - 1) <= CLOSE ? 'reproduced' : 'same-direction', remark };
}

export interface Comparison {
  readonly id: string;
  readonly statement: string;
  readonly where: string;
  readonly published: number;
  readonly before: (full: boolean) => ParamValues;
  readonly after: (full: boolean) => ParamValues;
  readonly cost?: Cost;
  /** Our best reason, should the gain not appear. */
  readonly whyNot?: string;
}

export function claimOf(paper: string, studyOf: (full: boolean) => Study, comparison: Comparison): Claim {
  const { id, statement, where, published, before, after, cost, whyNot = '' } = comparison;
  const { apps, params } = studyOf(false);
  return {
    id,
    statement,
    published,
    source: `${paper}, ${where}`,
    tolerance: TOLERANCE,
    setup: { params: { app: apps[0], ...params, ...after(false) } },
    async measure(lab) {
      const study = studyOf(lab.full);
      return judged(await gainOf(lab, study, before(lab.full), after(lab.full), cost), published, study.remark, whyNot);
    },
  };
}
