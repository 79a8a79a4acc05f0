import type { ReactElement } from 'react';
import { ESCAPE_CLOCKS } from '../../../parts/nowatzyk/pulse-code';
import { Area, Chart, Dots, Line, Rule, type Sample } from '../../../ui/charts';
import { inked, rect, Region } from '../../../ui/kit/diagram';
import { IDENTITY, LEFT, RIGHT, WORLD, type ChartProps } from './layout';

const GROUND = rect(0, 272, WORLD.right, WORLD.bottom - 272);
const PLOT = rect(LEFT, GROUND.y + 38, RIGHT - LEFT, GROUND.height - 52);
const MARGINS = { left: 0, right: 0, top: 0, bottom: 0 };
/** With no fills the scale grows in steps of this. */
const STEP = 10;

export function CountChart({ spec, frame, xOf }: ChartProps): ReactElement {
  const balances = frame.samples.map(({ balance }) => balance);
  const first = frame.now - balances.length;
  const reach = spec.balanced
    ? spec.threshold + ESCAPE_CLOCKS
    : STEP * Math.ceil(Math.max(1, ...balances.map(Math.abs)) / STEP);
  const mark = spec.balanced ? spec.threshold : reach;
  const format = (level: number): string => (level > 0 ? `+${level}` : String(level));
  const y = { domain: [-reach, reach], ticks: [mark, 0, -mark], grid: false, format };
  const sampleAt = (clock: number): Sample => [xOf(clock), balances[clock - first]];
  const points = balances.flatMap((_, i) => (xOf(first + i + 1) > LEFT ? [sampleAt(first + i)] : []));
  const fills = frame.sent.filter(({ kind, start }) => kind === 'fill' && xOf(start) > LEFT);
  return (
    <g className="inert">
      <Region {...GROUND} title="The encoder’s count: high clocks less low ones" />
      <rect {...PLOT} fill="var(--block)" />
      <Chart className="figure" box={PLOT} margins={MARGINS} x={{ domain: [LEFT, RIGHT], ticks: [] }} y={y}>
        {y.ticks.map((level) => (
          <Rule key={level} y={level} className={level !== 0 && spec.balanced ? 'pulse-limit' : 'pulse-axis'} />
        ))}
        <Area points={points} fill="var(--id-1)" fillOpacity={0.14} />
        <Line points={points} stroke="var(--id-1)" strokeWidth={2} />
        <Dots
          points={fills.map(({ start }) => sampleAt(start))}
          r={4.5}
          {...inked('filled', { identity: IDENTITY.fill })}
        />
      </Chart>
    </g>
  );
}
