import { SlidersHorizontal, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { CHARTS, type ChartKind, type PlotSettings } from '../../../../engine/study';
import { Button } from '../../../../ui/kit/Button';
import { Hint } from '../../../../ui/kit/Hint';
import { Checkbox } from '../../../../ui/kit/inputs';
import { Popup } from '../../../../ui/kit/Popup';
import { Segments } from '../../../../ui/kit/Segments';
import { columnOf } from '../../findings';
import { costsOf, suits, type Presentation } from '../../presentation';
import { Chooser } from '../Chooser';
import { FieldProblem } from '../ParamRow';
import { useExplore } from '../store';
import { replot } from './commands';

const CHART_NAMES: Record<ChartKind, string> = {
  lines: 'Lines',
  'heat-map': 'Heat map',
  'trade-off': 'Trade-off',
  parallel: 'Parallel',
};
const RELATIVES = [
  { key: 'none', label: 'As measured' },
  { key: 'ratio', label: 'As a ratio to the first point' },
  { key: 'speed-up', label: 'As a speed-up over the first point' },
];

function toggled(list: readonly string[], key: string): string[] {
  return list.includes(key) ? list.filter((other) => other !== key) : [...list, key];
}

function Scales({ presentation: { plan, settings } }: { presentation: Presentation }): ReactElement {
  const { chart, metrics, cost, log, higher, relative = 'none' } = settings;
  const first = plan.axes.slice(0, 1).filter(({ values }) => typeof values[0] === 'number');
  const across = chart === 'lines' ? first.map(({ key }) => key) : chart === 'trade-off' && cost ? [cost] : [];
  const tick = (setting: 'log' | 'higher', list: readonly string[], key: string, words: string): ReactElement => (
    <label key={key} className="row">
      <Checkbox value={list.includes(key)} onChange={() => replot({ [setting]: toggled(list, key) })} />
      {columnOf(plan, key).label}: {words}
    </label>
  );
  return (
    <Popup label="Scales" kind="tool scales" trigger={<Button icon={SlidersHorizontal} label="Scales" />}>
      <Chooser
        label="Show metrics"
        options={RELATIVES}
        value={relative}
        onChoose={(key) => replot({ relative: key === 'none' ? undefined : (key as PlotSettings['relative']) })}
      />
      {[...new Set([...across, ...metrics])].map((key) => tick('log', log, key, 'logarithmic'))}
      {chart === 'trade-off' && metrics.map((key) => tick('higher', higher, key, 'more is better'))}
    </Popup>
  );
}

export function ChartBar({ presentation }: { presentation: Presentation }): ReactElement {
  const { plan, settings } = presentation;
  const { chart, metrics, cost } = settings;
  const showsTable = useExplore((state) => state.showsTable);
  const views = [
    ...CHARTS.map((value) => ({ value, label: CHART_NAMES[value], disabled: !suits(value, plan) })),
    { value: 'table', label: 'Table' } as const,
  ];
  const show = (view: ChartKind | 'table'): void => {
    useExplore.setState({ showsTable: view === 'table' });
    if (view !== 'table') replot({ chart: view });
  };
  return (
    <div className="chart-bar row wrap">
      <Segments label="Chart" options={views} value={showsTable ? 'table' : chart} onChange={show} />
      {metrics.map((key, i) => {
        const column = columnOf(plan, key);
        return (
          <Hint key={i} text={column.definition}>
            <span className="metric-chip">
              <Chooser
                label={`Metric ${i + 1}`}
                options={
                  plan.measures.includes(column)
                    ? plan.measures.filter((other) => other === column || !metrics.includes(other.key))
                    : [column, ...plan.measures]
                }
                value={key}
                onChoose={(next) => replot({ metrics: metrics.with(i, next) })}
              />
              {metrics.length > 1 && (
                <Button
                  icon={X}
                  kind="icon bare small"
                  aria-label={`Remove ${column.label}`}
                  onClick={() => replot({ metrics: toggled(metrics, key) })}
                />
              )}
            </span>
          </Hint>
        );
      })}
      <Chooser
        label="Plot a metric"
        options={plan.measures.filter(({ key }) => !metrics.includes(key))}
        onChoose={(key) => replot({ metrics: [...metrics, key] })}
      />
      <span className="spacer" />
      {chart === 'trade-off' && !showsTable && (
        <span className="row">
          <span className="muted">against</span>
          <Chooser label="Cost" options={costsOf(plan)} value={cost ?? ''} onChoose={(key) => replot({ cost: key })} />
        </span>
      )}
      {!showsTable && <Scales presentation={presentation} />}
      <FieldProblem field="plot" />
    </div>
  );
}
