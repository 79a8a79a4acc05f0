// Every design as a point of cost and value, with the Pareto front.
import { max } from 'd3';
import type { ReactElement } from 'react';
import {
  axisFor,
  fitted,
  labelOf,
  usePlotArea,
  widthOf,
  type Axis,
  type LegendEntry,
  type PlotArea,
} from '../../../../ui/charts';
import { bestDesign, describeValues, qualifies } from '../../findings';
import { endedWell } from '../../plan';
import type { Presentation } from '../../presentation';
import { designsOf, paretoFront, type Design } from '../../summary';
import {
  colouringBy,
  DASHED,
  dashedEntry,
  finite,
  panelOf,
  SERIES_COLOURS,
  titleOf,
  troubleLegend,
  type Colouring,
  type Layout,
} from './layout';
import { Marker, Shape } from './Marker';

const HEADROOM = 1.3;
/** Labels give the values alone, which can be told apart only if there are few keys. */
const MOST_LABELLED_KEYS = 3;
const RING = { fill: 'none', stroke: 'var(--text)', strokeWidth: 1.5 };
const MISSES = { label: 'Misses a requirement', swatch: <Shape colour="var(--muted)" place={0} isHollow /> };

interface Props {
  readonly presentation: Presentation;
  readonly colouring: Colouring;
  readonly cost: string;
  readonly metric: string;
  readonly isAllowed: (design: Design) => boolean;
  readonly best: Design | undefined;
}

function frontLabels(
  front: readonly Design[],
  placeOf: (design: Design) => number[],
  isHigher: boolean,
  { left, top, bottom }: PlotArea,
): ReactElement[] {
  let taken = [-Infinity, -Infinity];
  return front.flatMap((design, i) => {
    const text = fitted(Object.values(design.values).map(labelOf).join(', '), 180);
    const [x, y] = placeOf(design);
    // Nothing lies on the cheap and good side of the front.
    const end = Math.max(x - 7, left + 4 + widthOf(text));
    const level = Math.min(bottom - 4, Math.max(top + 8, y + (isHigher ? -8 : 16)));
    if (end - widthOf(text) < taken[0] + 4 && Math.abs(level - taken[1]) < 13) return [];
    taken = [end, level];
    return (
      <text key={i} x={end} y={level}>
        {text}
      </text>
    );
  });
}

function Points({ presentation, colouring, cost, metric, isAllowed, best }: Props): ReactElement {
  const { plan, designs, settings } = presentation;
  const area = usePlotArea();
  const { x, y, left, right, top, bottom } = area;
  const placeOf = ({ numbers }: Design): number[] => [x(numbers[cost]), Math.max(top, y(numbers[metric]))];
  const placed = designs.filter((design) => !placeOf(design).some(Number.isNaN));
  const isHigher = settings.higher.includes(metric) !== (settings.relative === 'speed-up');
  const front = paretoFront(placed.filter(isAllowed), cost, metric, isHigher);
  const steps = front.map(placeOf).map(([across, up], i) => (i === 0 ? `M${across} ${up}` : `H${across}V${up}`));
  const limits = (plan.goal?.conditions ?? []).map(({ key, limit }) => {
    if (key === metric && !settings.relative && y(limit) >= top) return `M${left} ${y(limit)}H${right}`;
    return key === cost && x(limit) <= right ? `M${x(limit)} ${top}V${bottom}` : '';
  });
  const [bestX, bestY] = best && placed.includes(best) ? placeOf(best) : [];
  return (
    <>
      <path d={limits.join('')} stroke="var(--muted)" {...DASHED} />
      {front.length > 0 && (
        <path d={`${steps.join('')}H${right}`} fill="none" stroke="var(--muted)" strokeWidth={1.5} />
      )}
      {bestX !== undefined && <circle cx={bestX} cy={bestY} r={9} {...RING} />}
      {[...placed.filter((design) => !isAllowed(design)), ...placed.filter(isAllowed)].map((design, i) => (
        <Marker
          key={i}
          design={design}
          series={colouring.seriesOf(design)}
          x={placeOf(design)[0]}
          y={placeOf(design)[1]}
          isHollow={!isAllowed(design)}
          isOffScale={y(design.numbers[metric]) < top}
        />
      ))}
      <g fill="var(--muted)" fontSize={11} textAnchor="end" pointerEvents="none">
        {plan.axes.length <= MOST_LABELLED_KEYS && frontLabels(front, placeOf, isHigher, area)}
      </g>
    </>
  );
}

export function tradeOffLayout(presentation: Presentation): Layout {
  const { plan, rows, settings, designs, column } = presentation;
  const { goal, axes } = plan;
  const cost = settings.cost ?? settings.metrics[0];
  const fewValued = [...axes.slice(1), axes[0]].find(({ values }) => values.length <= SERIES_COLOURS);
  const colouring = colouringBy(
    (goal && axes.find(({ values }) => typeof values[0] === 'string')) ?? fewValued ?? axes[0],
  );
  // A goal is judged on what was measured, and not on what is drawn.
  const allowed = goal ? designsOf(plan, rows).filter((design) => qualifies(goal, design)) : [];
  const names = new Set(allowed.map(({ values }) => describeValues(values)));
  const isAllowed = ({ values }: Design): boolean => !goal || names.has(describeValues(values));
  const winner = goal && bestDesign(goal, allowed);
  const best = winner && designs.find(({ values }) => describeValues(values) === describeValues(winner.values));
  const axisOf = (key: string, ceiling = Infinity): Axis => {
    const values = finite(designs.map(({ numbers }) => Math.min(numbers[key], ceiling)));
    return { ...axisFor(values, { isLog: settings.log.includes(key), fromZero: true }), title: titleOf(column(key)) };
  };
  const groups = settings.metrics.map((metric) => {
    const worst = Math.max(0, max(designs.filter(endedWell), ({ numbers }) => numbers[metric]) ?? 0);
    const drawing = { presentation, colouring, cost, metric, isAllowed, best };
    return [panelOf('', axisOf(cost), axisOf(metric, HEADROOM * worst || Infinity), <Points {...drawing} />)];
  });
  const labels =
    axes.length <= MOST_LABELLED_KEYS ? ` (${axes.map(({ label }) => label.toLowerCase()).join(', ')})` : '';
  const legend: LegendEntry[] = [
    ...colouring.legend,
    { label: `Pareto front${labels}`, swatch: <path d="M-8-4H0V4H8" /> },
  ];
  if (goal?.conditions.some(({ key }) => key === cost || settings.metrics.includes(key)))
    legend.push(dashedEntry('Required'));
  if (goal) legend.push(MISSES);
  if (best) legend.push({ label: 'Best', swatch: <circle r={7} {...RING} /> });
  return { legend: [...legend, ...troubleLegend(designs)], groups };
}
