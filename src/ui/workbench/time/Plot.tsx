import { useCallback, useState, type ReactElement, type ReactNode } from 'react';
import type { SignalInfo } from '../../../engine/signals';
import { whyTooWide } from '../../../engine/signals/digits';
import type { SignalReport, Distribution } from '../../../engine/signals/signal-summary';
import { formatCount, formatNumber } from '../../../lib/numbers';
import { Area, Line } from '../../charts';
import { LinkButton } from '../../kit/Button';
import { TextInput } from '../../kit/inputs';
import type { Simulation } from '../../player/player';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';
import { useReplay } from '../../state/use-replay';
import { Cursor, Figure, Histogram, TickChart } from '../figures';
import { SignalSelect } from './SignalPicker';
import { useSignals } from './use-signals';
import { readTick } from './wording';

function SignalCurve({ report, name }: { report: SignalReport; name: string }): ReactElement {
  const tick = useWorkbench((state) => state.position.tick);
  const { ticks, envelopes, stride } = report.overTime;
  const [{ low, high }] = envelopes;
  const { least = 0, most = 1 } = report.summary ?? {};
  const end = report.lastTick + 1;
  const points = [...ticks, end].map((at, i) => {
    const point = Math.min(i, ticks.length - 1);
    return [at, high[point], Math.max(least, low[point])] as const;
  });
  return (
    <TickChart name={name} ticks={[ticks[0], end]} values={[Math.min(0, least), Math.max(0, most) || 1]} isStepped>
      <Area points={points} isStepped fillOpacity={0.35} stroke="var(--accent)" />
      {stride === 1 && <Line points={points.map(([at, value]) => [at, value])} isStepped />}
      {tick >= ticks[0] && tick < end && <Cursor tick={tick} />}
    </TickChart>
  );
}

export function SignalHistogram(props: { distribution: Distribution; signal: SignalInfo }): ReactElement {
  const { name, fractional, states } = props.signal;
  const { start, width, counts } = props.distribution;
  // A bar of one whole value is centred on it.
  const isCentred = width === 1 && !fractional;
  const label = (value: number): string =>
    isCentred
      ? (states?.[value] ?? formatNumber(value))
      : `${formatNumber(value)} to under ${formatNumber(value + width)}`;
  return (
    <Histogram
      label={`Histogram of ${name}`}
      start={isCentred ? start - 0.5 : start}
      width={width}
      counts={counts}
      titles={counts.map((count, i) => `${label(start + i * width)}: ${formatCount(count)}`)}
      names={width === 1 ? states : undefined}
    />
  );
}

function Figures({ report, signal }: { report: SignalReport | undefined; signal?: SignalInfo }): ReactElement {
  if (!report?.summary || !report.distribution || !signal)
    return (
      <p className="muted">
        {report?.complete &&
          ((signal && whyTooWide(signal)) ?? 'The signal has no value in the ticks that the run has reached.')}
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
      <Figure info={{ label: `${name} by tick`, definition, unit }} reading={reading}>
        <SignalCurve report={report} name={name} />
      </Figure>
      <Figure info={bars} reading={formatCount(summary.ticks)}>
        <SignalHistogram distribution={distribution} signal={signal} />
      </Figure>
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
    <TextInput
      inputMode="numeric"
      label={label}
      aria-invalid={(typed[index] !== '' && readTick(typed[index]) === undefined) || last < first}
      placeholder={placeholder}
      value={typed[index]}
      onChange={(text) => setTyped(typed.with(index, text))}
    />
  );
  return (
    <div className="plot" aria-busy={!report?.complete}>
      <div className="plot-form">
        <div className="dock-tabs row">{tabs}</div>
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
          <LinkButton label={marker ? 'Between the cursors' : 'Up to the cursor'} onClick={betweenCursors} />
          <span className="spacer" />
          {report?.complete === false && <span className="muted catching-up">Replaying…</span>}
        </div>
      </div>
      <Figures report={report} signal={signals.find((signal) => signal.name === name)} />
    </div>
  );
}
