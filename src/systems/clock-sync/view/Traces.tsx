import { extent, group, range, scaleLinear } from 'd3';
import type { ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import { Region, type Rect } from '../../../ui/kit/diagram';
import { SAMPLES } from '../model/oscillators';

export type Pace = 'fast' | 'in-step' | 'slow';

interface Props extends Rect {
  readonly title: string;
  /** A value for each node, sample after sample. */
  readonly values: Float32Array;
  readonly paces: readonly Pace[];
  readonly cycles: number;
  readonly selected: number | undefined;
  readonly guide?: number;
}

const [AXIS, PADDING] = [48, 12];
/** Of the whole run: the time axis starts short, and doubles as it fills. */
const SHARES = [0.125, 0.25, 0.5];

/** A line for each clock, from the start of the run. */
export function Traces({ x, y, width, height, title, values, paces, cycles, selected, guide }: Props): ReactElement {
  const [nodes, right] = [paces.length, x + width - PADDING];
  const [low = 0, high = 0] = extent(values);
  const yOf = scaleLinear([Math.min(low, -1), Math.max(high, 1)], [y + height - 28, y + 38]).nice(4);
  const share = SHARES.find((each) => values.length / nodes <= each * SAMPLES) ?? 1;
  const xOf = scaleLinear([0, share * SAMPLES], [x + AXIS, right]);
  const trace = (node: number): string =>
    range(values.length / nodes)
      .map(
        (sample) =>
          `${sample === 0 ? 'M' : 'L'}${xOf(sample).toFixed(1)} ${yOf(values[sample * nodes + node]).toFixed(1)}`,
      )
      .join('');
  const rule = (value: number): string => `M${x + AXIS} ${yOf(value)}H${right}`;
  return (
    <g className="inert">
      <Region x={x} y={y} width={width} height={height} title={title} />
      {yOf.ticks(4).map((value) => (
        <g key={value}>
          <path className="clock-rule" d={rule(value)} />
          <text className="quiet" x={x + AXIS - 5} y={yOf(value)} textAnchor="end">
            {formatCount(value)}
          </text>
        </g>
      ))}
      <text className="quiet" x={x + AXIS} y={y + height - 15}>
        0
      </text>
      <text className="quiet" x={right} y={y + height - 15} textAnchor="end">
        {formatCount(share * cycles)} cycles
      </text>
      {[...group(range(nodes), (node) => paces[node])].map(([pace, alike]) => (
        <path key={pace} className={`clock-traces is-${pace}`} d={alike.map(trace).join('')} />
      ))}
      {selected !== undefined && <path className="clock-traces is-selected" d={trace(selected)} />}
      {guide !== undefined && <path className="clock-guide" d={rule(guide)} />}
    </g>
  );
}
