import type { ReactElement } from 'react';
import { Chart, Dots, Line, Rule, usePlotArea, type Axis } from '../../../ui/charts';
import { Label, type Rect } from '../../../ui/kit/diagram';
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

const MARGINS = { left: 30, right: 10, bottom: 34 };
const MOST = Math.max(...PROCESSOR_COUNTS);

/** As fast as there are processors, up to where that leaves the chart. */
function Ideal(): ReactElement {
  const { x, y, top } = usePlotArea();
  const end = Math.min(MOST, y.invert(top));
  return (
    <>
      <line className="wire" x1={x(1)} y1={y(1)} x2={x(end)} y2={y(end)} />
      <Label x={x(end) - 12} y={y(end) + 8} anchor="end" text="ideal" />
    </>
  );
}

function SpeedupCurve({ label, colour, dashes, speedups, tag, radius }: Curve & { radius: number }): ReactElement {
  const { y, right } = usePlotArea();
  const points = speedups.map((speedup, i) => [PROCESSOR_COUNTS[i], speedup] as const);
  const titles = points.map(([count, speedup]) => `${label}: ${speedup.toFixed(2)} on ${count}`);
  return (
    <>
      <Line points={points} stroke={colour} strokeWidth={1.8} strokeLinecap="round" strokeDasharray={dashes} />
      <Dots points={points} titles={titles} r={radius} fill={dashes ? 'transparent' : colour} />
      {tag && <Label kind="strong outlined" x={right} y={y(Math.max(...speedups)) - 10} anchor="end" text={tag} />}
    </>
  );
}

export function SpeedupChart({ box, title, curves, isLogarithmic, processors, soFar }: Props): ReactElement {
  const all = curves.flatMap(({ speedups }) => speedups);
  const [lowest, highest] = [Math.min(1, ...all), Math.max(2, ...all)];
  const format = (level: number): string => (level < 1 ? `1/${1 / level}` : String(level));
  const x: Axis = isLogarithmic
    ? { type: 'log2', domain: [1, MOST], ticks: PROCESSOR_COUNTS }
    : { domain: [0, MOST], ticks: PROCESSOR_COUNTS.filter((count) => count === 1 || count >= 8) };
  const y: Axis = isLogarithmic
    ? { type: 'log2', domain: [lowest, highest], nice: 12, format }
    : { domain: [0, 1.06 * highest], nice: 10, ticks: 6 };
  return (
    <Chart
      box={box}
      margins={MARGINS}
      title={title}
      label={title}
      x={{ ...x, title: 'processors' }}
      y={{ ...y, clamp: true }}
    >
      <Rule x={processors} stroke="var(--accent)" strokeOpacity={0.12} strokeWidth={10} />
      <Ideal />
      {curves.map((curve) => (
        <SpeedupCurve key={curve.label} {...curve} radius={isLogarithmic ? 3.2 : 2.2} />
      ))}
      {soFar !== undefined && <Dots className="sim-seed" points={[[processors, soFar]]} r={6} />}
    </Chart>
  );
}
