// What a chart of a study shows: its settings with every gap filled, and its designs.
import type { ChartKind, PlotSettings } from '../../engine/study';
import { columnOf } from './findings';
import { combinationAt, pointKey, type Column, type Plan, type Row } from './plan';
import { designsOf, type Design } from './summary';

const MOST_DRAWN_DESIGNS = 10_000;

export interface Settings extends Required<Omit<PlotSettings, 'relative' | 'cost'>> {
  readonly cost: string | undefined;
  readonly relative: PlotSettings['relative'];
}

export interface Presentation {
  readonly plan: Plan;
  readonly rows: readonly Row[];
  readonly settings: Settings;
  /** As drawn: relative to the first point, if the settings say so. */
  readonly designs: readonly Design[];
  /** How many designs are not drawn, because there are too many. */
  readonly leftOut: number;
  /** A key or a metric, named as it is drawn. */
  readonly column: (key: string) => Column;
}

/** What can lie along a trade-off: the system's costs first. */
export function costsOf({ measures, axes }: Plan): Column[] {
  const numeric = axes.filter(({ values }) => typeof values[0] === 'number');
  const all = [...measures.filter(({ cost }) => cost), ...numeric, ...measures];
  return all.filter(({ key }, i) => all.findIndex((other) => other.key === key) === i);
}

export function suits(chart: ChartKind, { axes }: Plan): boolean {
  return chart === 'heat-map' ? axes.length >= 2 : chart === 'lines' || axes.length >= 1;
}

function usualMetric({ goal, measures }: Plan): string {
  const asked = goal ? [goal, ...goal.conditions].map(({ key }) => measures.find((one) => one.key === key)) : [];
  return (asked.find((measure) => measure && !measure.cost) ?? measures.find(({ headline }) => headline) ?? measures[0])
    .key;
}

export function settingsOf(plan: Plan): Settings {
  const { goal, study } = plan;
  const { chart = goal ? 'trade-off' : 'lines', metrics = [], log = [], relative } = study.plot ?? {};
  const shown = metrics.length > 0 ? metrics : [usualMetric(plan)];
  const costs = costsOf(plan).filter(({ key }) => !shown.includes(key));
  const cost = study.plot?.cost ?? (costs.find(({ key }) => key === goal?.key) ?? costs.at(0))?.key;
  const wantedHigh = goal?.conditions.filter(({ relation }) => relation.startsWith('>')).map(({ key }) => key) ?? [];
  const higher = study.plot?.higher ?? [...wantedHigh, ...(goal?.maximize ? [goal.key] : [])];
  return { chart: suits(chart, plan) ? chart : 'lines', metrics: shown, cost, log, relative, higher };
}

/** A bound is scaled with the metric that it bounds. A number that cannot be compared is left out. */
function relativeTo(first: Design | undefined, design: Design, plan: Plan, { metrics, relative }: Settings): Design {
  const [numbers, margins] = [{ ...design.numbers }, { ...design.margins }];
  for (const { key, bounds } of plan.measures) {
    const metric = metrics.includes(key) ? key : metrics.find((shown) => shown === bounds);
    if (metric === undefined || !(key in numbers)) continue;
    const [base, value] = [first?.numbers[metric] ?? NaN, numbers[key]];
    numbers[key] = relative === 'ratio' ? value / base : base / value;
    if (key in margins) margins[key] = Math.abs((margins[key] * numbers[key]) / value) || 0;
    if (!Number.isFinite(numbers[key])) delete numbers[key];
  }
  return { ...design, numbers, margins };
}

/** `rows` are in the table's order. */
export function presentationOf(plan: Plan, rows: readonly Row[]): Presentation {
  const settings = settingsOf(plan);
  const { relative, metrics } = settings;
  const all = designsOf(plan, rows);
  const stride = Math.ceil(all.length / MOST_DRAWN_DESIGNS);
  const drawn = all.filter((_, i) => i % stride === 0);
  const origin = pointKey(plan, { values: combinationAt(plan.axes, 0), seed: 0 });
  const first = plan.goal ? all.at(0) : all.find(({ values }) => pointKey(plan, { values, seed: 0 }) === origin);
  return {
    plan,
    rows,
    settings,
    designs: relative ? drawn.map((design) => relativeTo(first, design, plan, settings)) : drawn,
    leftOut: all.length - drawn.length,
    column(key) {
      const column = columnOf(plan, key);
      if (!relative || !metrics.includes(key)) return column;
      const label = relative === 'ratio' ? `${column.label}, relative` : `Speed-up by ${column.label.toLowerCase()}`;
      return { ...column, label, unit: '×' };
    },
  };
}
