import { area, line, max, scaleLinear, sum } from 'd3';
import { useRef, type ReactElement } from 'react';
import type { Breakdown, Trend } from '../../engine/readout-types';
import { plural } from '../../engine/sentence';
import { formatNumber } from '../../lib/numbers';
import type { Readings } from '../../session/protocol';
import { identityColour } from '../kit/theme';
import { useSize } from '../kit/use-size';
import { jumpTo } from '../state/player';
import { useWorkbench } from '../state/store';
import { Axes, Chart, MARGINS, type Scale } from './chart-frame';
import { periodOf } from './MetricList';
import { useOtherFutures } from './time/WhatIf';

const HEIGHT = 84;

function scales(width: number, right: number, top: number, bottom = 0): [Scale, Scale] {
  return [
    scaleLinear([0, Math.max(1, right)], [MARGINS.left, width - MARGINS.right]),
    // A share that rounding has put a hair over 100 must not double the axis.
    scaleLinear([bottom, Number(top.toPrecision(9)) || 1], [HEIGHT - MARGINS.bottom, MARGINS.top]).nice(2),
  ];
}

interface TrendProps {
  readonly trend: Trend;
  readonly index: number;
  readonly readings: Readings;
  readonly width: number;
}

function TrendChart({ trend, index, readings, width }: TrendProps): ReactElement {
  const others = useOtherFutures(index);
  const { tick, horizon } = readings;
  const series = readings.series[index];
  const points = series.ticks
    .map((at, i): [number, number] => [at, series.values[i]])
    .filter(([, value]) => Number.isFinite(value));
  const all = [points, ...others].flat();
  const values = [0, ...all.map(([, value]) => value)];
  const right = Math.max(10, horizon, ...all.map(([at]) => at));
  const [x, y] = scales(width, right, Math.max(...values), Math.min(...values));
  const onScreen = points.map(([at, value]): [number, number] => [x(at), y(value)]);
  const { value: latest = NaN, window } = series.reading ?? {};
  const [bottom, top] = y.domain();
  return (
    <Chart
      info={trend}
      reading={Number.isFinite(latest) ? formatNumber(latest) : '–'}
      period={window ? `over the last ${plural(window, 'tick')}` : 'at this tick'}
    >
      <svg
        width={width}
        height={HEIGHT}
        role="img"
        aria-label={`${trend.label} against tick`}
        onClick={({ nativeEvent }) => jumpTo(x.invert(nativeEvent.offsetX))}
      >
        <Axes x={x} y={y} />
        <path
          className="wash"
          d={
            area()
              .y0(y(0))
              .y1(([, top]) => top)(onScreen) ?? ''
          }
        />
        {others.map((other, i) => (
          <path
            key={i}
            className="other-future"
            d={
              line(
                ([at]) => x(at),
                ([, value]) => y(value),
              )(other) ?? ''
            }
          />
        ))}
        <path className="trace" d={line()(onScreen) ?? ''} />
        {latest >= bottom && latest <= top && <circle className="trace" cx={x(tick)} cy={y(latest)} r={1.5} />}
        <line className="cursor" x1={x(tick)} x2={x(tick)} y1={MARGINS.top} y2={y(0)} />
      </svg>
    </Chart>
  );
}

function BreakdownChart({ breakdown, width }: { breakdown: Breakdown; width: number }): ReactElement | null {
  const period = useWorkbench(({ readings }) => periodOf(readings?.status.measured));
  if (breakdown.kind === 'histogram') {
    const { counts, width: step } = breakdown;
    if (sum(counts) === 0) return null;
    const [x, y] = scales(width, counts.length * step, max(counts) ?? 0);
    return (
      <Chart info={breakdown} period={period}>
        <svg width={width} height={HEIGHT} role="img" aria-label={breakdown.label}>
          <Axes x={x} y={y} />
          {counts.map((count, i) => (
            <rect
              key={i}
              className="bar"
              x={x(i * step)}
              width={Math.max(1, x(step) - x(0) - 1)}
              y={y(count)}
              height={y(0) - y(count)}
            />
          ))}
        </svg>
      </Chart>
    );
  }
  const total = sum(breakdown.parts, ({ value }) => value);
  if (total === 0) return null;
  return (
    <Chart info={breakdown} reading={formatNumber(total)} period={period}>
      <div className="stack">
        {breakdown.parts.map(({ label, value }, i) => (
          <i key={label} style={{ flexGrow: (100 * value) / total, background: identityColour(i + 1) }} />
        ))}
      </div>
      <ul className="key">
        {breakdown.parts.map(({ label, value }, i) => (
          <li key={label}>
            <i style={{ background: identityColour(i + 1) }} /> {label} <b>{formatNumber(value)}</b>
          </li>
        ))}
      </ul>
    </Chart>
  );
}

/** The first trend is on the scrubber, so it comes last here. */
export function Charts({ trends }: { trends: readonly Trend[] }): ReactElement {
  const readings = useWorkbench((state) => state.readings);
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const charts = trends.map(
    (trend, i) =>
      readings?.series[i] && <TrendChart key={trend.label} trend={trend} index={i} readings={readings} width={width} />,
  );
  return (
    <div ref={box} className="charts">
      {width > 0 && [
        ...charts.slice(1),
        ...(readings?.breakdowns ?? []).map((breakdown) => (
          <BreakdownChart key={breakdown.label} breakdown={breakdown} width={width} />
        )),
        charts[0],
      ]}
    </div>
  );
}
