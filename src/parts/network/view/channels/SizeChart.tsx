// One figure against size, for several families, with the present network marked. Both axes are logarithmic.
import { extent, line, scaleLog } from 'd3';
import type { ReactElement } from 'react';
import { formatNumber } from '../../../../lib/numbers';
import type { Rect } from '../../../../ui/kit/diagram';
import { identityColour } from '../../../../ui/kit/theme';
import { CURVE_SIZES, type Curve, type ScaledFigure, type ScalePoint } from '../../figures/scaling';

interface Props extends Rect {
  readonly title: string;
  readonly figure: ScaledFigure;
  readonly curves: readonly Curve[] | undefined;
  readonly own: ScalePoint;
}

const LABEL_ROOM = 94;
const LINE_HEIGHT = 12.5;
const LEVELS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

/** Keeps labels in their order, a line apart, and above `floor`. */
function spreadOut(wanted: readonly number[], floor: number): number[] {
  const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  const placed = [...wanted];
  order.reduce((above, i) => (placed[i] = Math.max(wanted[i], above + LINE_HEIGHT)), -Infinity);
  order.reduceRight((below, i) => (placed[i] = Math.min(placed[i], below - LINE_HEIGHT)), floor + LINE_HEIGHT);
  return placed;
}

export function SizeChart({ x, y, width, height, title, figure, curves = [], own }: Props): ReactElement {
  const marked = [own].filter((point) => Number.isFinite(point[figure]) && point[figure] > 0);
  const points = [...curves.flatMap((curve) => curve.points), ...marked];
  const [left, right, top, floor] = [x + 30, x + width - LABEL_ROOM, y + 24, y + height - 17];
  const across = scaleLog(extent([...CURVE_SIZES, own.nodes]) as number[], [left + 4, right]);
  const [low = 1, high = 1] = extent(points, (point) => point[figure]);
  const up = scaleLog([low / 1.15, high * 1.15], [floor, top]);
  const trace = line<ScalePoint>(
    (point) => across(point.nodes),
    (point) => up(point[figure]),
  );
  const labelYs = spreadOut(
    curves.map((curve) => up(curve.points[curve.points.length - 1][figure])),
    floor - 4,
  );
  return (
    <g className="inert" role="img" aria-label={`${title}, against the number of nodes`}>
      <text className="heading" x={x} y={y + 7}>
        {title}
      </text>
      {LEVELS.filter((level) => up(level) >= top && up(level) <= floor).map((level) => (
        <g key={level}>
          <path className="rule" d={`M${left} ${up(level)}H${right}`} />
          <text className="quiet end" x={left - 4} y={up(level)}>
            {formatNumber(level)}
          </text>
        </g>
      ))}
      <path className="wire" d={`M${left} ${floor}H${right}`} />
      {[16, 64, 256, 1024].map((nodes) => (
        <text key={nodes} className="quiet middle" x={across(nodes)} y={floor + 10}>
          {nodes}
        </text>
      ))}
      <text className="quiet" x={right + 20} y={floor + 10}>
        {curves.length > 0 ? 'nodes' : 'Counting…'}
      </text>
      {curves.map(({ label, points: ofCurve }, i) => (
        <g key={label} fill={identityColour(i + 1)}>
          <path d={trace(ofCurve) ?? ''} fill="none" stroke={identityColour(i + 1)} strokeWidth={1.6} />
          {ofCurve.map((point) => (
            <circle key={point.nodes} cx={across(point.nodes)} cy={up(point[figure])} r={1.8} />
          ))}
          <text className="strong" x={right + 7} y={labelYs[i]}>
            {label}
          </text>
        </g>
      ))}
      {marked.map((point) => (
        <circle
          key={0}
          cx={across(point.nodes)}
          cy={up(point[figure])}
          r={5}
          fill="none"
          stroke="var(--text)"
          strokeWidth={2}
        />
      ))}
    </g>
  );
}
