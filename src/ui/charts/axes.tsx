// The labels, grid and line of one axis. A timeline, which is no whole chart, draws these by themselves.
import type { ReactElement, SVGProps } from 'react';
import type { Scale, Span } from './scales';
import { fitted } from './text';

/** From the middle of a line of text. Drawing programs do not all know `dominant-baseline`. */
const TO_BASELINE = 4;
const TICK_LENGTH = 4;

interface Props extends Pick<SVGProps<SVGGElement>, 'textAnchor' | 'fill'> {
  readonly scale: Scale;
  /** The middle of the labels' row, or the right edge of their column. Without it there are none. */
  readonly labelsAt?: number;
  /** The place of a line with a mark at each tick. */
  readonly lineAt?: number;
  /** From where to where the grid's lines run. */
  readonly grid?: Span;
}

function pathAtTicks({ ticks }: Scale, piece: (at: number) => string): string {
  return ticks.map(({ at }) => piece(at)).join('');
}

function Grid({ d }: { d: string }): ReactElement {
  return <path className="chart-grid" d={d} stroke="var(--line)" />;
}

export function AxisX({ scale, labelsAt, lineAt, grid, ...look }: Props): ReactElement {
  const { axis, span, ticks, band } = scale;
  const room = band > 0 ? (span[1] - span[0]) / ticks.length - 2 : Infinity;
  const anchors: Partial<Record<number, 'start' | 'end'>> = axis.ends ? { 0: 'start', [ticks.length - 1]: 'end' } : {};
  const marks = (y: number): string => pathAtTicks(scale, (x) => `M${x} ${y}v${TICK_LENGTH}`);
  return (
    <g className="chart-axis" fill="var(--muted)" textAnchor="middle" {...look}>
      {grid && <Grid d={pathAtTicks(scale, (x) => `M${x} ${grid[0]}V${grid[1]}`)} />}
      {lineAt !== undefined && <path d={`M${span[0]} ${lineAt}H${span[1]}${marks(lineAt)}`} stroke="var(--wire)" />}
      {labelsAt !== undefined &&
        ticks.map(({ at, label }, i) => (
          <text key={i} x={at} y={labelsAt + TO_BASELINE} textAnchor={anchors[i]}>
            {fitted(label, room)}
          </text>
        ))}
    </g>
  );
}

interface UprightProps extends Props {
  /** The widest that a label may be. */
  readonly room?: number;
  /** For an axis that lies over the marks: its labels get a halo, and its line is darker. */
  readonly isOverlaid?: boolean;
}

export function AxisY({ scale, labelsAt, lineAt, grid, room, isOverlaid, ...look }: UprightProps): ReactElement {
  const { span, ticks } = scale;
  const marks = (x: number): string => pathAtTicks(scale, (y) => `M${x} ${y}h-${TICK_LENGTH}`);
  const labels =
    labelsAt !== undefined &&
    ticks.map(({ at, label }, i) => (
      <text key={i} x={labelsAt} y={at + TO_BASELINE}>
        {fitted(label, room)}
      </text>
    ));
  return (
    <g className="chart-axis" fill="var(--muted)" textAnchor="end" pointerEvents="none" {...look}>
      {grid && <Grid d={pathAtTicks(scale, (y) => `M${grid[0]} ${y}H${grid[1]}`)} />}
      {lineAt !== undefined && (
        <path
          d={`M${lineAt} ${span[0]}V${span[1]}${marks(lineAt)}`}
          stroke={isOverlaid ? 'var(--muted)' : 'var(--wire)'}
        />
      )}
      {isOverlaid && (
        <g stroke="var(--panel)" strokeWidth={4} strokeLinejoin="round">
          {labels}
        </g>
      )}
      {labels}
    </g>
  );
}
