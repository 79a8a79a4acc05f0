// A metric against the first key: a line for each value of the second, or bars if the first has no order.
import { max, min, pairs } from 'd3';
import { use, type ReactElement } from 'react';
import {
  axisFor,
  pathThrough,
  usePlotArea,
  type Axis as ChartAxis,
  type LegendEntry,
  type Sample,
} from '../../../../ui/charts';
import { bracketsOf, type Bracket } from '../../bisection';
import { endedWell, FAILED, type Axis, type Column } from '../../plan';
import type { Presentation } from '../../presentation';
import { groupedBy, type Design } from '../../summary';
import {
  bandsOf,
  colouringBy,
  DASHED,
  dashedEntry,
  facetLegend,
  facetsOf,
  finite,
  panelOf,
  titleOf,
  troubleLegend,
  type Colouring,
  type Layout,
} from './layout';
import { Marker, Pickable, PickingContext } from './Marker';

/** The scale goes no further than this many times the highest good point. Whatever lies above is pinned to the top. */
const HEADROOM = 1.5;
/** A bound this far beyond the key's values, as a share of them, is still brought into the picture. */
const BOUND_REACH = 2;
/** Beyond this many points on a line, the file leaves the markers of good runs out. */
const MOST_MARKERS = 60;
const WIDEST_BAR = 56;
const DOTTED = { strokeWidth: 1.3, strokeDasharray: '1.5 3' };
const OFF_SCALE = { label: 'Above the chart', swatch: <path d="M-4 2 0-2 4 2" /> };
const WHISKER = <path d="M0-6V6M-3-6H3M-3 6H3" strokeWidth={1} />;
const ALL_SEEDS: Axis = { key: '', label: '', unit: '', definition: '', values: ['All seeds'] };

interface Props {
  readonly designs: readonly Design[];
  readonly axis: Axis;
  readonly metric: string;
  readonly colouring: Colouring;
  readonly seriesCount: number;
  /** Figures that bound the metric, and those that bound the key. */
  readonly floors: readonly Column[];
  readonly walls: readonly Column[];
  readonly brackets: readonly Bracket[];
}

/** Only what lies between two levels: a line that leaves the chart ends at its edge. */
function clippedPathOf(points: readonly Sample[], top: number, bottom: number): string {
  const legs = pairs(points).filter(([[, from], [, to]]) => Math.max(from, to) >= top && Math.min(from, to) <= bottom);
  const ends = legs.map(([[x0, y0], [x1, y1]]) =>
    [
      [x0, y0],
      [x1, y1],
    ].map(([x, y]) => {
      const level = Math.min(bottom, Math.max(top, y));
      return `${level === y ? x : x0 + ((x1 - x0) * (level - y0)) / (y1 - y0)},${level}`;
    }),
  );
  return ends.map(([from, to], i) => (from === ends[i - 1]?.[1] ? `L${to}` : `M${from}L${to}`)).join('');
}

function isNumeric({ values }: Axis): boolean {
  return typeof values[0] === 'number';
}

/** Sizes such as 4x4 have an order too. */
function isOrdered({ values }: Axis): boolean {
  return values.every((value) => /^-?\d/.test(String(value)));
}

function boundsOf({ plan, designs }: Presentation, key: string): Column[] {
  return plan.measures.filter(
    (figure) => figure.bounds === key && designs.some(({ numbers }) => figure.key in numbers),
  );
}

function axisAcross({ designs, settings }: Presentation, axis: Axis, walls: readonly Column[]): ChartAxis {
  if (!isNumeric(axis)) return bandsOf(axis);
  const own = axis.values.map(Number);
  const [low = 0, high = 1] = [min(own), max(own)];
  const bounds = finite(walls.flatMap(({ key }) => designs.map(({ numbers }) => numbers[key])));
  const near = bounds.filter((bound) => bound <= BOUND_REACH * high && bound >= low);
  return {
    ...axisFor([...own, ...near], { isLog: settings.log.includes(axis.key), fromZero: low < high / 8 }),
    preferredTicks: near.some((bound) => bound > high) ? [] : own,
    title: titleOf(axis),
  };
}

