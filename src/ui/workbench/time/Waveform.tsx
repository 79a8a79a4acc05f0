import { Maximize, Minus, Plus, Ruler } from 'lucide-react';
import { useCallback, useEffect, useRef } from 'react';
import type { KeyboardEvent, MouseEvent, ReactElement, ReactNode, RefObject } from 'react';
import { plural } from '../../../engine/sentence';
import type { Opened } from '../../../session/protocol';
import { AxisX, scaleOf } from '../../charts';
import { IconButton } from '../../kit/Button';
import { useSize } from '../../kit/use-size';
import type { Simulation } from '../../player/player';
import { jumpTo } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';
import { useReplay } from '../../state/use-replay';
import { SignalPicker } from './SignalPicker';
import { ROW_HEIGHT } from './wave-shapes';
import { showWholeRun, tickNear, useWaveGestures, zoomWaves } from './wave-window';
import { WaveName } from './WaveName';
import { WaveTracks } from './WaveTracks';
import { formatTime, formatValue, usualRadix } from './wording';

const ZOOM_STEP = 2;
const PIXELS_TO_A_LABEL = 110;
const KEYS: Readonly<Partial<Record<string, () => void>>> = {
  '+': () => zoomWaves(ZOOM_STEP),
  '=': () => zoomWaves(ZOOM_STEP),
  '-': () => zoomWaves(1 / ZOOM_STEP),
  '0': showWholeRun,
};

function onKeyDown(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || !KEYS[event.key]) return;
  KEYS[event.key]?.();
  event.preventDefault();
}

function toggleMarker(): void {
  const { tick, time } = useWorkbench.getState().position;
  useTools.setState(({ marker }) => ({ marker: marker ? undefined : { tick, time } }));
}

/** Scrolls to each row that is added, until the function that it gives is called. */
function revealAdded(list: RefObject<HTMLElement | null>): () => void {
  return useTools.subscribe(({ waves }, before) => {
    const isAdded = waves.length > before.waves.length && waves[0] === before.waves[0];
    if (isAdded) requestAnimationFrame(() => list.current?.lastElementChild?.scrollIntoView({ block: 'nearest' }));
  });
}

function Measurement({ opened }: { opened: Opened }): ReactElement | null {
  const marker = useTools((state) => state.marker);
  const { tick, time } = useWorkbench((state) => state.position);
  if (!marker) return null;
  return (
    <output className="measurement" aria-label="Between the cursors">
      Δ {plural(Math.abs(tick - marker.tick), 'tick')}
      {opened.timeUnit === 'ps' && `, ${formatTime(Math.abs(time - marker.time), 'ps')}`}
    </output>
  );
}

function WaveButtons(): ReactElement {
  const isMeasuring = useTools((state) => state.marker !== undefined);
  return (
    <>
      <IconButton
        icon={Ruler}
        label="Second cursor"
        shortcut="Shift+click"
        aria-pressed={isMeasuring}
        onClick={toggleMarker}
        kind="bare small"
      />
      <IconButton icon={Minus} label="Show more time" onClick={KEYS['-']} kind="bare small" />
      <IconButton icon={Maximize} label="Show the whole run" onClick={showWholeRun} kind="bare small" />
      <IconButton icon={Plus} label="Show less time" onClick={KEYS['+']} kind="bare small" />
    </>
  );
}

export function Waveform({ opened, tabs }: { opened: Opened; tabs: ReactNode }): ReactElement {
  const { waves, from, span, marker, bookmarks } = useTools();
  const { time, arrived } = useWorkbench((state) => state.position);
  const surface = useRef<HTMLDivElement>(null);
  const { width } = useSize(surface);
  useWaveGestures(surface);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => revealAdded(list), []);
  // In a fixed order, so that moving a row records nothing again. The margins let the window slide meanwhile.
  const names = waves
    .map(({ name }) => name)
    .sort()
    .join('\n');
  const reading = useReplay(
    useCallback(
      (simulation: Simulation) =>
        simulation.waves(names.split('\n'), { from: from - span / 2, to: from + 1.5 * span, points: 2 * width + 2 }),
      [names, from, span, width],
    ),
  );
  const format = (at: number): string => formatTime(at, opened.timeUnit);
  const x = scaleOf({ domain: [from, from + span], ticks: width / PIXELS_TO_A_LABEL, whole: true, format }, [0, width]);
  const within = (at: number | undefined): number => (at === undefined ? -2 : Math.max(-2, Math.min(width + 2, x(at))));
  const height = Math.max(1, waves.length) * ROW_HEIGHT;
  const timeOf = (tick: number): number | undefined => {
    if (opened.timeUnit !== 'ps' || !reading) return tick;
    return reading.times[Math.floor((tick - reading.ticks[0]) / reading.stride)];
  };

  const onClick = ({ clientX, currentTarget, shiftKey }: MouseEvent): void => {
    const near = reading && tickNear(reading, x.invert(clientX - currentTarget.getBoundingClientRect().left));
    if (near && shiftKey) useTools.setState({ marker: near });
    else if (near) jumpTo(near.tick);
  };

  return (
    <>
      <div className="dock-head">
        <div className="dock-tabs row" data-picture="omit">
          {tabs}
          <SignalPicker />
        </div>
        <svg className="ruler" aria-hidden>
          <svg x={4} y="62%" overflow="visible">
            <AxisX scale={x} labelsAt={0} textAnchor="start" />
          </svg>
        </svg>
        <div className="dock-buttons" data-picture="omit">
          {(!arrived || reading?.complete === false) && (
            <span className="muted catching-up">{arrived ? 'Replaying…' : 'Drawn when the run slows down'}</span>
          )}
          <Measurement opened={opened} />
          <WaveButtons />
        </div>
      </div>
      <div className="waves">
        <ul ref={list} aria-label="Signals">
          {waves.map((wave) => {
            const index = reading?.signals.findIndex(({ name }) => name === wave.name) ?? -1;
            const signal = reading?.signals[index];
            const value = reading?.values[index] ?? NaN;
            const text =
              signal && arrived ? formatValue(signal, value, wave.radix, reading.digits[index].get(value)) : '';
            return (
              <li key={wave.name} className="row" style={{ height: ROW_HEIGHT }}>
                <WaveName
                  wave={wave}
                  definition={signal?.definition}
                  isBus={signal?.kind === 'bus'}
                  hasStates={signal?.states !== undefined}
                  radix={wave.radix ?? (signal && usualRadix(signal))}
                />
                <span className="muted" title={text}>
                  {text}
                </span>
              </li>
            );
          })}
          {waves.length === 0 && <li className="row muted">Add a signal to see it here.</li>}
        </ul>
        <div
          ref={surface}
          role="application"
          aria-label="Waveforms. Plus and minus zoom, and 0 shows the whole run."
          aria-busy={!reading?.complete}
          tabIndex={0}
          onClick={onClick}
          onKeyDown={onKeyDown}
        >
          <svg height={height} aria-hidden>
            <AxisX scale={x} grid={[0, height]} />
            {reading && (
              <WaveTracks
                waves={waves}
                reading={reading}
                from={from}
                span={span}
                width={width}
                tickTime={opened.tickTime}
              />
            )}
            <rect className="to-come" x={within(time)} width={width + 2 - within(time)} height={height} />
            {bookmarks.map(({ tick }) => (
              <path key={tick} className="bookmark" d={`M${within(timeOf(tick))} 0V${height}`} />
            ))}
            {marker && <path className="marker" d={`M${within(marker.time)} 0V${height}`} />}
            <path className="cursor" d={`M${within(time)} 0V${height}`} />
          </svg>
        </div>
      </div>
    </>
  );
}
