// Parallel coordinates: an upright axis for each key and metric, and a line for each design.
import { extent, interpolateViridis, line, max, scaleLinear, scaleLog } from 'd3';
import { use, useState, type PointerEvent, type ReactElement } from 'react';
import type { Size } from '../../../../ui/kit/use-size';
import { endedWell } from '../../plan';
import type { Presentation } from '../../presentation';
import type { Design } from '../../summary';
import { DARKER_RAMP, type Layout, type LegendEntry } from './layout';
import { DASHES } from './Legend';
import { fitted, LookContext } from './look';
import { Pickable, PickedRing } from './Marker';
import { bandRuler, finite, numberRuler, shortNumber, type Ruler } from './scales';

const MARGINS = { top: 40, bottom: 12 };
const SHORTEST_BRUSH = 0.01;

interface Upright {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly ruler: Ruler;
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
    ...plan.axes.map((axis): Upright => ({
      ...axis,
      ruler: bandRuler(axis.values),
      valueOf: ({ values }) => values[axis.key],
    })),
    ...measured.map((key): Upright => {
      const values = goodValues(designs, key);
      const ceiling = max(values) ?? 0;
      const ruler = numberRuler(values, { isLog: settings.log.includes(key) });
      return { ...column(key), ruler, valueOf: ({ numbers }) => Math.min(numbers[key], ceiling) };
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
  const { live, muted, rule, text, accent, ground } = use(LookContext);
  /** For an axis's key: where a drag along it began and ended, as shares of its length. */
  const [brushes, setBrushes] = useState<Readonly<Partial<Record<string, readonly [number, number]>>>>({});
  const [top, length] = [MARGINS.top, height - MARGINS.top - MARGINS.bottom];
  const pitch = width / uprights.length;
  const placed = uprights.map((upright, i) => ({
    ...upright,
    x: Math.round((i + 0.6) * pitch),
    scale: upright.ruler([top + length, top]),
  }));
  const pointsOf = (design: Design): [number, number][] =>
    placed.map(({ x, scale, valueOf }) => [x, Math.min(top + length, scale.at(valueOf(design)))]);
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
  const trace = line().defined(([, y]) => !Number.isNaN(y));
  const drawLine = (design: Design, i: number): ReactElement => {
    const d = trace(pointsOf(design)) ?? '';
    if (!passes(design)) return <path key={i} d={d} stroke={rule} opacity={0.15} />;
    const isPicked = live?.letterOf(design) !== undefined;
    const colour = endedWell(design) ? interpolateViridis(DARKER_RAMP * (shareOf(design) || 0)) : rule;
    return (
      <Pickable key={i} design={design}>
        <path
          d={d}
          className={live && 'strand'}
          stroke={isPicked ? accent : colour}
          strokeWidth={isPicked ? 3.5 : 1.6}
          opacity={isPicked ? 1 : 0.75}
          strokeDasharray={endedWell(design) ? undefined : DASHES}
        />
        {live && <path d={d} stroke="transparent" strokeWidth={6} />}
      </Pickable>
    );
  };
  return (
    <>
      <g fill="none">{designs.map(drawLine)}</g>
      {placed.map(({ key, label, unit, x, scale }, i) => (
        <g key={key} transform={`translate(${x} 0)`} textAnchor="middle">
          <text y={12} fill={text} fontWeight={500}>
            {fitted(label, pitch - 4)}
          </text>
          <text y={27} fill={muted}>
            {fitted(unit, pitch - 4)}
          </text>
          <path
            d={`M0 ${top}v${length}${scale.ticks.map(({ value }) => `M-3 ${scale.at(value)}h6`).join('')}`}
            stroke={muted}
          />
          {[ground, 'none'].map((halo) => (
            <g
              key={halo}
              textAnchor="end"
              fill={text}
              stroke={halo}
              strokeWidth={4}
              strokeLinejoin="round"
              pointerEvents="none"
            >
              {scale.ticks.map((tick) => (
                <text key={String(tick.value)} x={-7} y={scale.at(tick.value) + 4}>
                  {fitted(tick.label, (i === 0 ? 0.6 : 1) * pitch - 8)}
                </text>
              ))}
            </g>
          ))}
          {brushed[i] && (
            <rect
              x={-6}
              width={12}
              y={brushed[i][0]}
              height={brushed[i][1] - brushed[i][0]}
              fill={accent}
              opacity={0.35}
            />
          )}
          {live && (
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
      {designs
        .filter((design) => live?.letterOf(design))
        .map((design, i) => (
          <g
            key={i}
            transform={`translate(${
              pointsOf(design)
                .findLast(([, y]) => !Number.isNaN(y))
                ?.join(' ') ?? 0
            })`}
          >
            <PickedRing design={design} />
          </g>
        ))}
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
  const legend: LegendEntry[] = [
    { kind: 'ramp', label: column(metric).label, low: shortNumber(low), high: shortNumber(high), top: DARKER_RAMP },
  ];
  if (!designs.every(endedWell)) legend.push({ kind: 'dashes', label: 'Did not end well' });
  return {
    legend,
    groups: [
      [{ title: '', draw: (size) => <Parallel size={size} uprights={uprights} designs={designs} shareOf={shareOf} /> }],
    ],
  };
}