function ceilingOf({ designs, settings }: Presentation, metric: string): number {
  const worst = max(designs.filter(endedWell), ({ numbers }) => numbers[metric]) ?? 0;
  return worst > 0 && !settings.log.includes(metric) ? HEADROOM * worst : Infinity;
}

function axisUp(presentation: Presentation, metric: string, floors: readonly Column[]): ChartAxis {
  const { designs, settings, column } = presentation;
  const ceiling = ceilingOf(presentation, metric);
  const values = designs.flatMap(({ numbers, margins }) => [
    numbers[metric],
    numbers[metric] + margins[metric],
    ...floors.map(({ key }) => numbers[key]),
  ]);
  const shown = finite(values).map((value) => Math.min(value, ceiling));
  return {
    ...axisFor(shown, { isLog: settings.log.includes(metric), fromZero: true }),
    title: titleOf(column(metric)),
  };
}

/** Lines that coincide are drawn once, in grey. */
function guides(paths: readonly { d: string; colour: string }[], look: typeof DASHED): ReactElement[] {
  return groupedBy(paths, ({ d }) => d).map(([{ d, colour }, twin]) => (
    <path key={d} d={d} fill="none" stroke={twin ? 'var(--muted)' : colour} {...look} />
  ));
}

function Lines({ designs, axis, metric, colouring, seriesCount, floors, walls, brackets }: Props): ReactElement {
  const { x, y, right, top, bottom } = usePlotArea();
  const isFile = !use(PickingContext);
  const barWidth = isOrdered(axis) ? 0 : Math.min(WIDEST_BAR, (0.8 * x.band) / seriesCount);
  const across = (design: Design): number =>
    x(design.values[axis.key] ?? axis.values[0]) +
    barWidth * (colouring.seriesOf(design).place - (seriesCount - 1) / 2);
  const up = (value: number | undefined): number => Math.min(bottom, Math.max(top, y(value)));
  const placed = designs.filter((design) => !Number.isNaN(across(design)));
  const lines = groupedBy(placed, (design) => String(colouring.seriesOf(design).place)).map((series) =>
    series.sort((a, b) => across(a) - across(b)),
  );
  const curve = (series: readonly Design[], key: string): Sample[] =>
    series.map((one) => [across(one), up(one.numbers[key])]);
  const guideColour = (design: Design): string =>
    seriesCount > 1 ? colouring.seriesOf(design).colour : 'var(--muted)';
  const upright = (at: number): string => (at <= right ? `M${at} ${top}V${bottom}` : '');

  const floorPaths = lines.flatMap((series) =>
    floors.map(({ key }) => {
      const points = series
        .map((one) => [across(one), y(one.numbers[key])] as const)
        .filter(([, level]) => !Number.isNaN(level));
      const d =
        barWidth > 0
          ? points
              .filter(([, level]) => level >= top && level <= bottom)
              .map(([at, level]) => `M${at - barWidth / 2} ${level}h${barWidth}`)
              .join('')
          : clippedPathOf(points, top, bottom);
      return { d, colour: guideColour(series[0]) };
    }),
  );
  const wallPaths = lines.flatMap((series) =>
    walls.map(({ key }) => ({
      d: upright(x(finite(series.map(({ numbers }) => numbers[key]))[0])),
      colour: guideColour(series[0]),
    })),
  );
  const limitPaths = lines.flatMap(([first]) =>
    brackets
      .filter(({ line: others }) => Object.entries(others).every(([key, value]) => first.values[key] === value))
      .flatMap(({ below, above }) => [below, above])
      .map((end) => ({ d: upright(x(end?.values[axis.key])), colour: colouring.seriesOf(first).colour })),
  );

  const drawSeries = (series: readonly Design[], i: number): ReactElement => {
    const { colour } = colouring.seriesOf(series[0]);
    const good = curve(series, metric).map(([at, level], n) => [at, endedWell(series[n]) ? level : NaN] as const);
    const whiskers = series
      .filter(({ margins, numbers }) => margins[metric] > 0 && y(numbers[metric]) >= top)
      .map((one) => {
        const [low, high] = [-1, 1].map((side) => up(one.numbers[metric] + side * one.margins[metric]) || bottom);
        // An interval that leaves the chart has no cap there.
        const caps = [low, high]
          .filter((end) => end > top && end < bottom)
          .map((end) => `M${across(one) - 3} ${end}h6`);
        return `M${across(one)} ${low}V${high}${caps.join('')}`;
      });
    const marked = series.filter((one) => !isFile || series.length <= MOST_MARKERS || !endedWell(one));
    return (
      <g key={i}>
        {barWidth === 0 && !series.every(endedWell) && (
          <path d={pathThrough(curve(series, metric))} fill="none" stroke={colour} opacity={0.4} />
        )}
        {barWidth === 0 && (
          <path d={pathThrough(good)} fill="none" stroke={colour} strokeWidth={2} strokeLinejoin="round" />
        )}
        {barWidth > 0 &&
          series.map((one, n) => {
            const [base, level] = [up(0) || bottom, up(one.numbers[metric]) || bottom];
            return (
              <Pickable key={n} design={one}>
                <rect
                  x={across(one) - 0.45 * barWidth}
                  width={0.9 * barWidth}
                  y={Math.min(base, level)}
                  height={Math.abs(base - level)}
                  fill={colour}
                  opacity={endedWell(one) ? 0.55 : 0.15}
                />
              </Pickable>
            );
          })}
        {whiskers.length > 0 && <path d={whiskers.join('')} stroke={colour} />}
        {marked.map((one, n) => {
          const level = up(one.numbers[metric]) || (endedWell(one) ? NaN : bottom);
          return (
            !Number.isNaN(level) && (
              <Marker
                key={n}
                design={one}
                series={colouring.seriesOf(one)}
                x={across(one)}
                y={level}
                isOffScale={y(one.numbers[metric]) < top}
              />
            )
          );
        })}
      </g>
    );
  };
  return (
    <>
      {guides([...floorPaths, ...wallPaths], DASHED)}
      {guides(limitPaths, DOTTED)}
      {lines.map(drawSeries)}
    </>
  );
}

