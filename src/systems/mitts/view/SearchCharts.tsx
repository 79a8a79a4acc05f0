import { extent } from 'd3';
import type { ReactElement } from 'react';
import type { Tuning } from '../../../engine/tuner';
import { Chart, Dots, Line, type Sample } from '../../../ui/charts';
import type { Rect } from '../../../ui/kit/diagram';
import './mitts.css';

const MARGINS = { left: 50, right: 12, top: 28, bottom: 36 };

export interface Purchase {
  readonly cost: number;
  readonly ipc: number;
}

export const OBJECTIVE_LABELS: Readonly<Record<string, string>> = {
  meanSlowdown: 'Mean slowdown',
  maxSlowdown: 'Worst slowdown',
  efficiency: 'IPC per cost',
};

function span(values: readonly number[]): number[] {
  const [least = 1, most = 2] = extent(values);
  return most > least ? [least, most] : [0.9 * least, 1.1 * most];
}

export function GenerationChart(props: { box: Rect; title: string; generations: Tuning['generations'] }): ReactElement {
  const { box, title, generations } = props;
  const curveOf = (key: 'best' | 'median'): Sample[] => generations.map((each, index) => [index + 1, each[key]]);
  const across = 'generation (solid: best so far; dashed: median)';
  const x = { domain: [1, Math.max(2, generations.length)], ticks: 5, whole: true, title: across };
  const y = { domain: span(generations.flatMap(({ best, median }) => [best, median])), nice: 4 };
  const label = `${title}, over ${generations.length} generations`;
  return (
    <Chart className="mitts-chart" box={box} margins={MARGINS} title={title} label={label} x={x} y={y}>
      <Line points={curveOf('median')} stroke="var(--muted)" strokeDasharray="4 3" />
      <Line points={curveOf('best')} strokeWidth={2} />
      <Dots points={curveOf('best')} />
    </Chart>
  );
}

export function PriceChart(props: { box: Rect; tried: readonly Purchase[]; chosen?: Purchase }): ReactElement {
  const { box, tried, chosen } = props;
  const across = `price in cores, on a log scale${chosen ? ' (ring: the best)' : ''}`;
  return (
    <Chart
      className="mitts-chart"
      box={box}
      margins={MARGINS}
      title="Performance (IPC) of each setting tried"
      label={`Performance against price, for ${tried.length} settings`}
      x={{ type: 'log', domain: span(tried.map(({ cost }) => cost)), ticks: 6, title: across }}
      y={{ domain: span(tried.map(({ ipc }) => ipc)), nice: 4 }}
    >
      <Dots points={tried.map(({ cost, ipc }) => [cost, ipc])} opacity={0.4} />
      {chosen && <Dots points={[[chosen.cost, chosen.ipc]]} r={6} fill="none" stroke="var(--text)" strokeWidth={2} />}
    </Chart>
  );
}
