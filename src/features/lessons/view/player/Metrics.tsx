import type { ReactElement } from 'react';
import { useWorkbench } from '../../../../ui/state/store';
import { MetricList } from '../../../../ui/workbench/MetricList';

/** Those of the open system that a step names, in its order. */
export function Metrics({ names }: { names: readonly string[] }): ReactElement | null {
  const known = useWorkbench((state) => state.opened?.metrics);
  const metrics = [...new Set(names)].flatMap((key) => Object.entries(known ?? {}).filter(([name]) => name === key));
  return metrics.length > 0 ? <MetricList metrics={metrics} /> : null;
}
