// Every design as a point of cost and value, with the Pareto front.
import { max } from 'd3';
import type { ReactElement } from 'react';
import type { Size } from '../../../../ui/kit/use-size';
import { bestDesign, describeValues, qualifies } from '../../findings';
import { endedWell } from '../../plan';
import type { Presentation } from '../../presentation';
import { designsOf, paretoFront, type Design } from '../../summary';
import { Frame, type Field } from './Frame';
import { colouringBy, troubleLegend, type Colouring, type Layout, type LegendEntry } from './layout';
import { DASHES } from './Legend';
import { fitted, SERIES_COLOURS, widthOf, type Look } from './look';
import { Marker } from './Marker';
import { finite, labelOf, numberRuler, titleOf } from './scales';

const HEADROOM = 1.3;
/** Labels give the values alone, which can be told apart only if there are few keys. */
const MOST_LABELLED_KEYS = 3;

interface Drawing {
  readonly presentation: Presentation;
  readonly look: Look;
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
  field: Field,
): ReactElement[] {
  let taken = [-Infinity, -Infinity];
  return front.flatMap((design, i) => {
    const text = fitted(Object.values(design.values).map(labelOf).join(', '), 180);
    const [x, y] = placeOf(design);
    // Nothing lies on the cheap and good side of the front.
    const [end, level] = [
      Math.max(x - 7, field.left + 4 + widthOf(text)),
      Math.min(field.bottom - 4, Math.max(field.top + 8, y + (isHigher ? -8 : 16))),
    ];
    if (end - widthOf(text) < taken[0] + 4 && Math.abs(level - taken[1]) < 13) return [];
    taken = [end, level];
    return (
      <text key={i} x={end} y={level}>
        {text}
      </text>
    );
  });
}

function drawPanel(
  { presentation, look, colouring, cost, metric, isAllowed, best }: Drawing,
  field: Field,
): ReactElement {
  const { plan, designs, settings } = presentation;
  const { x, y, left, right, top, bottom } = field;
  const placeOf = ({ numbers }: Design): number[] => [x.at(numbers[cost]), Math.max(top, y.at(numbers[metric]))];
  const placed = designs.filter((design) => !placeOf(design).some(Number.isNaN));
  const isHigher = settings.higher.includes(metric) !== (settings.relative === 'speed-up');
  const front = paretoFront(placed.filter(isAllowed), cost, metric, isHigher);
  const steps = front.map(placeOf).map(([across, up], i) => (i === 0 ? `M${across} ${up}` : `H${across}V${up}`));
  const limits = (plan.goal?.conditions ?? []).map(({ key, limit }) => {
    if (key === metric && !settings.relative && y.at(limit) >= top) return `M${left} ${y.at(limit)}H${right}`;
    return key === cost && x.at(limit) <= right ? `M${x.at(limit)} ${top}V${bottom}` : '';
  });
  const [bestX, bestY] = best && placed.includes(best) ? placeOf(best) : [];
  return (
    <>
      <path d={limits.join('')} stroke={look.muted} strokeWidth={1.3} strokeDasharray={DASHES} />
      {front.length > 0 && <path d={`${steps.join('')}H${right}`} fill="none" stroke={look.muted} strokeWidth={1.5} />}
      {bestX !== undefined && <circle cx={bestX} cy={bestY} r={9} fill="none" stroke={look.text} strokeWidth={1.5} />}
      {[...placed.filter((design) => !isAllowed(design)), ...placed.filter(isAllowed)].map((design, i) => (
        <Marker
          key={i}
          design={design}
          series={colouring.seriesOf(design)}
          x={placeOf(design)[0]}
          y={placeOf(design)[1]}
          isHollow={!isAllowed(design)}
          isOffScale={y.at(design.numbers[metric]) < top}
        />
      ))}
      <g fill={look.muted} fontSize={11} textAnchor="end" pointerEvents="none">
        {plan.axes.length <= MOST_LABELLED_KEYS && frontLabels(front, placeOf, isHigher, field)}
      </g>
    </>
  );
}

export function tradeOffLayout(presentation: Presentation, look: Look): Layout {
  const { plan, rows, settings, designs, column } = presentation;
  const { goal, axes } = plan;
  const cost = settings.cost ?? settings.metrics[0];
  const fewValued = [...axes.slice(1), axes[0]].find(({ values }) => values.length <= SERIES_COLOURS);
  const colouring = colouringBy(
    (goal && axes.find(({ values }) => typeof values[0] === 'string')) ?? fewValued ?? axes[0],
    look,
  );
  // A goal is judged on what was measured, and not on what is drawn.
  const allowed = goal ? designsOf(plan, rows).filter((design) => qualifies(goal, design)) : [];
  const names = new Set(allowed.map(({ values }) => describeValues(values)));
  const isAllowed = ({ values }: Design): boolean => !goal || names.has(describeValues(values));
  const winner = goal && bestDesign(goal, allowed);
  const best = winner && designs.find(({ values }) => describeValues(values) === describeValues(winner.values));
  const costs = finite(designs.map(({ numbers }) => numbers[cost]));
  const across = {
    title: titleOf(column(cost)),
    ruler: numberRuler(costs, { isLog: settings.log.includes(cost), fromZero: true }),
  };
  const groups = settings.metrics.map((metric) => {
    const ceiling =
      HEADROOM * Math.max(0, max(designs.filter(endedWell), ({ numbers }) => numbers[metric]) ?? 0) || Infinity;
    const values = finite(designs.map(({ numbers }) => Math.min(numbers[metric], ceiling)));
    const up = {
      title: titleOf(column(metric)),
      ruler: numberRuler(values, { isLog: settings.log.includes(metric), fromZero: true }),
    };
    const drawing = { presentation, look, colouring, cost, metric, isAllowed, best };
    return [
      {
        title: '',
        draw: (size: Size) => (
          <Frame size={size} across={across} up={up}>
            {(field) => drawPanel(drawing, field)}
          </Frame>
        ),
      },
    ];
  });
  const labels =
    axes.length <= MOST_LABELLED_KEYS ? ` (${axes.map(({ label }) => label.toLowerCase()).join(', ')})` : '';
  const legend: LegendEntry[] = [...colouring.legend, { kind: 'front', label: `Pareto front${labels}` }];
  if (goal?.conditions.some(({ key }) => key === cost || settings.metrics.includes(key)))
    legend.push({ kind: 'dashes', label: 'Required' });
  if (goal)
    legend.push({
      kind: 'marker',
      label: 'Misses a requirement',
      series: { colour: look.muted, shape: 0 },
      isHollow: true,
    });
  if (best) legend.push({ kind: 'ring', label: 'Best' });
  return { legend: [...legend, ...troubleLegend(designs)], groups };
}
