// A metric against the first key: a line for each value of the second, or bars if the first has no order.
import { line, pairs, max, min } from 'd3';
import type { ReactElement } from 'react';
import type { Size } from '../../../../ui/kit/use-size';
import { bracketsOf, type Bracket } from '../../bisection';
import { endedWell, FAILED, type Axis, type Column } from '../../plan';
import type { Presentation } from '../../presentation';
import { groupedBy, type Design } from '../../summary';
import { Frame, type Field } from './Frame';
import {
  colouringBy,
  facetLegend,
  facetsOf,
  troubleLegend,
  type Colouring,
  type Layout,
  type LegendEntry,
} from './layout';
import { DASHES, DOTS } from './Legend';
import type { Look } from './look';
import { Marker, Pickable } from './Marker';
import { bandRuler, finite, numberRuler, titleOf, type Ruler } from './scales';

/** The scale goes no further than this many times the highest good point. Whatever lies above is pinned to the top. */
const HEADROOM = 1.5;
/** A bound this far beyond the key's values, as a share of them, is still brought into the picture. */
const BOUND_REACH = 2;
/** Beyond this many points on a line, the file leaves the markers of good runs out. */
const MOST_MARKERS = 60;
const WIDEST_BAR = 56;
const OFF_SCALE: LegendEntry = { kind: 'arrow', label: 'Above the chart' };
const ALL_SEEDS: Axis = { key: '', label: '', unit: '', definition: '', values: ['All seeds'] };

type Path = readonly (readonly [number, number])[];

interface Drawing {
  readonly look: Look;
  readonly axis: Axis;
  readonly metric: string;
  readonly colouring: Colouring;
  readonly seriesCount: number;
  /** Figures that bound the metric, and those that bound the key. */
  readonly floors: readonly Column[];
  readonly walls: readonly Column[];
  readonly brackets: readonly Bracket[];
}

function pathOf(points: Path): string {
  return line().defined(([x, y]) => !Number.isNaN(x + y))(points as [number, number][]) ?? '';
}

/** Only what lies between two levels: a line that leaves the chart ends at its edge. */
function clippedPathOf(points: Path, top: number, bottom: number): string {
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

function rulerAcross({ designs, settings }: Presentation, axis: Axis, walls: readonly Column[]): Ruler {
  if (!isNumeric(axis)) return bandRuler(axis.values);
  const own = axis.values.map(Number);
  const [low = 0, high = 1] = [min(own), max(own)];
  const bounds = finite(walls.flatMap(({ key }) => designs.map(({ numbers }) => numbers[key])));
  const near = bounds.filter((bound) => bound <= BOUND_REACH * high && bound >= low);
  return numberRuler([...own, ...near], {
    isLog: settings.log.includes(axis.key),
    fromZero: low < high / 8,
    own: near.some((bound) => bound > high) ? [] : own,
  });
}

function ceilingOf({ designs, settings }: Presentation, metric: string): number {
  const worst = max(designs.filter(endedWell), ({ numbers }) => numbers[metric]) ?? 0;
  return worst > 0 && !settings.log.includes(metric) ? HEADROOM * worst : Infinity;
}

function rulerUp(presentation: Presentation, metric: string, floors: readonly Column[]): Ruler {
  const { designs, settings } = presentation;
  const ceiling = ceilingOf(presentation, metric);
  const values = designs.flatMap(({ numbers, margins }) => [
    numbers[metric],
    numbers[metric] + margins[metric],
    ...floors.map(({ key }) => numbers[key]),
  ]);
  const shown = finite(values).map((value) => Math.min(value, ceiling));
  return numberRuler(shown, { isLog: settings.log.includes(metric), fromZero: true });
}

/** Lines that coincide are drawn once, in grey. */
function guides(paths: readonly { d: string; colour: string }[], dashes: string, look: Look): ReactElement[] {
  return groupedBy(paths, ({ d }) => d).map(([{ d, colour }, twin]) => (
    <path key={d} d={d} fill="none" stroke={twin ? look.muted : colour} strokeWidth={1.3} strokeDasharray={dashes} />
  ));
}

function drawPanel(drawing: Drawing, designs: readonly Design[], { x, y, right, top, bottom }: Field): ReactElement {
  const { look, axis, metric, colouring, seriesCount, floors, walls, brackets } = drawing;
  const barWidth = isOrdered(axis) ? 0 : Math.min(WIDEST_BAR, (0.8 * x.band) / seriesCount);
  const across = (design: Design): number =>
    x.at(design.values[axis.key] ?? axis.values[0]) + barWidth * (colouring.placeOf(design) - (seriesCount - 1) / 2);
  const up = (value: number | undefined): number => Math.min(bottom, Math.max(top, y.at(value)));
  const placed = designs.filter((design) => !Number.isNaN(across(design)));
  const lines = groupedBy(placed, (design) => String(colouring.placeOf(design))).map((series) =>
    series.sort((a, b) => across(a) - across(b)),
  );
  const curve = (series: readonly Design[], key: string): Path =>
    series.map((one) => [across(one), up(one.numbers[key])]);
  const guideColour = (design: Design): string => (seriesCount > 1 ? colouring.seriesOf(design).colour : look.muted);
  const upright = (at: number): string => (at <= right ? `M${at} ${top}V${bottom}` : '');

  const floorPaths = lines.flatMap((series) =>
    floors.map(({ key }) => {
      const points = series
        .map((one) => [across(one), y.at(one.numbers[key])] as const)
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
      d: upright(x.at(finite(series.map(({ numbers }) => numbers[key]))[0])),
      colour: guideColour(series[0]),
    })),
  );
  const limitPaths = lines.flatMap(([first]) =>
    brackets
      .filter(({ line: others }) => Object.entries(others).every(([key, value]) => first.values[key] === value))
      .flatMap(({ below, above }) => [below, above])
      .map((end) => ({ d: upright(x.at(end?.values[axis.key])), colour: colouring.seriesOf(first).colour })),
  );

  const drawSeries = (series: readonly Design[], i: number): ReactElement => {
    const { colour } = colouring.seriesOf(series[0]);
    const good = curve(series, metric).map(([at, level], n) => [at, endedWell(series[n]) ? level : NaN] as const);
    const whiskers = series
      .filter(({ margins, numbers }) => margins[metric] > 0 && y.at(numbers[metric]) >= top)
      .map((one) => {
        const [low, high] = [-1, 1].map((side) => up(one.numbers[metric] + side * one.margins[metric]) || bottom);
        // An interval that leaves the chart has no cap there.
        const caps = [low, high]
          .filter((end) => end > top && end < bottom)
          .map((end) => `M${across(one) - 3} ${end}h6`);
        return `M${across(one)} ${low}V${high}${caps.join('')}`;
      });
    const marked = series.filter((one) => look.live || series.length <= MOST_MARKERS || !endedWell(one));
    return (
      <g key={i}>
        {barWidth === 0 && !series.every(endedWell) && (
          <path d={pathOf(curve(series, metric))} fill="none" stroke={colour} opacity={0.4} />
        )}
        {barWidth === 0 && <path d={pathOf(good)} fill="none" stroke={colour} strokeWidth={2} strokeLinejoin="round" />}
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
                isOffScale={y.at(one.numbers[metric]) < top}
              />
            )
          );
        })}
      </g>
    );
  };
  return (
    <>
      {guides([...floorPaths, ...wallPaths], DASHES, look)}
      {guides(limitPaths, DOTS, look)}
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
  return [{ kind: 'dots', label: `${isSaturation ? 'Saturation' : 'First bad ending'}${place}, by bisection` }];
}

