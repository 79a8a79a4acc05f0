// The papers' results are ratios on graphs hundreds of times larger than a minute allows, so each is judged as a gain.
import type { Check, Lab } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { atLeast, both, withinPercent } from '../../../engine/tolerances';

/** With one graph, a smaller gain could be chance. */
export const A_GAIN = atLeast(1.1);

/** A family of machines. Gains are geometric means over its applications. */
export interface Study {
  readonly apps: readonly string[];
  readonly params: ParamValues;
  readonly remark: string;
}

type Cost = 'cycles' | 'wordHops' | 'energy';

async function costOf(lab: Lab, params: ParamValues, cost: Cost): Promise<number> {
  const { status, cycles, metrics } = await lab.outcome({ params });
  if (status !== 'done') throw new Error(`A claim's run ended ${status}: ${JSON.stringify(params)}`);
  return cost === 'cycles' ? cycles : metrics[cost];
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
    const old = await costOf(lab, { app, ...params, ...before }, cost);
    product *= old / (await costOf(lab, { app, ...params, ...after }, cost));
  }
  return product ** (1 / apps.length);
}

/** The changes to a study's machine. They may depend on its size. */
export type Changes = (full: boolean) => ParamValues;

/** What the claims about the gains of one study have in common. */
export function gainsIn(studyOf: (full: boolean) => Study) {
  const { apps, params } = studyOf(false);
  return (before: Changes, after: Changes, cost?: Cost): Check => ({
    tolerance: both(withinPercent(30), A_GAIN),
    direction: A_GAIN,
    setup: { params: { app: apps[0], ...params, ...after(false) } },
    async measure(lab) {
      const study = studyOf(lab.full);
      return { value: await gainOf(lab, study, before(lab.full), after(lab.full), cost), remark: study.remark };
    },
  });
}
