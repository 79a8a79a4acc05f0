// One figure against size, for several families, with the present network marked. Both axes are logarithmic.
import { extent } from 'd3';
import type { ReactElement } from 'react';
import { axisFor, Chart, Dots, Line, Rule, spreadOut, usePlotArea, type Sample } from '../../../../ui/charts';
import { identityColour, Label, type Rect } from '../../../../ui/kit/diagram';
import { CURVE_SIZES, type Curve, type ScaledFigure, type ScalePoint } from '../../figures/scaling';

interface Props extends Rect {
  readonly title: string;
  readonly figure: ScaledFigure;
  readonly curves: readonly Curve[] | undefined;
  readonly own: ScalePoint;
}

const MARGINS = { left: 34, right: 94, bottom: 17 };
const LINE_HEIGHT = 12.5;

/** Each family's line, with its name at the end. */
function Families({ curves }: { curves: readonly { label: string; points: readonly Sample[] }[] }): ReactElement {
  const { y, right, bottom } = usePlotArea();
  const wanted = curves.map(({ points }) => ({ at: y(points.at(-1)?.[1]), size: LINE_HEIGHT }));
  const labelYs = spreadOut(wanted, -Infinity, bottom - 4 + LINE_HEIGHT / 2);
  return (
    <>
      <Label x={right + 20} y={bottom + 10} text={curves.length > 0 ? 'nodes' : 'Counting…'} />
      {curves.map(({ label, points }, i) => (
        <g key={label}>
          <Line points={points} stroke={identityColour(i + 1)} strokeWidth={1.6} />
          <Dots points={points} r={1.8} fill={identityColour(i + 1)} />
          <Label kind="strong" x={right + 7} y={labelYs[i]} fill={identityColour(i + 1)} text={label} />
        </g>
      ))}
    </>
  );
}

export function SizeChart({ title, figure, curves = [], own, ...box }: Props): ReactElement {
  const sampleOf = (point: ScalePoint): Sample => [point.nodes, point[figure]];
  const families = curves.map(({ label, points }) => ({ label, points: points.map(sampleOf) }));
  const values = [...curves.flatMap(({ points }) => points), own].map((point) => point[figure]);
  const up = axisFor(values.filter(Number.isFinite), { isLog: true });
  return (
    <Chart
      className="inert"
      box={box}
      margins={MARGINS}
      title={title}
      label={`${title}, against the number of nodes`}
      x={{
        type: 'log',
        domain: extent([...CURVE_SIZES, own.nodes]) as number[],
        ticks: [16, 64, 256, 1024],
        format: String,
      }}
      y={{ ...up, ticks: 9 }}
    >
      <Rule className="wire" y={Number(up.domain[0])} />
      <Families curves={families} />
      <Dots points={[sampleOf(own)]} r={5} fill="none" stroke="var(--text)" strokeWidth={2} />
    </Chart>
  );
}
