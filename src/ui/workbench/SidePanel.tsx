import type { ReactElement } from 'react';
import type { Opened } from '../../session/protocol';
import { Segments } from '../kit/Segments';
import { showPanel } from '../state/player';
import { useWorkbench } from '../state/store';
import { About } from './About';
import { Charts } from './Charts';
import { EventLog } from './EventLog';
import { Diagnosis, Inspector } from './Inspector';
import { MetricList } from './MetricList';
import { SelectionSignals } from './time/SelectionSignals';

const PANELS = [
  { value: 'charts', label: 'Charts' },
  { value: 'figures', label: 'Figures' },
  { value: 'events', label: 'Events' },
] as const;

export function SidePanel({ opened }: { opened: Opened }): ReactElement {
  const inspection = useWorkbench((state) => (state.selection === undefined ? undefined : state.readings?.inspection));
  const panel = useWorkbench((state) => state.panel);
  const metrics = Object.entries(opened.metrics);
  return (
    <aside className="side" aria-label="Inspector" tabIndex={-1}>
      {inspection ? <Inspector inspection={inspection} /> : <About opened={opened} />}
      {!inspection && <Diagnosis />}
      {inspection && <SelectionSignals />}
      <section aria-label="Measured">
        <h2>Measured</h2>
        <MetricList metrics={metrics.filter(([, { headline }]) => headline)} />
      </section>
      <Segments label="Panel" options={PANELS} value={panel} onChange={showPanel} />
      {panel === 'charts' && <Charts trends={opened.trends} />}
      {panel === 'figures' && <MetricList metrics={metrics.filter(([, { headline }]) => !headline)} />}
      {panel === 'events' && <EventLog />}
    </aside>
  );
}
