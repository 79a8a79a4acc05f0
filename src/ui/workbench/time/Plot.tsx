import { area, curveStepAfter, line, max, scaleLinear } from 'd3';
import { useCallback, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { SignalInfo } from '../../../engine/signals';
import type { SignalReport, Distribution } from '../../../engine/signals/signal-summary';
import { formatCount, formatNumber } from '../../../lib/numbers';
import { useSize, type Size } from '../../kit/use-size';
import { jumpTo } from '../../state/player';
import type { Simulation } from '../../state/simulator';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';
import { useReplay } from '../../state/use-replay';
import { Axes, Chart, MARGINS, type Scale } from '../chart-frame';
import { SignalSelect } from './SignalPicker';
import { useSignals } from './use-signals';
import { readTick } from './wording';

export function scalesFor({ width, height }: Size, across: number[], up: number[]): [Scale, Scale] {
  const { left, right, top, bottom } = MARGINS;
  return [scaleLinear(across, [left, width - right]), scaleLinear(up, [height - bottom, top]).nice(2)];
}

function SignalCurve({ report, size, name }: { report: SignalReport; size: Size; name: string }): ReactElement {
  const tick = useWorkbench((state) => state.position.tick);
  const { ticks, envelopes } = report.overTime;
  const [{ low, high }] = envelopes;
  const { least = 0, most = 1 } = report.summary ?? {};
  const [x, y] = scalesFor(size, [ticks[0], report.lastTick + 1], [Math.min(0, least), Math.max(0, most) || 1]);
  const points = [...ticks, report.lastTick + 1].map((at, i) => {
    const point = Math.min(i, ticks.length - 1);
    return { at, low: Math.max(least, low[point]), high: high[point] };
  });
  type Point = (typeof points)[number];
  const [across, top] = [(point: Point) => x(point.at), (point: Point) => y(point.high)];
  const hasValue = (point: Point): boolean => Number.isFinite(point.high);
  const range = area<Point>(across, (point) => y(point.low), top);
  return (
    <svg
      {...size}
      role="img"
      aria-label={`${name} against tick`}
      onClick={({ nativeEvent }) => jumpTo(Math.floor(x.invert(nativeEvent.offsetX)))}
    >
      <Axes x={x} y={y} />
      <path className="range" d={range.defined(hasValue).curve(curveStepAfter)(points) ?? ''} />
      {report.overTime.stride === 1 && (
        <path className="trace" d={line(across, top).defined(hasValue).curve(curveStepAfter)(points) ?? ''} />
      )}
      {tick >= ticks[0] && tick <= report.lastTick && (
        <line className="cursor" x1={x(tick)} x2={x(tick)} y1={y.range()[1]} y2={y.range()[0]} />
      )}
    </svg>
  );
}

interface BarProps {
  readonly distribution: Distribution;
  readonly signal: SignalInfo;
  readonly size: Size;
}

export function Bars({ distribution: { start, width, counts }, signal, size }: BarProps): ReactElement {
  // A bar of one whole value is centred on it.
  const left = width === 1 && !signal.fractional ? start - 0.5 : start;
  const [x, y] = scalesFor(size, [left, left + counts.length * width], [0, max(counts) ?? 1]);
  const label = (value: number): string =>
    left === start
      ? `${formatNumber(value)} to under ${formatNumber(value + width)}`
      : (signal.states?.[value] ?? formatNumber(value));
  return (
    <svg {...size} role="img" aria-label={`Histogram of ${signal.name}`}>
      <Axes x={x} y={y} names={width === 1 ? signal.states : undefined} />
      {counts.map((count, i) => (
        <rect
          key={i}
          className="bar"
          x={x(left + i * width) + 0.5}
          width={Math.max(1, x(width) - x(0) - 1)}
          y={y(count)}
          height={y(0) - y(count)}
        >
          <title>{`${label(start + i * width)}: ${formatCount(count)}`}</title>
        </rect>
      ))}
    </svg>
  );
}

export function Sized({ children }: { children: (size: Size) => ReactNode }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const hasRoom = size.width > MARGINS.left + MARGINS.right && size.height > MARGINS.top + MARGINS.bottom;
  return (
    <div ref={box} className="plot-area">
      {hasRoom && children(size)}
    </div>
  );
}

function Figures({ report, signal }: { report: SignalReport | undefined; signal?: SignalInfo }): ReactElement {
  if (!report?.summary || !report.distribution || !signal)
    return (
      <p className="muted">
        {report?.complete ? 'The signal has no value in the ticks that the run has reached.' : ''}
      </p>
    );
  const { summary, distribution } = report;
  const { name, definition, unit = '' } = signal;
  const reading = `least ${formatNumber(summary.least)}, mean ${formatNumber(summary.mean)}, most ${formatNumber(summary.most)}`;
  const bars = {
    label: 'Ticks at each value',
    definition: `How many ticks ${name} spent at each value.`,
    unit: 'in all',
  };
  return (
    <>
      <Chart info={{ label: `${name} by tick`, definition, unit }} reading={reading}>
        <Sized>{(size) => <SignalCurve report={report} size={size} name={name} />}</Sized>
      </Chart>
      <Chart info={bars} reading={formatCount(summary.ticks)}>
        <Sized>{(size) => <Bars distribution={distribution} signal={signal} size={size} />}</Sized>
      </Chart>
    </>
  );
}

/** The curve and the histogram of one signal over a window of ticks. */
export function Plot({ tabs }: { tabs: ReactNode }): ReactElement {
  const { plotted, waves, marker } = useTools();
  const signals = useSignals(plotted);
  const shown = waves.map((wave) => signals.find((signal) => signal.name === wave.name));
  const name =
    plotted ??
    ([...shown, ...signals].find((signal) => signal && (signal.kind ?? 'level') === 'level') ?? signals.at(0))?.name ??
    '';
  const [typed, setTyped] = useState(['', '']);
  const [first = 0, last = Infinity] = typed.map(readTick);
  const report = useReplay(
    useCallback((simulation: Simulation) => simulation.summary(name, first, last), [name, first, last]),
  );
  const betweenCursors = (): void =>
    setTyped([marker?.tick ?? 0, useWorkbench.getState().position.tick].sort((a, b) => a - b).map(String));
  const field = (index: number, label: string, placeholder: string): ReactElement => (
    <input
      type="text"
      inputMode="numeric"
      aria-label={label}
      aria-invalid={(typed[index] !== '' && readTick(typed[index]) === undefined) || last < first}
      placeholder={placeholder}
      value={typed[index]}
      onChange={({ target }) => setTyped(typed.with(index, target.value))}
    />
  );
  return (
    <div className="plot" aria-busy={!report?.complete}>
      <div className="plot-form">
        <div className="dock-tabs">{tabs}</div>
        <SignalSelect
          label="Plotted signal"
          signals={signals}
          value={name}
          onChange={(next) => useTools.setState({ plotted: next })}
        />
        <div className="row">
          Ticks {field(0, 'Plot from', 'first')} to {field(1, 'Plot to', 'last')}
        </div>
        <div className="row">
          <button type="button" className="mention" onClick={betweenCursors}>
            {marker ? 'Between the cursors' : 'Up to the cursor'}
          </button>
          <span className="spacer" />
          {report?.complete === false && <span className="muted catching-up">Replaying…</span>}
        </div>
      </div>
      <Figures report={report} signal={signals.find((signal) => signal.name === name)} />
    </div>
  );
}
