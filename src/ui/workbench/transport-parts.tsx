// What the workbench's transport shares with that of a comparison.
import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Series } from '../../engine/signals/overview';
import { formatCount } from '../../lib/numbers';
import { Chart, type PlotArea } from '../charts';
import { Button, IconButton } from '../kit/Button';
import { FULL_SPEED } from '../player/clock';

interface StepProps {
  readonly isRunning: boolean;
  readonly isAtEnd: boolean;
  readonly step: (by: 1 | -1) => void;
  readonly play: () => void;
  readonly pause: () => void;
}

export function StepButtons({ isRunning, isAtEnd, step, play, pause }: StepProps): ReactElement {
  return (
    <>
      <IconButton icon={StepBack} label="Step back" shortcut="←" onClick={() => step(-1)} />
      <Button kind="primary play" onClick={isRunning ? pause : play}>
        {isRunning ? <Pause /> : <Play />}
        {isRunning ? 'Pause' : 'Play'}
      </Button>
      <IconButton
        icon={StepForward}
        label="Step forward"
        shortcut="→"
        kind={isAtEnd ? 'spent' : ''}
        onClick={() => step(1)}
      />
    </>
  );
}

interface SpeedProps {
  readonly speeds: readonly number[];
  readonly speed: number;
  readonly onChange: (speed: number) => void;
}

function speedLabel(speed: number): string {
  return speed === FULL_SPEED ? 'Full speed' : `${formatCount(speed)} ${speed === 1 ? 'tick' : 'ticks'}/s`;
}

export function SpeedChoice({ speeds, speed, onChange }: SpeedProps): ReactElement {
  return (
    <select aria-label="Speed" value={speed} onChange={({ target }) => onChange(Number(target.value))}>
      {[...new Set([...speeds, speed])]
        .sort((a, b) => a - b)
        .map((option) => (
          <option key={option} value={option}>
            {speedLabel(option)}
          </option>
        ))}
    </select>
  );
}

export type Curve = [at: number, value: number][];

export function curveOf(series: Series | undefined): Curve {
  return (series?.ticks ?? []).map((at, i) => [at, series?.values[i] || 0]);
}

/** The scrubber's picture, which is stretched to fit. */
const PICTURE = { box: { width: 1000, height: 100 }, margins: { left: 0, right: 0, top: 10, bottom: 0 } };

export interface ScrubberProps {
  readonly label: string;
  readonly cursor: number;
  readonly likelyEnd: number;
  /** All that will be drawn, for the scale. */
  readonly curves: readonly Curve[];
  readonly onJump: (to: number) => void;
  readonly draw: (area: PlotArea) => ReactNode;
  /** Laid over the slider. */
  readonly marks?: (span: number) => ReactNode;
}

export function Scrubber({ label, cursor, likelyEnd, curves, onJump, draw, marks }: ScrubberProps): ReactElement {
  // The scale holds still under the pointer, though the run's likely end moves.
  const [drag, setDrag] = useState<{ cursor: number; span: number }>();
  const span = drag?.span ?? Math.max(1, Math.ceil(likelyEnd));
  const picture = useMemo(() => {
    const top = Math.max(...curves.flat().map(([, value]) => value), 1e-9);
    return (
      <Chart {...PICTURE} x={{ domain: [0, span], ticks: [] }} y={{ domain: [0, top], ticks: [] }}>
        {draw}
      </Chart>
    );
  }, [curves, draw, span]);
  return (
    <div className="scrubber">
      <svg viewBox="0 0 1000 100" preserveAspectRatio="none" aria-hidden>
        {picture}
      </svg>
      <span className="scrubber-label">{label}</span>
      <input
        type="range"
        aria-label="Timeline"
        max={span}
        value={drag?.cursor ?? cursor}
        onPointerDown={() => setDrag({ cursor, span })}
        onLostPointerCapture={() => setDrag(undefined)}
        onPointerUp={() => setDrag(undefined)}
        onChange={({ target: { valueAsNumber } }) => {
          if (drag) setDrag({ span, cursor: valueAsNumber });
          onJump(valueAsNumber);
        }}
      />
      {marks?.(span)}
    </div>
  );
}
