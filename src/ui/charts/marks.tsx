// What is drawn in a chart. A mark is given values, and any SVG attribute or class for its look.
import { area, curveLinear, curveStepAfter, line } from 'd3';
import type { ReactElement, SVGProps } from 'react';
import { usePlotArea } from './Chart';

/** A value that has no place, such as NaN, leaves a gap. */
export type Sample = readonly [x: number, y: number];
type Look<Shape> = Omit<SVGProps<Shape>, 'points' | 'x' | 'y' | 'width'>;

const ACCENT = 'var(--accent)';

/** Through places, not values. */
export function pathThrough(places: readonly Sample[], isStepped = false): string {
  const trace = line<Sample>().defined(([x, y]) => !Number.isNaN(x + y));
  return trace.curve(isStepped ? curveStepAfter : curveLinear).digits(null)(places) ?? '';
}

interface LineProps extends Look<SVGPathElement> {
  readonly points: readonly Sample[];
  /** Each value holds until the next. */
  readonly isStepped?: boolean;
}

export function Line({ points, isStepped, ...look }: LineProps): ReactElement {
  const { x, y } = usePlotArea();
  const places = points.map(([at, value]): Sample => [x(at), y(value)]);
  const d = pathThrough(places, isStepped);
  return <path d={d} fill="none" stroke={ACCENT} strokeWidth={1.5} strokeLinejoin="round" {...look} />;
}

interface AreaProps extends Omit<LineProps, 'points'> {
  /** It is filled from `y` down to `low`, or to 0. */
  readonly points: readonly (readonly [x: number, y: number, low?: number])[];
}

export function Area({ points, isStepped, ...look }: AreaProps): ReactElement {
  const { x, y } = usePlotArea();
  const outline = area<AreaProps['points'][number]>()
    .x(([at]) => x(at))
    .y0(([, , low = 0]) => y(low))
    .y1(([, high]) => y(high))
    .defined(([at, high, low = 0]) => !Number.isNaN(x(at) + y(high) + y(low)))
    .curve(isStepped ? curveStepAfter : curveLinear);
  return <path d={outline(points) ?? ''} fill={ACCENT} fillOpacity={0.1} {...look} />;
}

interface DotsProps extends Look<SVGCircleElement> {
  readonly points: readonly Sample[];
  /** A tooltip for each. */
  readonly titles?: readonly string[];
}

export function Dots({ points, titles, ...look }: DotsProps): ReactElement[] {
  const { x, y } = usePlotArea();
  return points.flatMap(([at, value], i) =>
    Number.isNaN(x(at) + y(value)) ? (
      []
    ) : (
      <circle key={i} cx={x(at)} cy={y(value)} r={2.5} fill={ACCENT} {...look}>
        {titles && <title>{titles[i]}</title>}
      </circle>
    ),
  );
}

interface BarsProps extends Look<SVGRectElement>, Pick<DotsProps, 'points' | 'titles'> {
  /** Of each bar, in the values of the axis or as a share of a band. */
  readonly width?: number;
  /** Pixels that are taken from the width. */
  readonly gap?: number;
  readonly colours?: readonly string[];
}

/** From 0, and centred on each `x`. */
export function Bars({ points, titles, width = 0.8, gap = 0, colours, ...look }: BarsProps): ReactElement[] {
  const { x, y } = usePlotArea();
  return points.flatMap(([at, value], i) => {
    const across = Math.max(1, (x.band * width || x(at + width / 2) - x(at - width / 2)) - gap);
    const [top, height] = [Math.min(y(0), y(value)), Math.abs(y(0) - y(value))];
    if (Number.isNaN(x(at) + top)) return [];
    return (
      <rect
        key={i}
        x={x(at) - across / 2}
        y={top}
        width={across}
        height={height}
        fill={colours?.[i] ?? ACCENT}
        {...look}
      >
        {titles && <title>{titles[i]}</title>}
      </rect>
    );
  });
}

/** A line across the whole chart, upright at `x` or level at `y`. */
export function Rule({ x, y, ...look }: Look<SVGPathElement> & { x?: number; y?: number }): ReactElement | null {
  const plot = usePlotArea();
  const at = x === undefined ? plot.y(y) : plot.x(x);
  if (Number.isNaN(at)) return null;
  const d = x === undefined ? `M${plot.left} ${at}H${plot.right}` : `M${at} ${plot.top}V${plot.bottom}`;
  return <path d={d} stroke="var(--muted)" {...look} />;
}
