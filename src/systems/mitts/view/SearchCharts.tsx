import { extent, line, scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3';
import type { ReactElement } from 'react';
import type { Tuning } from '../../../engine/tuner';
import type { Rect } from '../../../ui/kit/diagram';
import './mitts.css';

type Scale = ScaleContinuousNumeric<number, number>;

export interface Purchase {
  readonly cost: number;
  readonly ipc: number;
}

export const OBJECTIVE_LABELS: Readonly<Record<string, string>> = {
  meanSlowdown: 'Mean slowdown',
  maxSlowdown: 'Worst slowdown',
  efficiency: 'IPC per cost',
};

function span(values: readonly number[]): number[] {
  const [least = 1, most = 2] = extent(values);
  return most > least ? [least, most] : [0.9 * least, 1.1 * most];
}

/** `across` has its domain already. */
function scalesFor({ x, y, width, height }: Rect, across: Scale, up: number[]): [Scale, Scale] {
  return [across.range([x + 50, x + width - 12]), scaleLinear(span(up), [y + height - 36, y + 28]).nice(4)];
}

function Axes(props: {
  box: Rect;
  x: Scale;
  y: Scale;
  title: string;
  across: string;
  isWhole?: boolean;
}): ReactElement {
  const { box, x, y, title, across, isWhole } = props;
  const [[left, right], [bottom]] = [x.range(), y.range()];
  return (
    <>
      <text className="strong" x={box.x} y={box.y + 8}>
        {title}
      </text>
      {y.ticks(4).map((value) => (
        <g key={value}>
          <path className="memory-rule" d={`M${left} ${y(value)}H${right}`} />
          <text className="quiet" x={left - 8} y={y(value)} textAnchor="end">
            {y.tickFormat(4)(value)}
          </text>
        </g>
      ))}
      {x
        .ticks(5)
        .filter((value) => (isWhole ? Number.isInteger(value) : x.tickFormat(5)(value) !== ''))
        .map((value) => (
          <text key={value} className="quiet" x={x(value)} y={bottom + 13} textAnchor="middle">
            {value}
          </text>
        ))}
      <text className="quiet" x={(left + right) / 2} y={bottom + 28} textAnchor="middle">
        {across}
      </text>
    </>
  );
}

export function GenerationChart(props: { box: Rect; title: string; generations: Tuning['generations'] }): ReactElement {
  const { box, title, generations } = props;
  const [x, y] = scalesFor(
    box,
    scaleLinear().domain([1, Math.max(2, generations.length)]),
    generations.flatMap(({ best, median }) => [best, median]),
  );
  const path = (key: 'best' | 'median'): string =>
    line()(generations.map((each, index) => [x(index + 1), y(each[key])])) ?? '';
  return (
    <g role="img" aria-label={`${title}, over ${generations.length} generations`}>
      <Axes box={box} x={x} y={y} title={title} across="generation (solid: best so far; dashed: median)" isWhole />
      <path className="mitts-median" d={path('median')} />
      <path className="mitts-best" d={path('best')} />
      {generations.map(({ best }, index) => (
        <circle key={index} className="filled" cx={x(index + 1)} cy={y(best)} r={2.5} />
      ))}
    </g>
  );
}

export function PriceChart({
  box,
  tried,
  chosen,
}: {
  box: Rect;
  tried: readonly Purchase[];
  chosen?: Purchase;
}): ReactElement {
  const [x, y] = scalesFor(
    box,
    scaleLog().domain(span(tried.map(({ cost }) => cost))),
    tried.map(({ ipc }) => ipc),
  );
  return (
    <g role="img" aria-label={`Performance against price, for ${tried.length} settings`}>
      <Axes
        box={box}
        x={x}
        y={y}
        title="Performance (IPC) of each setting tried"
        across={`price in cores, on a log scale${chosen ? ' (ring: the best)' : ''}`}
      />
      {tried.map(({ cost, ipc }, index) => (
        <circle key={index} className="filled" cx={x(cost)} cy={y(ipc)} r={2.5} opacity={0.4} />
      ))}
      {chosen && <circle className="mitts-chosen" cx={x(chosen.cost)} cy={y(chosen.ipc)} r={6} />}
    </g>
  );
}
