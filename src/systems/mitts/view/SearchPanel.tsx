import { Check, Play, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import type { Scenario } from '../../../engine/scenario/scenario';
import type { Tuning } from '../../../engine/tuner';
import { formatNumber } from '../../../lib/numbers';
import { Button } from '../../../ui/kit/Button';
import { rect } from '../../../ui/kit/diagram';
import { ErrorNote } from '../../../ui/kit/Note';
import { Segments } from '../../../ui/kit/Segments';
import type { ToolProps } from '../../../ui/kit/tools';
import { searchCredits } from '../search/offline';
import { GenerationChart, OBJECTIVE_LABELS, PriceChart, type Purchase } from './SearchCharts';

const OBJECTIVES = [
  { value: 'throughput', label: 'Throughput' },
  { value: 'fairness', label: 'Fairness' },
  { value: 'efficiency', label: 'Per cost' },
];
const [WIDTH, HEIGHT] = [380, 150];
const [UPPER, LOWER] = [0, HEIGHT + 8].map((y) => rect(0, y, WIDTH, HEIGHT));

interface Search {
  /** The machine that it was for, whatever its credits. */
  readonly machine?: string;
  readonly tuning?: Tuning;
  /** Set while it runs. */
  readonly cancel?: () => void;
  readonly problem?: string;
}

/** It outlasts the panel, so that a search goes on while the panel is closed. */
const useSearch = create<Search>(() => ({}));

function machineOf({ params, inputs, seed }: Scenario): string {
  return JSON.stringify([{ ...params, credits: '', throttle: '', search: '' }, inputs, seed]);
}

async function start(scenario: Scenario, startRuns: ToolProps['startRuns']): Promise<void> {
  useSearch.getState().cancel?.();
  const { measure, stop } = startRuns();
  const cancel = (): void => {
    stop();
    useSearch.setState({ cancel: undefined });
  };
  const isCurrent = (): boolean => useSearch.getState().cancel === cancel;
  useSearch.setState({ machine: machineOf(scenario), cancel }, true);
  try {
    await searchCredits(scenario, measure, (tuning) => isCurrent() && useSearch.setState({ tuning }));
  } catch (error) {
    if (isCurrent()) useSearch.setState({ problem: (error as Error).message });
  }
  if (isCurrent()) cancel();
}

function Findings({ tuning, onEdit }: { tuning: Tuning } & Pick<ToolProps, 'onEdit'>): ReactElement | null {
  const { objective, before, best, generations, trials } = tuning;
  if (!best) return null;
  const purchase = ({ cost, ipc }: Tuning['before']): Purchase => ({ cost, ipc });
  return (
    <>
      <div className="row">
        <Button kind="primary" icon={Check} label="Use the best" onClick={() => void onEdit(best.edit, 'credits')} />
        <span>
          {OBJECTIVE_LABELS[objective]} <strong>{formatNumber(best.metrics[objective])}</strong>
          {objective in before && `, from ${formatNumber(before[objective])}`}
        </span>
      </div>
      <svg className="diagram kit mitts-charts" viewBox={`0 0 ${WIDTH} ${2 * HEIGHT + 8}`}>
        <GenerationChart box={UPPER} title={OBJECTIVE_LABELS[objective]} generations={generations} />
        <PriceChart box={LOWER} tried={trials.map(purchase)} chosen={purchase(best.metrics)} />
      </svg>
    </>
  );
}

export default function SearchPanel({ scenario, onEdit, startRuns }: ToolProps): ReactElement {
  const search = useSearch();
  const { tuning, problem } = search.machine === machineOf(scenario) ? search : ({} as Search);
  const { objective, generations, population } = scenario.params;
  return (
    <>
      <p className="muted">
        {generations} generations of {population} settings, each scored by a whole run. Sizes and a budget are under
        More.
      </p>
      <Segments
        label="Search for"
        options={OBJECTIVES}
        value={String(objective)}
        onChange={(chosen) => void onEdit({ params: { objective: chosen } }, 'objective')}
      />
      <div className="row">
        {search.cancel ? (
          <>
            <Button icon={Square} label="Cancel" onClick={search.cancel} />
            <progress
              className="spacer"
              aria-label="Runs made"
              value={search.tuning?.runs ?? 0}
              max={search.tuning?.totalRuns}
            />
          </>
        ) : (
          <Button
            kind={tuning ? undefined : 'primary'}
            icon={Play}
            label="Search"
            onClick={() => void start(scenario, startRuns)}
          />
        )}
        {tuning && (
          <span className="muted">
            {tuning.runs} of {tuning.totalRuns} runs
          </span>
        )}
      </div>
      <ErrorNote text={problem} />
      {tuning && <Findings tuning={tuning} onEdit={onEdit} />}
    </>
  );
}
