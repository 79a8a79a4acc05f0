import type { ReactElement } from 'react';
import { ESCAPE_CLOCKS } from '../../../parts/nowatzyk/pulse-code';
import { inked, rect, Region } from '../../../ui/kit/diagram';
import { IDENTITY, LEFT, RIGHT, WORLD, type ChartProps } from './layout';

const GROUND = rect(0, 272, WORLD.right, WORLD.bottom - 272);
const [TOP, BOTTOM] = [GROUND.y + 38, WORLD.bottom - 14];
/** With no fills the scale grows in steps of this. */
const STEP = 10;

export function CountChart({ spec, frame, xOf }: ChartProps): ReactElement {
  const balances = frame.samples.map(({ balance }) => balance);
  const first = frame.now - balances.length;
  const reach = spec.balanced
    ? spec.threshold + ESCAPE_CLOCKS
    : STEP * Math.ceil(Math.max(1, ...balances.map(Math.abs)) / STEP);
  const yOf = (balance: number): number => (TOP + BOTTOM) / 2 - (balance * (BOTTOM - TOP)) / (2 * reach);
  const mark = spec.balanced ? spec.threshold : reach;
  const points = balances.flatMap((balance, i) =>
    xOf(first + i + 1) > LEFT ? `${xOf(first + i)},${yOf(balance)}` : [],
  );
  const fills = frame.sent.filter(({ kind, start }) => kind === 'fill' && xOf(start) > LEFT);
  return (
    <g className="inert">
      <Region {...GROUND} title="The encoder’s count: high clocks less low ones" />
      <rect className="pulse-plot" {...rect(LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP)} />
      {[mark, 0, -mark].map((level) => (
        <g key={level}>
          <path
            className={level !== 0 && spec.balanced ? 'pulse-limit' : 'pulse-axis'}
            d={`M${LEFT} ${yOf(level)}H${RIGHT}`}
          />
          <text className="quiet figure" x={LEFT - 6} y={yOf(level)} textAnchor="end">
            {level > 0 ? `+${level}` : level}
          </text>
        </g>
      ))}
      <polygon
        className="pulse-area"
        points={[`${xOf(first)},${yOf(0)}`, ...points, `${xOf(frame.now - 1)},${yOf(0)}`].join(' ')}
      />
      <polyline className="pulse-count" points={points.join(' ')} />
      {fills.map(({ start }) => (
        <circle
          key={start}
          cx={xOf(start)}
          cy={yOf(balances[start - first])}
          r={4.5}
          {...inked('filled', { identity: IDENTITY.fill })}
        />
      ))}
    </g>
  );
}
