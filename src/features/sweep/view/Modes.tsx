import type { ReactElement } from 'react';
import type { Scenario } from '../../../engine/scenario/scenario';
import { USUAL_BUDGET, type DesignSearch } from '../../../engine/study';
import { Segments } from '../../../ui/kit/Segments';
import { combinationAt, type Axis, type Plan } from '../plan';
import { settingsOf } from '../presentation';
import { comparePoints, showComparisonAddress } from './compare/commands';
import { useCompare } from './compare/sides';
import { markAsMade, ownWork, type Mode } from './kept-work';
import { follow, leaveComparison } from './routes';
import { FIRST_VIEW, useExplore, writeExploreAddress } from './store';
import { modeOf, openScenario, revise, showAddress } from './study/commands';

const MODES = [
  { value: 'sweep', label: 'Sweep' },
  { value: 'search', label: 'Find a design' },
  { value: 'compare', label: 'Compare' },
] as const;

function usualSearch(plan: Plan): DesignSearch {
  const { metrics, higher } = settingsOf(plan);
  return {
    [higher.includes(metrics[0]) ? 'maximize' : 'minimize']: metrics[0],
    budget: Math.max(USUAL_BUDGET, plan.seeds.length),
  };
}

/** The picks or, if there are none, the study's first two lines, or else its design and one like it. */
function compare({ axes, seeds }: Plan): Promise<boolean> {
  const { picks } = useExplore.getState();
  const [first, second] = axes.filter(({ values }) => values.length > 1) as [Axis?, Axis?];
  const lines = second ?? (typeof first?.values[0] === 'string' ? first : undefined);
  const usual = (lines ? [0, 1] : [0]).map((i) => ({ values: combinationAt(lines ? [lines] : [], i), seed: seeds[0] }));
  return comparePoints(picks.length > 0 ? picks : usual);
}

/** Brings back a study of the compared system, or starts one from design A. */
async function studyBeside(scenario: Scenario): Promise<void> {
  const { system } = scenario;
  const work = ownWork(system, 'sweep') ?? ownWork(system, 'search');
  if (work) return follow(work.address);
  leaveComparison();
  await openScenario(scenario, FIRST_VIEW);
}

function turnInto(mode: Mode, plan: Plan): Promise<boolean> {
  return revise('mode', (study) => ({
    ...study,
    search: mode === 'search' ? usualSearch(plan) : undefined,
    bisect: undefined,
    plot: { ...study.plot, chart: mode === 'search' ? 'trade-off' : study.plot?.chart },
  }));
}

async function show(mode: Mode): Promise<void> {
  const { isComparing, draft } = useExplore.getState();
  const compared = isComparing ? useCompare.getState().pair?.sides[0].scenario : undefined;
  const system = compared?.system ?? draft?.plan.system;
  if (system === undefined || mode === (isComparing ? 'compare' : draft && modeOf(draft.plan))) return;
  const own = ownWork(system, mode);
  if (!own && mode === 'compare') return void (draft && (await compare(draft.plan)) && markAsMade(system, mode));
  showComparisonAddress();
  writeExploreAddress(own?.address ?? '#explore', 'pushState');
  if (own) return follow(own.address);
  if (compared) await studyBeside(compared);
  const plan = useExplore.getState().draft?.plan;
  if (plan?.system === system && modeOf(plan) !== mode && (await turnInto(mode, plan))) markAsMade(system, mode);
  showAddress();
}

let queue = Promise.resolve();

function showInTurn(mode: Mode): void {
  queue = queue.then(() => show(mode)).catch(reportError);
}

export function Modes({ mode }: { mode: Mode }): ReactElement {
  return <Segments label="Way to explore" options={MODES} value={mode} onChange={showInTurn} />;
}
