import { sum } from 'd3';
import type { ReactElement } from 'react';
import type { Breakdown, Trend } from '../../engine/readout-types';
import { plural } from '../../engine/sentence';
import { formatNumber } from '../../lib/numbers';
import type { Readings } from '../../session/protocol';
import { Area, Dots, Line, usePlotArea, type Sample } from '../charts';
import { identityColour } from '../kit/theme';
import { useWorkbench } from '../state/store';
import { Cursor, Figure, Histogram, AmountKey, TickChart } from './figures';
import { periodOf } from './MetricList';
import { useOtherFutures } from './time/WhatIf';

/** A reading that the curve has yet to take in may lie outside the chart. */
function Latest({ tick, value }: { tick: number; value: number }): ReactElement | false {
  const { y, top, bottom } = usePlotArea();
  const ring = { r: 1.5, fill: 'none', stroke: 'var(--accent)', strokeWidth: 1.5 };
  return y(value) >= top && y(value) <= bottom && <Dots points={[[tick, value]]} {...ring} />;
}

function TrendChart({ trend, index, readings }: { trend: Trend; index: number; readings: Readings }): ReactElement {
  const others = useOtherFutures(index);
  const { tick, horizon } = readings;
  const series = readings.series[index];
  const points = series.ticks
    .map((at, i): Sample => [at, series.values[i]])
    .filter(([, value]) => Number.isFinite(value));
  const all = [points, ...others].flat();
  const values = [0, ...all.map(([, value]) => value)];
  const right = Math.max(10, horizon, ...all.map(([at]) => at));
  const { value: latest = NaN, window } = series.reading ?? {};
  return (
    <Figure
      info={trend}
      reading={Number.isFinite(latest) ? formatNumber(latest) : '–'}
      period={window ? `over the last ${plural(window, 'tick')}` : 'at this tick'}
    >
      <TickChart name={trend.label} ticks={[0, right]} values={[Math.min(...values), Math.max(...values) || 1]}>
        <Area points={points} />
        {others.map((other, i) => (
          <Line key={i} points={other} className="other-future" strokeWidth={1} />
        ))}
        <Line points={points} />
        <Latest tick={tick} value={latest} />
        <Cursor tick={tick} />
      </TickChart>
    </Figure>
  );
}

function BreakdownChart({ breakdown }: { breakdown: Breakdown }): ReactElement | null {
  const period = useWorkbench(({ readings }) => periodOf(readings?.status.measured));
  if (breakdown.kind === 'histogram') {
    if (sum(breakdown.counts) === 0) return null;
    return (
      <Figure info={breakdown} period={period}>
        <Histogram label={breakdown.label} start={0} width={breakdown.width} counts={breakdown.counts} />
      </Figure>
    );
  }
  const total = sum(breakdown.parts, ({ value }) => value);
  if (total === 0) return null;
  const parts = breakdown.parts.map(({ label, value }, i) => ({
    label,
    style: { flexGrow: (100 * value) / total, background: identityColour(i + 1) },
    amount: formatNumber(value),
  }));
  return (
    <Figure info={breakdown} reading={formatNumber(total)} period={period}>
      <div className="stack">
        {parts.map(({ label, style }) => (
          <i key={label} style={style} />
        ))}
      </div>
      <AmountKey parts={parts} />
    </Figure>
  );
}

/** The first trend is on the scrubber, so it comes last here. */
export function Charts({ trends }: { trends: readonly Trend[] }): ReactElement {
  const readings = useWorkbench((state) => state.readings);
  const [first, ...rest] = trends.map(
    (trend, i) => readings?.series[i] && <TrendChart key={trend.label} trend={trend} index={i} readings={readings} />,
  );
  return (
    <div className="charts column">
      {rest}
      {readings?.breakdowns.map((breakdown) => (
        <BreakdownChart key={breakdown.label} breakdown={breakdown} />
      ))}
      {first}
    </div>
  );
}