export function linesLayout(presentation: Presentation, look: Look): Layout {
  const { plan, rows, settings, designs, column } = presentation;
  const [axis = ALL_SEEDS, second, ...rest] = plan.axes as [Axis?, Axis?, ...Axis[]];
  const colouring = colouringBy(second, look);
  const walls = isNumeric(axis) ? boundsOf(presentation, axis.key) : [];
  const brackets = bracketsOf(plan, rows).filter(
    ({ key, below, above }) => key === axis.key && below && above && above.status !== FAILED,
  );
  const across = { title: titleOf(axis), ruler: rulerAcross(presentation, axis, walls) };
  const facets = facetsOf(rest, designs);
  const groups = settings.metrics.map((metric) => {
    const floors = boundsOf(presentation, metric);
    const up = { title: titleOf(column(metric)), ruler: rulerUp(presentation, metric, floors) };
    const drawing = { look, axis, metric, colouring, seriesCount: second?.values.length ?? 1, floors, walls, brackets };
    return facets.map(({ title, designs: own }) => ({
      title,
      draw: (size: Size) => (
        <Frame size={size} across={across} up={up}>
          {(field) => drawPanel(drawing, own, field)}
        </Frame>
      ),
    }));
  });
  const floors = settings.metrics.flatMap((metric) => boundsOf(presentation, metric));
  const bounds = [...floors.map(({ label }) => label), ...walls.map(({ label }) => `${label} (upright)`)];
  const isClipped = (metric: string): boolean =>
    (max(designs, ({ numbers }) => numbers[metric]) ?? 0) > ceilingOf(presentation, metric);
  const legend: LegendEntry[] = [
    ...colouring.legend,
    ...bounds.map((label) => ({ kind: 'dashes', label }) as const),
    ...bracketLegend(brackets),
    ...(plan.seeds.length > 1
      ? [{ kind: 'whisker', label: `95% interval over ${plan.seeds.length} seeds` } as const]
      : []),
    ...troubleLegend(designs),
    ...(settings.metrics.some(isClipped) ? [OFF_SCALE] : []),
    ...facetLegend(rest),
  ];
  return { legend, groups };
}
