// One small plot for each member of a group, all on the same scales.
import { max, min } from 'd3';
import { useRef, type ReactElement } from 'react';
import type { GroupReport } from '../../../engine/signals/group-record';
import { formatNumber } from '../../../lib/numbers';
import { Area, Chart, usePlotArea } from '../../charts';
import { squeezed } from '../../kit/diagram';
import { useSize } from '../../kit/use-size';
import { select } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { Cursor } from '../figures';

const NARROWEST = 70;
const LOWEST = 42;
const GAP = 6;
const GAUGE = 4;
const MARGINS = { left: 0, right: GAUGE + 2, top: 15, bottom: 0 };

/** The scale that all plots of a report share. It includes zero. */
export function rangeOf({ overTime }: GroupReport): [number, number] {
  const [low, high] = [
    Math.min(0, min(overTime, ({ least }) => least) ?? 0),
    Math.max(0, max(overTime, ({ most }) => most) ?? 0),
  ];
  return [low, high === low ? 1 : high];
}

/** A square, as a mesh is, if the members make one. Rows that do not fit are scrolled to. */
function gridFor(count: number, width: number, height: number): { columns: number; wide: number; high: number } {
  const most = Math.max(1, Math.floor(width / NARROWEST));
  const side = Math.sqrt(count);
  const filling = Math.ceil(Math.sqrt((count * width) / Math.max(LOWEST, height) / 2.5));
  const columns = Number.isInteger(side) && side <= most ? side : Math.min(count, most, filling);
  return { columns, wide: width / columns, high: Math.max(LOWEST, Math.floor(height / Math.ceil(count / columns))) };
}

/** The value at the cursor, as a bar beside the plot. */
function ValueBar({ value }: { value: number }): ReactElement | false {
  const { y, right } = usePlotArea();
  const d = `M${right + 2} ${y(0)}V${y(value)}h${GAUGE}V${y(0)}z`;
  return Number.isFinite(value) && <path d={d} fill="var(--accent)" />;
}

export function Multiples({ report }: { report: GroupReport }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const tick = useWorkbench((state) => state.position.tick);
  const selection = useWorkbench((state) => state.selection);
  const { members, stride, lastTick } = report;
  const { columns, wide, high } = gridFor(members.length, size.width - 12, size.height);
  const [width, height] = [wide - GAP, high - GAP / 2];
  const x = { domain: [0, lastTick + 1], ticks: [], clamp: true };
  const y = { domain: rangeOf(report), ticks: [], clamp: true };
  return (
    <div ref={box} className="multiples">
      {size.width > 0 && (
        <svg
          width={columns * wide}
          height={Math.ceil(members.length / columns) * high}
          role="group"
          aria-label="A plot for each member"
        >
          {members.map(({ name, thing, values, atCursor }, i) => {
            const reading = Number.isFinite(atCursor) ? formatNumber(+atCursor.toPrecision(4)) : '–';
            const room = width - 6.2 * reading.length - 8;
            const whole = thing ?? name;
            const label = 5.6 * whole.length > 1.2 * room ? whole.replace(/^\D+\//, '') : whole;
            const steps = [...values, values.at(-1) ?? NaN].map((value, point) => [point * stride, value] as const);
            return (
              <g
                key={name}
                transform={`translate(${(i % columns) * wide} ${Math.floor(i / columns) * high})`}
                role="button"
                tabIndex={0}
                aria-label={`${name}: ${reading}`}
                aria-pressed={thing !== undefined && thing === selection}
                onClick={() => select(thing)}
                onKeyDown={({ key }) => key === 'Enter' && select(thing)}
              >
                <title>{`${name}: ${reading}`}</title>
                <rect className="multiple-ground" width={width} height={height} rx={3} />
                <Chart box={{ width, height }} margins={MARGINS} x={x} y={y}>
                  <Area points={steps} isStepped fillOpacity={0.35} stroke="var(--accent)" strokeWidth={0.6} />
                  <Cursor tick={tick} />
                  <ValueBar value={atCursor} />
                </Chart>
                <text x={3} y={11} {...squeezed(label, room, 5.6)}>
                  {label}
                </text>
                <text className="multiple-value" x={width - 3} y={11}>
                  {reading}
                </text>
              </g>
            );
          })}
        </svg>
      )}
    </div>
  );
}
