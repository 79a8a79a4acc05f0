import type { ReactElement } from 'react';
import { formatNumber } from '../../engine/limits';
import type { MetricInfo } from '../../engine/readings';
import { unitAfter } from '../../engine/sentence';
import { Term } from '../kit/Hint';
import { useWorkbench } from '../state/store';

export function MetricList({ metrics }: { metrics: readonly [key: string, info: MetricInfo][] }): ReactElement {
  const values = useWorkbench((state) => state.readings?.metrics);
  return (
    <dl className="facts">
      {metrics.map(([key, { label, unit, definition }]) => (
        <div key={key}>
          <dt>
            <Term label={label} definition={definition} />
          </dt>
          <dd>
            {values && key in values ? formatNumber(values[key]) : '–'} <small>{unitAfter(values?.[key], unit)}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}
