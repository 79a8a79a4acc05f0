import { line, scaleLinear, scaleLog } from 'd3';
import type { ReactElement } from 'react';
import type { Rect } from '../../../ui/kit/diagram';
import { PROCESSOR_COUNTS } from '../model/params';

export interface Curve {
  readonly label: string;
  readonly colour: string;
  readonly dashes?: string;
  /** For the first of `PROCESSOR_COUNTS`, or all. */
  readonly speedups: readonly number[];
  /** Written at its end. */
  readonly tag?: string;
}

interface Props {
  readonly box: Rect;
  readonly title: string;
  readonly curves: readonly Curve[];
  readonly isLogarithmic: boolean;
  /** The size of the machine on the workbench. */
  readonly processors: number;
  /** Its speed-up so far. */
  readonly soFar?: number;
}

const MARGIN = { left: 30, right: 10, top: 24, bottom: 34 };
const ROUNDING = 1e-9;
const MOST = Math.max(...PROCESSOR_COUNTS);

export function SpeedupChart({ box, title, curves, isLogarithmic, processors, soFar }: Props): ReactElement {
  const [left, right] = [box.x + MARGIN.left, box.x + box.width - MARGIN.right];
  const [top, bottom] = [box.y + MARGIN.top, box.y + box.height - MARGIN.bottom];
  const all = curves.flatMap(({ speedups }) => speedups);
  const [lowest, highest] = [Math.min(1, ...all), Math.max(2, ...all)];
  const [floor, ceiling] = [Math.floor(Math.log2(lowest) + ROUNDING), Math.ceil(Math.log2(highest))];
  const x = isLogarithmic ? scaleLog([1, MOST], [left, right]) : scaleLinear([0, MOST], [left, right]);
  const y = isLogarithmic
    ? scaleLog([2 ** floor, 2 ** ceiling], [bottom, top])
    : scaleLinear([0, 1.06 * highest], [bottom, top]).nice();
  const doublings = Array.from({ length: ceiling - floor + 1 }, (_, i) => 2 ** (ceiling - i));
  const levels = isLogarithmic ? doublings.filter((_, i) => i % Math.ceil(doublings.length / 12) === 0) : y.ticks(6);
  const idealEnd = Math.min(MOST, y.domain()[1]);
  const path = line<number>(
    (_, i) => x(PROCESSOR_COUNTS[i]),
    (speedup) => y(speedup),
  );
  return (
    <g role="img" aria-label={title}>
      <text className="heading" x={box.x} y={box.y + 7}>
        {title}
      </text>
      <rect className="sim-present" x={x(processors) - 5} y={top} width={10} height={bottom - top} />
      {levels.map((level) => (
        <g key={level}>
          <line className="sim-grid" x1={left} x2={right} y1={y(level)} y2={y(level)} />
          <text className="quiet" x={left - 7} y={y(level)} textAnchor="end">
            {isLogarithmic && level < 1 ? `1/${1 / level}` : level}
          </text>
        </g>
      ))}
      {PROCESSOR_COUNTS.filter((count) => isLogarithmic || count === 1 || count >= 8).map((count) => (
        <text key={count} className="quiet" x={x(count)} y={bottom + 12} textAnchor="middle">
          {count}
        </text>
      ))}
      <text className="quiet" x={(left + right) / 2} y={bottom + 27} textAnchor="middle">
        processors
      </text>
      <line className="wire" x1={x(1)} y1={y(1)} x2={x(idealEnd)} y2={y(idealEnd)} />
      <text className="quiet" x={x(idealEnd) - 12} y={y(idealEnd) + 8} textAnchor="end">
        ideal
      </text>
      {curves.map(({ label, colour, dashes, speedups, tag }) => (
        <g key={label}>
          <path className="sim-curve" d={path(speedups) ?? ''} stroke={colour} strokeDasharray={dashes} />
          {speedups.map((speedup, i) => (
            <circle
              key={i}
              cx={x(PROCESSOR_COUNTS[i])}
              cy={y(speedup)}
              r={isLogarithmic ? 3.2 : 2.2}
              fill={dashes ? 'transparent' : colour}
            >
              <title>{`${label}: ${speedup.toFixed(2)} on ${PROCESSOR_COUNTS[i]}`}</title>
            </circle>
          ))}
          {tag && (
            <text className="strong sim-tag" x={right} y={y(Math.max(...speedups)) - 10} textAnchor="end">
              {tag}
            </text>
          )}
        </g>
      ))}
      {soFar !== undefined && (
        <circle className="sim-seed" cx={x(processors)} cy={Math.max(top, Math.min(bottom, y(soFar)))} r={6} />
      )}
    </g>
  );
}
