// One small plot for each member of a group, all on the same scales.
import { area, curveStepAfter, max, min, scaleLinear } from 'd3';
import { useRef, type ReactElement } from 'react';
import type { GroupReport } from '../../../engine/signals/group-record';
import { formatNumber } from '../../../lib/numbers';
import { squeezed } from '../../kit/diagram';
import { useSize } from '../../kit/use-size';
import { select } from '../../state/player';
import { useWorkbench } from '../../state/store';

const NARROWEST = 70;
const LOWEST = 42;
const GAP = 6;
const HEAD = 15;
const GAUGE = 4;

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

export function Multiples({ report }: { report: GroupReport }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const tick = useWorkbench((state) => state.position.tick);
  const selection = useWorkbench((state) => state.selection);
  const { members, stride, lastTick } = report;
  const { columns, wide, high } = gridFor(members.length, size.width - 12, size.height);
  const [width, height] = [wide - GAP, high - GAP / 2];
  const x = scaleLinear([0, lastTick + 1], [0, width - GAUGE - 2]).clamp(true);
  const y = scaleLinear(rangeOf(report), [height, HEAD]).clamp(true);
  const shape = area<number>((_, point) => x(point * stride), y(0), y)
    .defined(Number.isFinite)
    .curve(curveStepAfter)
    .digits(1);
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
                <path className="range" d={shape([...values, values.at(-1) ?? NaN]) ?? ''} />
                <line className="cursor" x1={x(tick)} x2={x(tick)} y1={HEAD} y2={height} />
                {Number.isFinite(atCursor) && (
                  <rect
                    className="bar"
                    x={width - GAUGE}
                    y={Math.min(y(0), y(atCursor))}
                    width={GAUGE}
                    height={Math.abs(y(0) - y(atCursor))}
                  />
                )}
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
