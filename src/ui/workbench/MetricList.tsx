import type { ReactElement } from 'react';
import type { MeasuredWindow, MetricInfo } from '../../engine/readout-types';
import { unitAfter } from '../../engine/sentence';
import { formatCount, formatNumber } from '../../lib/numbers';
import { Term } from '../kit/Hint';
import { useWorkbench } from '../state/store';

export function periodOf({ from, to }: MeasuredWindow = { from: 0 }): string {
  return to === undefined ? `since tick ${formatCount(from)}` : `from tick ${formatCount(from)} to ${formatCount(to)}`;
}

/** Drawings give shares in percent, so the figures beside them do too. */
export function besideStage(value: number | undefined, unit: string): { text: string; unit: string } {
  const isShare = unit === 'share';
  return { text: value === undefined ? '–' : formatNumber(isShare ? 100 * value : value), unit: isShare ? '%' : unit };
}

export function MetricList({ metrics }: { metrics: readonly [key: string, info: MetricInfo][] }): ReactElement {
  const values = useWorkbench((state) => state.readings?.metrics);
  const period = useWorkbench((state) => periodOf(state.readings?.status.measured));
  // A lesson may ask for a metric, and marks the number itself.
  const isInLesson = useWorkbench((state) => state.isControlled);
  return (
    <div>
      <dl className="facts">
        {metrics.map(([key, { label, unit, definition }]) => {
          const shown = besideStage(values?.[key], isInLesson && unit === 'share' ? 'of 1' : unit);
          return (
            <div key={key}>
              <dt>
                <Term label={label} definition={definition} />
              </dt>
              <dd>
                {shown.text} <small>{unitAfter(shown.text, shown.unit)}</small>
              </dd>
            </div>
          );
        })}
      </dl>
      <small className="period">Means and totals {period}</small>
    </div>
  );
}