function bracketLegend([first, ...rest]: readonly Bracket[]): LegendEntry[] {
  if (!first?.above) return [];
  const place =
    rest.length === 0
      ? ` between ${first.below?.values[first.key]} and ${first.above.values[first.key]}`
      : ' between the dots';
  const isSaturation = [first, ...rest].every(({ above }) => above?.status === 'saturated');
  const label = `${isSaturation ? 'Saturation' : 'First bad ending'}${place}, by bisection`;
  return [{ label, swatch: <path d="M0-7V7" {...DOTTED} /> }];
}

export function linesLayout(presentation: Presentation): Layout {
  const { plan, rows, settings, designs } = presentation;
  const [axis = ALL_SEEDS, second, ...rest] = plan.axes as [Axis?, Axis?, ...Axis[]];
  const colouring = colouringBy(second);
  const walls = isNumeric(axis) ? boundsOf(presentation, axis.key) : [];
  const brackets = bracketsOf(plan, rows).filter(
    ({ key, below, above }) => key === axis.key && below && above && above.status !== FAILED,
  );
  const across = axisAcross(presentation, axis, walls);
  const facets = facetsOf(rest, designs);
  const groups = settings.metrics.map((metric) => {
    const floors = boundsOf(presentation, metric);
    const up = axisUp(presentation, metric, floors);
    const drawing = { axis, metric, colouring, seriesCount: second?.values.length ?? 1, floors, walls, brackets };
    return facets.map((facet) => panelOf(facet.title, across, up, <Lines {...drawing} designs={facet.designs} />));
  });
  const floors = settings.metrics.flatMap((metric) => boundsOf(presentation, metric));
  const bounds = [...floors.map(({ label }) => label), ...walls.map(({ label }) => `${label} (upright)`)];
  const isClipped = (metric: string): boolean =>
    (max(designs, ({ numbers }) => numbers[metric]) ?? 0) > ceilingOf(presentation, metric);
  const legend: LegendEntry[] = [
    ...colouring.legend,
    ...bounds.map(dashedEntry),
    ...bracketLegend(brackets),
    ...(plan.seeds.length > 1 ? [{ label: `95% interval over ${plan.seeds.length} seeds`, swatch: WHISKER }] : []),
    ...troubleLegend(designs),
    ...(settings.metrics.some(isClipped) ? [OFF_SCALE] : []),
    ...facetLegend(rest),
  ];
  return { legend, groups };
}
