// Parallel coordinates: an upright axis for each key and metric, and a line for each design.
import { extent, interpolateViridis, max, scaleLinear, scaleLog } from 'd3';
import { use, useState, type PointerEvent, type ReactElement } from 'react';
import {
  axisFor,
  AxisY,
  fitted,
  pathThrough,
  scaleOf,
  shortNumber,
  type Axis,
  type LegendEntry,
} from '../../../../ui/charts';
import type { Size } from '../../../../ui/kit/use-size';
import { endedWell } from '../../plan';
import type { Presentation } from '../../presentation';
import type { Design } from '../../summary';
import { bandsOf, DARKER_RAMP, DASHED, dashedEntry, finite, type Layout } from './layout';
import { Pickable, PickedRing, PickingContext } from './Marker';

const MARGINS = { top: 40, bottom: 12 };
const BRUSH = { x: -6, width: 12, fill: 'var(--accent)', opacity: 0.35 };
const SHORTEST_BRUSH = 0.01;

interface Upright {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly axis: Axis;
  readonly valueOf: (design: Design) => string | number | boolean | undefined;
}

function goodValues(designs: readonly Design[], key: string): number[] {
  const good = designs.filter(endedWell);
  return finite((good.length > 0 ? good : designs).map(({ numbers }) => numbers[key]));
}

function uprightsOf({ plan, settings, designs, column }: Presentation): Upright[] {
  const asked = plan.goal ? [plan.goal, ...plan.goal.conditions].map(({ key }) => key) : [];
  const costs = plan.measures.filter(({ key, cost }) => cost && key === settings.cost).map(({ key }) => key);
  const measured = [...new Set([...costs, ...asked, ...settings.metrics])].filter((key) =>
    plan.axes.every((axis) => axis.key !== key),
  );
  return [
    ...plan.axes.map((axis): Upright => ({ ...axis, axis: bandsOf(axis), valueOf: ({ values }) => values[axis.key] })),
    ...measured.map((key): Upright => {
      const values = goodValues(designs, key);
      const ceiling = max(values) ?? 0;
      const axis = axisFor(values, { isLog: settings.log.includes(key) });
      return { ...column(key), axis, valueOf: ({ numbers }) => Math.min(numbers[key], ceiling) };
    }),
  ];
}

interface Props {
  readonly size: Size;
  readonly uprights: readonly Upright[];
  readonly designs: readonly Design[];
  readonly shareOf: (design: Design) => number;
}

function Parallel({ size: { width, height }, uprights, designs, shareOf }: Props): ReactElement {
  const picking = use(PickingContext);
  /** For an axis's key: where a drag along it began and ended, as shares of its length. */
  const [brushes, setBrushes] = useState<Readonly<Partial<Record<string, readonly [number, number]>>>>({});
  const [top, length] = [MARGINS.top, height - MARGINS.top - MARGINS.bottom];
  const pitch = width / uprights.length;
  const placed = uprights.map((upright, i) => ({
    ...upright,
    x: Math.round((i + 0.6) * pitch),
    scale: scaleOf(upright.axis, [top + length, top]),
  }));
  const pointsOf = (design: Design): [number, number][] =>
    placed.map(({ x, scale, valueOf }) => [x, Math.min(top + length, scale(valueOf(design)))]);
  const brushed = placed.map(({ key }) => {
    const [from = 0, to = 0] = brushes[key] ?? [];
    return Math.abs(to - from) < SHORTEST_BRUSH
      ? undefined
      : [Math.min(from, to), Math.max(from, to)].map((share) => top + share * length);
  });
  const passes = (design: Design): boolean =>
    pointsOf(design).every(([, y], i) => !brushed[i] || (y >= brushed[i][0] && y <= brushed[i][1]));
  const drag = (key: string, event: PointerEvent<SVGRectElement>): void => {
    const box = event.currentTarget.getBoundingClientRect();
    const share = Math.min(1, Math.max(0, (event.clientY - box.top) / box.height));
    const begins = event.type === 'pointerdown';
    if (begins) event.currentTarget.setPointerCapture(event.pointerId);
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      setBrushes((old) => ({ ...old, [key]: [begins ? share : (old[key]?.[0] ?? share), share] }));
  };
  const drawLine = (design: Design, i: number): ReactElement => {
    const d = pathThrough(pointsOf(design));
    if (!passes(design)) return <path key={i} d={d} stroke="var(--wire)" opacity={0.15} />;
    const isPicked = picking?.letterOf(design) !== undefined;
    const colour = endedWell(design) ? interpolateViridis(DARKER_RAMP * (shareOf(design) || 0)) : 'var(--wire)';
    return (
      <Pickable key={i} design={design}>
        <path
          d={d}
          className={picking && 'strand'}
          stroke={isPicked ? 'var(--accent)' : colour}
          strokeWidth={isPicked ? 3.5 : 1.6}
          opacity={isPicked ? 1 : 0.75}
          strokeDasharray={endedWell(design) ? undefined : DASHED.strokeDasharray}
        />
        {picking && <path d={d} stroke="transparent" strokeWidth={6} />}
      </Pickable>
    );
  };
  return (
    <>
      <g fill="none">{designs.map(drawLine)}</g>
      {placed.map(({ key, label, unit, x, scale }, i) => (
        <g key={key} transform={`translate(${x} 0)`} textAnchor="middle">
          <text y={12} fill="var(--text)" fontWeight={500}>
            {fitted(label, pitch - 4)}
          </text>
          <text y={27} fill="var(--muted)">
            {fitted(unit, pitch - 4)}
          </text>
          <AxisY
            scale={scale}
            lineAt={0}
            labelsAt={-7}
            room={(i === 0 ? 0.6 : 1) * pitch - 8}
            fill="var(--text)"
            isOverlaid
          />
          {brushed[i] && <rect {...BRUSH} y={brushed[i][0]} height={brushed[i][1] - brushed[i][0]} />}
          {picking && (
            <rect
              className="brush"
              x={-8}
              width={16}
              y={top}
              height={length}
              fill="transparent"
              onPointerDown={(event) => drag(key, event)}
              onPointerMove={(event) => drag(key, event)}
            />
          )}
        </g>
      ))}
      {designs.map((design, i) => {
        const [x, y] = pointsOf(design).findLast(([, level]) => !Number.isNaN(level)) ?? [0, 0];
        return <PickedRing key={i} design={design} x={x} y={y} />;
      })}
    </>
  );
}

export function parallelLayout(presentation: Presentation): Layout {
  const { designs, settings, column } = presentation;
  const [metric] = settings.metrics;
  const [low = 0, high = 0] = extent(goodValues(designs, metric));
  const scale = (settings.log.includes(metric) && low > 0 ? scaleLog : scaleLinear)([low, high], [0, 1]);
  const shareOf = ({ numbers }: Design): number => scale(numbers[metric]);
  const uprights = uprightsOf(presentation);
  const ramp = { low: shortNumber(low), high: shortNumber(high), top: DARKER_RAMP };
  const legend: LegendEntry[] = [{ label: column(metric).label, ramp }];
  if (!designs.every(endedWell)) legend.push(dashedEntry('Did not end well'));
  const draw = (size: Size): ReactElement => (
    <Parallel size={size} uprights={uprights} designs={designs} shareOf={shareOf} />
  );
  return { legend, groups: [[{ title: '', draw }]] };
}
